package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

const maxEvaluationDepth = 3

// evaluate puts p's test to a value whose making decides the answer.
func (t *Tracer) evaluate(v ssa.Value, path access.Path, p Predicate, depth int) (answer, certain bool) {
	if _, boxes := v.(*ssa.MakeInterface); boxes && path == "" && p.Boxed {
		return false, true
	}
	place := t.Place(v, path)
	if c, ok := place.Root.(*ssa.Const); ok {
		return evaluateConst(c, place.Path, p)
	}
	if p.Test == Equals || depth > maxEvaluationDepth || p.Test == IsEmpty && path == "" && isCut(v) {
		return false, false
	}
	switch root := place.Root.(type) {
	case *ssa.Alloc:
		array, isArray := jsonmodel.Deref(root.Type()).(*types.Array)
		if isArray && place.Path == access.Deref {
			return false, p.Test == IsNil || !ssaquery.IsMade(root) && array.Len() > 0
		}
		return false, p.Test == IsNil && place.Path == ""
	case *ssa.MakeMap, *ssa.MakeSlice, *ssa.MakeClosure, *ssa.Function, *ssa.FieldAddr, *ssa.IndexAddr:
		return false, p.Test == IsNil && place.Path == ""
	case *ssa.Global:
		// Another package's variable is taken for a table or a sentinel.
		return false, place.Path == access.Deref &&
			(root.Pkg != t.Pkg || t.isTable(root) || p.Test != IsEmpty && isFilled(t.Initial(root)))
	case *ssa.Call:
		return false, t.returnsSomething(t.Call(root), place.Path, p, depth)
	}
	return false, false
}

// isCut reports whether v is a part of another list, which may be empty however long that one is.
func isCut(v ssa.Value) bool {
	slice, ok := ssaquery.Unconverted(v).(*ssa.Slice)
	return ok && (slice.Low != nil && !ssaquery.IsZero(slice.Low) || slice.High != nil || isCut(slice.X))
}

func evaluateConst(c *ssa.Const, path access.Path, p Predicate) (answer, certain bool) {
	if path.Indirect() {
		return false, false
	}
	literal := literalOf(c)
	switch {
	case p.Test != Equals:
		return c.Value == nil || literal == `""`, true
	case c.Value == nil:
		return p.Literal == "0", true
	}
	return literal == p.Literal, true
}

// returnsSomething reports whether a call's result is certain not to be nil or, for IsEmpty, empty.
func (t *Tracer) returnsSomething(call *calls.Call, path access.Path, p Predicate, depth int) bool {
	full := func(v ssa.Value, path access.Path) bool {
		answer, certain := t.evaluate(v, path, p, depth+1)
		return certain && !answer
	}
	switch {
	case call.Builtin == "append":
		return path == "" && (full(call.Args[0].Value, "") || t.hasElements(call.Args[1].Value, depth))
	case path == "" && p.Test == IsNil && makesError(call):
		return true
	case call.Local != nil:
		slot, rest := resultAt(call.Local.Signature, path)
		returns := ssaquery.Returns(call.Local)
		return len(returns) > 0 && !slices.ContainsFunc(returns, func(ret *ssa.Return) bool { return !full(ret.Results[slot], rest) })
	}
	return path == "" && call.Func != nil && known.NilResultOf(call.Func) == known.NeverEmpty
}

// sameLengthAs returns the list whose length v was made with, here or in a callee, or nil.
func (t *Tracer) sameLengthAs(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.MakeSlice:
		return ssaquery.LengthOf(v.Len)
	case *ssa.Call:
		call := t.Call(v)
		if call.Local == nil {
			return nil
		}
		if returns := ssaquery.Returns(call.Local); len(returns) == 1 {
			if made, ok := returns[0].Results[0].(*ssa.MakeSlice); ok {
				if slot, ok := ssaquery.Slot(ssaquery.LengthOf(made.Len)); ok && call.Args[slot].Path == "" {
					return call.Args[slot].Value
				}
			}
		}
	}
	return nil
}

func (t *Tracer) hasElements(v ssa.Value, depth int) bool {
	empty, certain := t.evaluate(v, "", isEmpty(true), depth+1)
	return certain && !empty
}

// makesError tells a function that builds an error from one that may fail: it
// is given a fixed text or another error, and nothing to work on.
func makesError(call *calls.Call) bool {
	if call.Func == nil || call.Local != nil {
		return false
	}
	if results := call.Func.Signature().Results(); results.Len() != 1 || !jsonmodel.StandsForError(results.At(0).Type()) {
		return false
	}
	describes := false
	for _, arg := range call.Args[call.First:] {
		_, isConst := arg.Value.(*ssa.Const)
		switch kind := jsonmodel.KindOf(arg.Value.Type()); {
		case jsonmodel.StandsForError(arg.Value.Type()), isConst && kind == jsonmodel.String:
			describes = true
		case kind == jsonmodel.Pointer, kind == jsonmodel.Interface:
			return false
		}
	}
	return describes || known.MakesError(call.Func)
}

// resultAt splits a path into a call's value into a result's index and a path into that result.
func resultAt(sig *types.Signature, path access.Path) (int, access.Path) {
	if n := sig.Results().Len(); n > 1 {
		for i := range n {
			if rest, ok := path.Cut(access.Result(i)); ok {
				return i, rest
			}
		}
	}
	return 0, path
}
