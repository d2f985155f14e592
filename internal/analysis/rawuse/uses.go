package rawuse

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// This file holds the questions about where a value goes.

// isTested reports whether one of the uses that count tests v or its length, or has a call judge it.
func (x *Index) isTested(v ssa.Value, counts func(ssa.Instruction) bool) bool {
	return x.tracer.Reaches(v, func(use calls.Use) calls.Step {
		switch {
		case !counts(use.Instr):
			return calls.Ignore
		case use.Call == nil:
			return calls.MatchIf(looksAtContent(use.Instr))
		}
		switch encodes, decodes := x.flow.SitesOf(use.Call.Instr); {
		case len(encodes)+len(decodes) > 0:
			return calls.MatchIf(len(decodes) > 0)
		case !use.EntersCallee() && givesVerdict(use.Call):
			return calls.MatchIf(len(ssaquery.Users(use.Call.Instr.Value())) > 0)
		}
		return calls.FollowIf(use.Call.Builtin != "append")
	})
}

// looksAtContent reports whether an instruction indexes a text, or compares it with something other than nil.
func looksAtContent(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.BinOp:
		return instr.Op != token.ADD && ssaquery.NilTested(instr) == nil
	case *ssa.IndexAddr, *ssa.Index:
		return true
	}
	return false
}

// givesVerdict reports whether all that a call returns is a bool or an error.
func givesVerdict(call *calls.Call) bool {
	result := call.Instr.Value().Type()
	return jsonmodel.IsError(result) || jsonmodel.KindOf(result) == jsonmodel.Bool
}

// knowsNull reports whether a message's content is compared with null, or goes where it may be.
func (x *Index) knowsNull(message ssa.Value) bool {
	return x.tracer.Reaches(message, func(use calls.Use) calls.Step {
		switch instr := use.Instr.(type) {
		case *ssa.BinOp:
			if ssaquery.LengthOf(use.Value) != nil {
				bound, _ := ssaquery.Int(instr.Y)
				return calls.MatchIf(bound >= int64(len("null")))
			}
			other, _ := ssaquery.String(instr.Y)
			return calls.MatchIf(looksAtContent(instr) && (other == "" || strings.Contains(other, "null")))
		case *ssa.Phi, *ssa.Slice:
			return calls.FollowIf(jsonmodel.KindOf(use.Value.Type()) != jsonmodel.Number)
		}
		switch {
		case ssaquery.LengthOf(use.Value) != nil:
			return calls.Ignore
		case use.Call == nil:
			return calls.MatchIf(looksAtContent(use.Instr))
		case use.EntersCallee(), use.Call.Builtin == "len", known.Tidies(use.Call.Func):
			return calls.Follow
		}
		kind := jsonmodel.KindOf(use.Call.Instr.Value().Type())
		return calls.MatchIf((kind == jsonmodel.Bool || kind == jsonmodel.Number) && !known.ChecksSyntax(use.Call.Func))
	})
}

// isEncoded reports whether a list or map of messages goes on to an encoder, or is an encoded field.
func (x *Index) isEncoded(container ssa.Value) bool {
	if field, ok := ssaquery.FieldRead(container); ok {
		return len(x.flow.Use(field.Var()).Encodes) > 0
	}
	return x.tracer.Reaches(container, func(use calls.Use) calls.Step {
		switch instr := use.Instr.(type) {
		case *ssa.Store:
			field, ok := ssaquery.FieldAt(instr.Addr)
			return calls.MatchIf(ok && len(x.flow.Use(field.Var()).Encodes) > 0)
		case *ssa.Call:
			if encodes, _ := x.flow.SitesOf(instr); len(encodes) > 0 {
				return calls.Match
			}
			return calls.FollowIf(ssaquery.IsAppend(instr))
		case *ssa.Slice, *ssa.Phi, *ssa.MakeInterface:
			return calls.Follow
		}
		return calls.Ignore
	})
}

// isDecoded reports whether a message goes on to a decoder, or to code out of sight that may be one.
func (x *Index) isDecoded(message ssa.Value) bool {
	return x.tracer.Reaches(message, func(use calls.Use) calls.Step {
		switch instr := use.Instr.(type) {
		case *ssa.Phi, *ssa.Return:
			return calls.Follow
		case *ssa.Extract:
			return calls.FollowIf(!jsonmodel.IsError(instr.Type()))
		case *ssa.Call:
			if use.EntersCallee() {
				return calls.Follow
			}
			encodes, _ := x.flow.SitesOf(instr)
			return calls.MatchIf(len(encodes) == 0 && use.Call.Builtin != "len")
		}
		return calls.Ignore
	})
}

// checksTarget reports whether what a site decodes is then tested or validated.
func (x *Index) checksTarget(site *flow.Site) bool {
	return site.Value != nil && x.tracer.Reaches(site.Value, func(use calls.Use) calls.Step {
		switch use.Instr.(type) {
		case *ssa.If, *ssa.BinOp, *ssa.TypeAssert:
			return calls.Match
		case *ssa.Call:
			return calls.MatchIf(use.Instr != site.Call && (givesVerdict(use.Call) || use.Call.Builtin == "len"))
		case *ssa.UnOp, *ssa.FieldAddr, *ssa.Field, *ssa.Lookup, *ssa.Extract, *ssa.MakeInterface:
			return calls.Follow
		}
		return calls.Ignore
	})
}

// isKept reports whether a variable's address is stored, or its value is made an element of a list.
func (x *Index) isKept(variable *ssa.Alloc) bool {
	return x.tracer.Reaches(variable, func(use calls.Use) calls.Step {
		store, ok := use.Instr.(*ssa.Store)
		if !ok {
			_, loads := use.Instr.(*ssa.UnOp)
			return calls.FollowIf(loads)
		}
		_, isElement := store.Addr.(*ssa.IndexAddr)
		return calls.MatchIf(store.Val == variable || isElement)
	})
}

// usesAny reports whether the code below a block uses one of the values.
func usesAny(start *ssa.BasicBlock, values []ssa.Value) bool {
	return slices.ContainsFunc(values, func(v ssa.Value) bool {
		return v.Parent() == start.Parent() && slices.ContainsFunc(ssaquery.Users(v), func(user ssa.Instruction) bool {
			return start.Dominates(user.Block())
		})
	})
}
