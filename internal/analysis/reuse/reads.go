package reuse

import (
	"go/token"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// A Read is a use of a target.
type Read struct {
	Pos token.Pos
	// SeesPart says that it could see the part's old data, and OnlyPart that it reads nothing else.
	SeesPart, OnlyPart bool
	// Collects says that it adds the value to a list, a map, a channel or a sum.
	Collects bool
	Exit     ExitTest
}

func (p *Part) describe(e *effects.Event) Read {
	return Read{Pos: e.User.Pos(), SeesPart: p.readBy(e), OnlyPart: e.Place == p.place, Collects: collects(e)}
}

// An ExitTest says how a read that has no other effect decides whether a loop goes on.
type ExitTest int

// The kinds of test.
const (
	NoExit  ExitTest = iota
	OnValue          // some constant ends the loop
	OnZero           // the zero value ends the loop, so that a stale value keeps it going
	OnMatch          // the value is compared with something other than a constant
)

// exitTestOf classifies a read, given the blocks from which the decode is reached again.
func exitTestOf(e *effects.Event, inLoop map[*ssa.BasicBlock]bool) ExitTest {
	if e.Lifted {
		return NoExit
	}
	test := OnValue
	user, trueOnZero := e.User, false
	for {
		switch instr := user.(type) {
		case *ssa.If:
			succs := instr.Block().Succs
			staysIfFalse := inLoop[succs[1]]
			if inLoop[succs[0]] && staysIfFalse {
				if nextOperandLeaves(instr.Block(), inLoop) {
					return test
				}
				return NoExit
			}
			if test == OnValue && staysIfFalse == trueOnZero {
				return OnZero
			}
			return test
		case *ssa.BinOp:
			if !isComparison(instr) {
				return NoExit
			}
			test, trueOnZero = OnMatch, false
			if other, ok := instr.Y.(*ssa.Const); ok {
				test, trueOnZero = OnValue, holdsForZero(instr.Op, other)
			}
		case *ssa.UnOp:
			trueOnZero = !trueOnZero
		default:
			if builtinOf(user) != "len" {
				return NoExit
			}
		}
		next := usersOf(user)
		if len(next) != 1 {
			return NoExit
		}
		user = next[0]
	}
}

// nextOperandLeaves reports whether a block tests one operand of && or ||, and the loop's fate is decided next.
func nextOperandLeaves(block *ssa.BasicBlock, inLoop map[*ssa.BasicBlock]bool) bool {
	return slices.ContainsFunc(ssaquery.LaterOperands(block), func(next *ssa.BasicBlock) bool {
		return slices.Contains(block.Succs, next) && (!inLoop[next.Succs[0]] || !inLoop[next.Succs[1]])
	})
}

func isComparison(op *ssa.BinOp) bool { return op.Op.Precedence() == token.EQL.Precedence() }

// holdsForZero evaluates "zero op c".
func holdsForZero(op token.Token, c *ssa.Const) bool {
	if ssaquery.IsZero(c) {
		return op == token.EQL || op == token.LEQ || op == token.GEQ
	}
	return op == token.NEQ || op == token.LSS || op == token.LEQ
}

func usersOf(instr ssa.Instruction) []ssa.Instruction {
	if v, ok := instr.(ssa.Value); ok {
		return ssaquery.Users(v)
	}
	return nil
}

func builtinOf(instr ssa.Instruction) string {
	if call, ok := instr.(*ssa.Call); ok {
		return ssaquery.Builtin(call.Common())
	}
	return ""
}

func isTruncation(instr ssa.Instruction) bool {
	slice, ok := instr.(*ssa.Slice)
	return ok && ssaquery.IsZero(slice.High)
}

// sinkOf returns the instruction that takes a read's value, looking through
// the array that holds the arguments of a variadic call.
func sinkOf(e *effects.Event) ssa.Instruction {
	if store, ok := e.User.(*ssa.Store); ok {
		if array, ok := access.Select(store.Addr).Root.(*ssa.Alloc); ok {
			if call := ssaquery.VariadicCall(array); call != nil {
				return call
			}
		}
	}
	return e.User
}

func collects(e *effects.Event) bool {
	switch sink := sinkOf(e).(type) {
	case *ssa.Send, *ssa.MapUpdate:
		return true
	case *ssa.BinOp:
		_, running := sink.X.(*ssa.Phi)
		return sink.Op == token.ADD && (running || storedBack(sink))
	default:
		return builtinOf(sink) == "append"
	}
}

// storedBack reports whether a sum is stored back where an operand came from.
func storedBack(sum *ssa.BinOp) bool {
	return slices.ContainsFunc(ssaquery.Users(sum), func(user ssa.Instruction) bool {
		store, ok := user.(*ssa.Store)
		return ok && effects.Updates(store)
	})
}

// A purpose says what a read is for, so that two reads can be found alike.
// It is zero for a read that only steers a branch.
type purpose struct {
	operator token.Token
	callee   string
	other    reflect.Type
}

func (f *finder) purposeOf(e *effects.Event) purpose {
	switch sink := sinkOf(e).(type) {
	case *ssa.If:
	case *ssa.BinOp:
		if !isComparison(sink) {
			return purpose{operator: sink.Op}
		}
	case ssa.CallInstruction:
		if builtinOf(sink) != "len" {
			return purpose{callee: f.Call(sink).Spelling()}
		}
	default:
		return purpose{other: reflect.TypeOf(sink)}
	}
	return purpose{}
}
