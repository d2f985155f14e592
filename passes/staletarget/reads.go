package staletarget

import (
	"fmt"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// An exitTest is a read whose only effect is to decide whether the loop goes on.
type exitTest struct {
	// search says that the value is compared with something other than a constant.
	search bool
	// onZero says that the zero value ends the loop, so that a stale value keeps it going.
	onZero bool
}

// exitTestOf classifies a read, given the blocks from which the decode is reached again.
func exitTestOf(e *event, inLoop map[*ssa.BasicBlock]bool) (exitTest, bool) {
	if e.lifted {
		return exitTest{}, false
	}
	var test exitTest
	user, trueOnZero := e.user, false
	for {
		switch instr := user.(type) {
		case *ssa.If:
			succs := instr.Block().Succs
			stays := [2]bool{inLoop[succs[0]], inLoop[succs[1]]}
			if stays[0] && stays[1] {
				// One operand of && or ||, if the loop's fate is decided next.
				return test, slices.ContainsFunc(succs, func(b *ssa.BasicBlock) bool {
					return (b.Comment == "cond.true" || b.Comment == "cond.false") &&
						slices.ContainsFunc(b.Succs, func(s *ssa.BasicBlock) bool { return !inLoop[s] })
				})
			}
			test.onZero = !test.search && stays[1] == trueOnZero
			return test, true
		case *ssa.BinOp:
			other, ok := instr.Y.(*ssa.Const)
			if instr.Op.Precedence() != token.EQL.Precedence() {
				return test, false
			}
			test.search = !ok
			trueOnZero = ok && holdsForZero(instr.Op, other)
		case *ssa.UnOp:
			trueOnZero = !trueOnZero
		default:
			if !isBuiltin(user, "len") {
				return test, false
			}
		}
		next := usersOf(user)
		if len(next) != 1 {
			return test, false
		}
		user = next[0]
	}
}

// holdsForZero evaluates "zero op c".
func holdsForZero(op token.Token, c *ssa.Const) bool {
	if ssaquery.IsZero(c) {
		return op == token.EQL || op == token.LEQ || op == token.GEQ
	}
	return op == token.NEQ || op == token.LSS || op == token.LEQ
}

func usersOf(instr ssa.Instruction) []ssa.Instruction {
	v, ok := instr.(ssa.Value)
	if !ok || v.Referrers() == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(*v.Referrers()), func(user ssa.Instruction) bool {
		_, debug := user.(*ssa.DebugRef)
		return debug
	})
}

func isBuiltin(instr ssa.Instruction, name string) bool {
	call, ok := instr.(*ssa.Call)
	if !ok {
		return false
	}
	builtin, ok := call.Call.Value.(*ssa.Builtin)
	return ok && builtin.Name() == name
}

func isTruncation(instr ssa.Instruction) bool {
	slice, ok := instr.(*ssa.Slice)
	if !ok {
		return false
	}
	high, ok := slice.High.(*ssa.Const)
	return ok && ssaquery.IsZero(high)
}

// sinkOf returns the instruction that takes a read's value, looking through
// the array that holds the arguments of a variadic call.
func sinkOf(e *event) ssa.Instruction {
	store, ok := e.user.(*ssa.Store)
	if !ok {
		return e.user
	}
	if array, ok := accessOf(store.Addr).root.(*ssa.Alloc); ok && array.Comment == "varargs" {
		for _, user := range usersOf(array) {
			if _, ok := user.(*ssa.Slice); ok && len(usersOf(user)) == 1 {
				return usersOf(user)[0]
			}
		}
	}
	return store
}

// collects reports whether a read adds the value to a list, a map, a channel or a sum.
func collects(e *event) bool {
	switch sink := sinkOf(e).(type) {
	case *ssa.Send, *ssa.MapUpdate:
		return true
	case *ssa.BinOp:
		_, running := sink.X.(*ssa.Phi)
		return sink.Op == token.ADD && (running || storedBack(sink))
	default:
		return isBuiltin(sink, "append")
	}
}

// storedBack reports whether a sum is stored back where its left operand came from.
func storedBack(sum *ssa.BinOp) bool {
	return slices.ContainsFunc(usersOf(sum), func(user ssa.Instruction) bool {
		store, ok := user.(*ssa.Store)
		return ok && derives(sum, accessOf(store.Addr).place, 1)
	})
}

// purpose describes what a read is for, so that two reads can be found alike.
// It is empty for a read that only steers a branch.
func purpose(e *event) string {
	switch sink := sinkOf(e).(type) {
	case *ssa.If:
		return ""
	case *ssa.BinOp:
		if sink.Op.Precedence() == token.EQL.Precedence() {
			return ""
		}
		return sink.Op.String()
	case ssa.CallInstruction:
		if isBuiltin(sink, "len") {
			return ""
		}
		return "call " + calleeName(sink.Common())
	default:
		return fmt.Sprintf("%T", sink)
	}
}
