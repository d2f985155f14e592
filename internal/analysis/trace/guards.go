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
func (t *Tracer) Guarded(q Query, levels int) bool { return len(t.TraceCallers(q, levels)) == 0 }

// TraceCallers is Trace that goes on into the package's callers, so many levels up.
// An input in its answer is one that no caller in sight supplies.
func (t *Tracer) TraceCallers(q Query, levels int) []Origin {
	var origins []Origin
	for _, origin := range t.Trace(q) {
		var entries []entry
		if origin.IsInput() && levels > 0 {
			entries = t.entriesOf(q.At.Parent())
		}
		if len(entries) == 0 || slices.ContainsFunc(entries, func(e entry) bool { return e.args[origin.Slot].Value == nil }) {
			origins = append(origins, origin)
			continue
		}
		for _, e := range entries {
			arg := e.args[origin.Slot]
			outer := Query{Goal: q.Goal, At: e.at, Value: arg.Value, Path: arg.Path + origin.Path, Args: e.args, Needs: origin.Needs}
			origins = append(origins, t.TraceCallers(outer, levels-1)...)
		}
	}
	return origins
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

// An Emptiness is what the branches into a block say of a place.
type Emptiness uint8

// The answers, from the weakest sign that the block is there to deal with nil.
const (
	Untested   Emptiness = iota
	Tested               // it, or the value that it is given, is tested
	FoundEmpty           // nil or empty
)

// OnEntry says whether the block is entered because of a test of the place for nil or for its length.
func (t *Tracer) OnEntry(block *ssa.BasicBlock, place access.Ref) Emptiness {
	found := Untested
	// A block that the other branch runs into is no consequence of the test.
	if !ssaquery.IsOnlyBranchedTo(block) {
		return found
	}
	w := t.newWalk(block.Parent(), FindUnguarded)
	defer w.release()
	for _, pred := range block.Preds {
		var cur cursor
		if !w.assume(&cur, ssaquery.BranchOf(pred).Cond, "", isTrue(pred.Succs[0] == block)) {
			continue
		}
		for _, c := range cur.conditions {
			switch {
			case c.Test != IsNil && c.Test != IsEmpty || !c.ref.Same(place):
			case c.Holds && c.ref.Direct == place.Direct:
				return FoundEmpty
			default:
				found = Tested
			}
		}
	}
	return found
}
