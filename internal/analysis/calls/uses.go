package calls

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// A Use is an instruction that takes a value.
type Use struct {
	Instr ssa.Instruction
	Value ssa.Value
	// Call is set if Instr is a call that the function waits for.
	Call *Call
}

// A Step is what a forward search does at one use.
type Step uint8

// The steps.
const (
	Ignore Step = iota
	// Follow goes on to where the value goes: the parameter of a callee in this
	// package, the callers of a return, the address of a store, or else the result.
	Follow
	Match
)

// MatchIf is Match or Ignore.
func MatchIf(matches bool) Step {
	if matches {
		return Match
	}
	return Ignore
}

// FollowIf is Follow or Ignore.
func FollowIf(follows bool) Step {
	if follows {
		return Follow
	}
	return Ignore
}

// Reaches searches forwards from v, and reports whether it comes to a use that
// matches. It follows conversions without asking, and ignores the order of uses.
func (g *Graph) Reaches(v ssa.Value, step func(Use) Step) bool {
	seen := map[ssa.Value]bool{}
	var from func(ssa.Value) bool
	from = func(v ssa.Value) bool {
		if seen[v] {
			return false
		}
		seen[v] = true
		return slices.ContainsFunc(ssaquery.Users(v), func(instr ssa.Instruction) bool {
			use := Use{Instr: instr, Value: v}
			switch instr := instr.(type) {
			case *ssa.ChangeType:
				return from(instr)
			case *ssa.Convert:
				return from(instr)
			case *ssa.Call:
				use.Call = g.Call(instr)
			}
			next := step(use)
			return next == Match || next == Follow && slices.ContainsFunc(g.onward(use), from)
		})
	}
	return from(v)
}

// EntersCallee reports whether the value is an argument of a function whose body this package has.
func (u Use) EntersCallee() bool { return u.slot() >= 0 }

func (u Use) slot() int {
	if u.Call == nil || u.Call.Local == nil {
		return -1
	}
	return slices.Index(u.Call.Args, Arg{Value: u.Value})
}

// onward lists the values that a use passes its value on to.
func (g *Graph) onward(use Use) []ssa.Value {
	if use.EntersCallee() {
		return []ssa.Value{ssaquery.Input(use.Call.Local, use.slot())}
	}
	var values []ssa.Value
	switch instr := use.Instr.(type) {
	case *ssa.Return:
		for _, call := range g.Callers(instr.Parent()) {
			if result := call.Instr.Value(); result != nil {
				values = append(values, result)
			}
		}
	case *ssa.Store:
		values = append(values, instr.Addr)
	case ssa.Value:
		values = append(values, instr)
	}
	return values
}
