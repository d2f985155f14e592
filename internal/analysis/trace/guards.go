package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// Guarded reports whether every path to the query's instruction tests the value
// or assigns it: in that function, in one that it calls, or in all its callers,
// so many levels up. The goal is FindUnguarded or FindUnheeded.
func (t *Tracer) Guarded(q Query, levels int) bool {
	fn := q.At.Parent()
	return !slices.ContainsFunc(t.Trace(q), func(origin Origin) bool {
		if !origin.IsInput() || levels == 0 {
			return true
		}
		entries := t.entriesOf(fn)
		return len(entries) == 0 || slices.ContainsFunc(entries, func(e entry) bool {
			arg := e.args[origin.Slot]
			outer := Query{Goal: q.Goal, At: e.at, Value: arg.Value, Path: arg.Path + origin.Path, Args: e.args, Needs: origin.Needs}
			return arg.Value == nil || !t.Guarded(outer, levels-1)
		})
	})
}

// An entry is where a function gets its inputs: a call, or the making of a closure that is handed on.
type entry struct {
	at   ssa.Instruction
	args []calls.Arg
}

func (t *Tracer) entriesOf(fn *ssa.Function) []entry {
	var entries []entry
	for _, call := range t.Callers(fn) {
		entries = append(entries, entry{call.Instr, call.Args})
	}
	if closure := ssaquery.ClosureOf(fn); closure != nil {
		if call := t.Handed(closure); call != nil {
			entries = append(entries, entry{closure, call.Args})
		}
	}
	return entries
}

// FollowsNilTest reports whether a branch enters the block because the place is nil or empty.
func (t *Tracer) FollowsNilTest(block *ssa.BasicBlock, place access.Ref) bool {
	w := t.newWalk(block.Parent(), FindUnguarded)
	return slices.ContainsFunc(block.Preds, func(pred *ssa.BasicBlock) bool {
		var cur cursor
		branch := ssaquery.BranchOf(pred)
		// A block that the other branch runs into is no consequence of the test.
		return branch != nil && ssaquery.IsOnlyBranchedTo(block) && w.assume(&cur, branch.Cond, "", isTrue(pred.Succs[0] == block)) &&
			slices.ContainsFunc(cur.conditions, func(c *condition) bool {
				return c.Holds && (c.Test == IsNil || c.Test == IsEmpty) && c.ref.Same(place)
			})
	})
}
