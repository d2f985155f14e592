package rawuse

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// This file says what a return tells its caller.

// returned lists the values that a return statement names.
func returned(ret *ssa.Return) []ssa.Value {
	values := make([]ssa.Value, len(ret.Results))
	for i, result := range ret.Results {
		values[i] = ssaquery.AsWritten(result, ret)
	}
	return values
}

// errorOf returns the error that a return statement names, or nil.
func errorOf(ret *ssa.Return) ssa.Value {
	if values := returned(ret); len(values) > 0 && jsonmodel.IsError(values[len(values)-1].Type()) {
		return values[len(values)-1]
	}
	return nil
}

// fails reports whether a return gives an error that is made or named on the spot.
func fails(ret *ssa.Return) bool {
	switch err := errorOf(ret).(type) {
	case *ssa.MakeInterface:
		return true
	case *ssa.Call:
		fn := err.Call.StaticCallee()
		return fn != nil && slices.Contains([]string{"New", "Errorf"}, fn.Name())
	default:
		return isGlobal(err)
	}
}

func isGlobal(v ssa.Value) bool {
	_, ok := ssaquery.LoadedFrom(v).(*ssa.Global)
	return ok
}

// setsApart reports whether a return tells its caller something that decoding
// null would not: an error, a default, or that nothing was found.
func setsApart(ret *ssa.Return) bool {
	if len(ret.Results) == 0 {
		return answersWithError(ret.Block())
	}
	for i, v := range returned(ret) {
		if _, isConstant := v.(*ssa.Const); isGlobal(v) || isConstant && (!ssaquery.IsZero(v) || hasOtherAnswer(ret, i)) {
			return true
		}
	}
	return fails(ret)
}

// answersWithError reports whether a block sends a client error status, which
// is how a handler, having no result, refuses a request.
func answersWithError(block *ssa.BasicBlock) bool {
	return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
		call, ok := instr.(*ssa.Call)
		return ok && slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool {
			status, _ := ssaquery.Int(arg)
			return known.IsClientError(status)
		})
	})
}

// hasOtherAnswer reports whether a later return gives true or a new pointer where ret gives false or nil.
func hasOtherAnswer(ret *ssa.Return, i int) bool {
	branch := ret.Block().Idom()
	return slices.ContainsFunc(ssaquery.Returns(ret.Parent()), func(other *ssa.Return) bool {
		if other == ret || branch == nil || !branch.Dominates(other.Block()) {
			return false
		}
		switch answer := returned(other)[i].(type) {
		case *ssa.Alloc:
			return true
		case *ssa.Const:
			return jsonmodel.KindOf(answer.Type()) == jsonmodel.Bool && !ssaquery.IsZero(answer)
		}
		return false
	})
}

// alwaysFails reports whether every path on from a block stays below it and ends in an error.
func alwaysFails(start *ssa.BasicBlock) bool {
	made := false
	for block := range ssaquery.Dominated(start) {
		if slices.ContainsFunc(block.Succs, func(next *ssa.BasicBlock) bool { return !start.Dominates(next) }) {
			return false
		}
		if ret := ssaquery.ReturnOf(block); ret != nil {
			if !fails(ret) && !passesOnError(ret) {
				return false
			}
			made = made || fails(ret)
		}
	}
	return made
}

// passesOnError reports whether a return lies just below the test of the error that it gives.
func passesOnError(ret *ssa.Return) bool {
	from := ret.Block().Preds
	if len(from) != 1 || from[0].Succs[0] != ret.Block() {
		return false
	}
	comparison := ssaquery.ComparisonOf(from[0])
	return comparison != nil && comparison.Op == token.NEQ && comparison.X == errorOf(ret)
}
