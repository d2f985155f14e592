package rawmessage

import (
	"go/token"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// effectOf says what goes wrong when null passes a test; it is empty if nothing is seen to.
// The reads are the values that stand for the tested message.
func (c *checker) effectOf(t test, reads []ssa.Value) string {
	for _, use := range referrers(t.op) {
		switch use := use.(type) {
		case *ssa.Return:
			if len(use.Results) == 1 {
				return "counts it as present"
			}
		case *ssa.Phi:
			if ret := exitOf(use.Block()); ret != nil && slices.Equal(ret.Results, []ssa.Value{use}) {
				return "counts it as present"
			}
		case *ssa.If:
			missing, present := use.Block().Succs[0], use.Block().Succs[1]
			if !t.trueIfMissing {
				missing, present = present, missing
			}
			return c.effectOfBranch(missing, present, reads)
		}
	}
	return ""
}

func (c *checker) effectOfBranch(missing, present *ssa.BasicBlock, reads []ssa.Value) string {
	exit := exitOf(missing)
	if exit != nil && setsApart(exit) {
		if c.isCaughtLater(present, reads) {
			return ""
		}
		return "lets it through as a value"
	}
	if len(present.Preds) == 1 && alwaysFails(present) && usesAny(present, reads) {
		return "takes it for an error"
	}
	if c.missesDefault(missing, reads) && !c.isCaughtLater(present, reads) {
		return "keeps it in place of the default"
	}
	if c.makesBlankValue(present, reads) && !c.isCaughtLater(present, reads) {
		return "lets it through, to become a blank value"
	}
	return ""
}

// exitOf returns the return that ends a block, or nil.
func exitOf(block *ssa.BasicBlock) *ssa.Return {
	ret, _ := block.Instrs[len(block.Instrs)-1].(*ssa.Return)
	return ret
}

// fails reports whether a return gives an error that is made or named on the spot.
func fails(ret *ssa.Return) bool {
	values := returned(ret)
	if len(values) == 0 || !jsonmodel.IsError(values[len(values)-1].Type()) {
		return false
	}
	switch err := values[len(values)-1].(type) {
	case *ssa.MakeInterface:
		return true
	case *ssa.Call:
		fn := err.Call.StaticCallee()
		return fn != nil && slices.Contains([]string{"New", "Errorf"}, fn.Name())
	default:
		_, sentinel := loaded(err).(*ssa.Global)
		return sentinel
	}
}

// setsApart reports whether a return tells its caller something that decoding
// null would not: an error, a default, or that nothing was found.
func setsApart(ret *ssa.Return) bool {
	if fails(ret) {
		return true
	}
	values := returned(ret)
	if len(values) == 0 {
		return answersWithError(ret.Block())
	}
	for i, v := range values {
		_, global := loaded(v).(*ssa.Global)
		literal, isConstant := v.(*ssa.Const)
		switch {
		case global:
			return true
		case !isConstant:
		case !ssaquery.IsZero(literal), hasOtherAnswer(ret, i):
			return true
		}
	}
	return false
}

// answersWithError reports whether a handler's block sends a client error status.
func answersWithError(block *ssa.BasicBlock) bool {
	const firstClientError, firstServerError = 400, 500
	return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
		call, ok := instr.(*ssa.Call)
		return ok && slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool {
			status, _ := integer(arg)
			return firstClientError <= status && status < firstServerError
		})
	})
}

// hasOtherAnswer reports whether a later return gives true or a new pointer where ret gives false or nil.
func hasOtherAnswer(ret *ssa.Return, i int) bool {
	return slices.ContainsFunc(ret.Parent().Blocks, func(block *ssa.BasicBlock) bool {
		other := exitOf(block)
		if other == nil || block == ret.Block() || ret.Block().Idom() == nil || !ret.Block().Idom().Dominates(block) {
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

// alwaysFails reports whether every way on from a block stays below it and ends in an error.
func alwaysFails(start *ssa.BasicBlock) bool {
	made := false
	for block := range below(start) {
		if slices.ContainsFunc(block.Succs, func(next *ssa.BasicBlock) bool { return !start.Dominates(next) }) {
			return false
		}
		ret := exitOf(block)
		if ret == nil {
			continue
		}
		if !fails(ret) && !passesOnError(ret) {
			return false
		}
		made = made || fails(ret)
	}
	return made
}

// passesOnError reports whether a return lies just below the test of the error that it gives.
func passesOnError(ret *ssa.Return) bool {
	values, from := returned(ret), ret.Block().Preds
	if len(values) == 0 || len(from) != 1 || from[0].Succs[0] != ret.Block() {
		return false
	}
	branch, ok := from[0].Instrs[len(from[0].Instrs)-1].(*ssa.If)
	if !ok {
		return false
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	return ok && test.Op == token.NEQ && test.X == values[len(values)-1]
}

// below yields a block and those that it dominates.
func below(start *ssa.BasicBlock) iter.Seq[*ssa.BasicBlock] {
	return func(yield func(*ssa.BasicBlock) bool) {
		for pending := []*ssa.BasicBlock{start}; len(pending) > 0; pending = pending[1:] {
			if !yield(pending[0]) {
				return
			}
			pending = append(pending, pending[0].Dominees()...)
		}
	}
}

// usesAny reports whether the code below a block uses one of the values.
func usesAny(start *ssa.BasicBlock, values []ssa.Value) bool {
	return slices.ContainsFunc(values, func(v ssa.Value) bool {
		return v.Parent() == start.Parent() && slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
			return start.Dominates(use.Block())
		})
	})
}

// isCaughtLater reports whether the code below a block decodes the message
// and then looks at the result, or gives it to a function that may.
func (c *checker) isCaughtLater(start *ssa.BasicBlock, reads []ssa.Value) bool {
	for block := range below(start) {
		for _, instr := range block.Instrs {
			call, ok := instr.(*ssa.Call)
			if !ok || !takesAny(call, reads) {
				continue
			}
			_, decodes := c.Flow.SitesOf(call)
			for _, site := range decodes {
				if jsonmodel.CustomDecoding(site.Type) || site.Value != nil && decidesBranch(site.Value, call, 0) {
					return true
				}
			}
			if fn := callee(call); fn != nil && len(decodes) == 0 && c.checksWhatItDecodes(fn) {
				return true
			}
		}
	}
	return false
}

func (c *checker) checksWhatItDecodes(fn *ssa.Function) bool {
	return slices.ContainsFunc(c.Flow.Decodes(), func(site *flow.Site) bool {
		return site.Call.Parent() == fn && site.Value != nil && decidesBranch(site.Value, site.Call, 0)
	})
}

// decidesBranch reports whether what lies in a decoded variable is tested or validated.
func decidesBranch(v ssa.Value, decode ssa.Instruction, depth int) bool {
	return depth <= maxSteps && slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.If, *ssa.BinOp, *ssa.TypeAssert:
			return true
		case *ssa.Call:
			judged := jsonmodel.IsError(use.Type()) || jsonmodel.KindOf(use.Type()) == jsonmodel.Bool
			return use != decode && (judged || calleeName(use) == "len")
		case *ssa.UnOp, *ssa.FieldAddr, *ssa.Field, *ssa.Lookup, *ssa.Extract, *ssa.MakeInterface, *ssa.ChangeType, *ssa.Convert:
			derived, _ := use.(ssa.Value)
			return decidesBranch(derived, decode, depth+1)
		}
		return false
	})
}
