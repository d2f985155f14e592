package trace

import (
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An Exit is a part of a function's result, or of an input as the function leaves it.
type Exit struct {
	Result bool
	// Index counts results or slots.
	Index int
	Path  access.Path
}

// isInput reports whether an origin lies in the input that the exit is a part of.
func (e Exit) isInput(origin Origin) bool { return origin.IsInput() && origin.Slot == e.Index }

type question struct {
	fn      *ssa.Function
	exit    Exit
	goal    Goal
	outcome string
}

// output returns the origins, in the callee's terms, of a value that comes out
// of a call with the given outcome.
func (t *Tracer) output(call *calls.Call, exit Exit, goal Goal, outcome []Need) []Origin {
	switch {
	case call.Imported && goal == FindWhole:
		return t.imported(call.Func).whole(exit)
	case call.Imported && (goal == FindZero || goal == FindBoxed) && !exit.Result:
		// Of what a callee leaves in an input, a summary has what it decodes or is handed.
		return slices.DeleteFunc(slices.Clone(t.imported(call.Func).lookUp(exit, FindDecoded)), func(origin Origin) bool {
			return exit.isInput(origin) || goal == FindBoxed && !origin.IsInput()
		})
	case call.Imported:
		t.checkSummarised(call, exit, goal)
		return t.imported(call.Func).lookUp(exit, goal)
	case call.Local != nil:
		return t.localOutput(call.Local, exit, goal, outcome)
	}
	return nil
}

func (t *Tracer) localOutput(fn *ssa.Function, exit Exit, goal Goal, outcome []Need) []Origin {
	q := question{fn: fn, exit: exit, goal: goal}
	if exit.Result {
		// A result is asked about for a successful call anyway.
		outcome = slices.DeleteFunc(slices.Clone(outcome), func(n Need) bool {
			return n.Path == "" && n.Holds && n.Test == IsNil && n.Slot > exit.Index && jsonmodel.StandsForError(fn.Signature.Results().At(n.Slot).Type())
		})
	}
	if len(outcome) > 0 {
		q.outcome = spell(outcome)
	}
	if origins, ok := t.outputs[q]; ok || t.isOverBudget(fn) {
		return origins
	}
	t.outputs[q] = nil // what a recursive call sees
	t.depth++
	w := t.newWalk(fn, goal)
	for _, ret := range ssaquery.Returns(fn) {
		w.startAtReturn(ret, exit, outcome)
	}
	origins := w.finish()
	t.depth--
	t.outputs[q] = origins
	return origins
}

// spell turns needs into a map key.
func spell(needs []Need) string {
	key := make([]byte, 0, 64)
	for _, need := range needs {
		key = strconv.AppendInt(append(key, byte(need.Test)), int64(need.Slot), 10)
		key = strconv.AppendBool(strconv.AppendBool(key, need.Holds), need.Boxed)
		key = append(append(append(key, need.Path...), need.Literal...), '\n')
	}
	return string(key)
}

func (w *walk) startAtReturn(ret *ssa.Return, exit Exit, outcome []Need) {
	var cur cursor
	var v ssa.Value
	if exit.Result {
		v = ret.Results[exit.Index]
		if !w.assumeSuccess(&cur, ret, v) {
			return
		}
	} else {
		v = ssaquery.Input(w.fn, exit.Index)
	}
	if !w.move(&cur, v, exit.Path, ret) || !w.assumeNeeds(&cur, calls.ArgsOf(ret.Results), outcome) {
		return
	}
	// The caller can write through a result that points into the input.
	if !exit.Result && slices.ContainsFunc(ret.Results, func(result ssa.Value) bool { return w.escapes(result, &cur) }) {
		return
	}
	// A getter hands out the value itself, for the caller to test.
	cur.sawNil = !exit.Result && w.wary &&
		slices.ContainsFunc(ret.Results, func(result ssa.Value) bool { return cur.ref.Same(w.Ref(result, "")) })
	cur.branched = !exit.Result && len(cur.conditions) > 0
	w.push(before(ret), cur)
}

// ChecksAfterDecode returns the validators that a call runs, and the methods that it
// invokes through an interface, on a value that it has just decoded into the given exit.
func (t *Tracer) ChecksAfterDecode(call *calls.Call, exit Exit) Sanitizers {
	exit.Path += access.Below
	var checks Sanitizers
	for _, origin := range t.output(call, exit, FindDecoded, nil) {
		if origin.Decoded != nil {
			checks = checks.With(Sanitizers{Validators: origin.Sanitizers.Validators, Methods: origin.Sanitizers.Methods})
		}
	}
	return checks
}
