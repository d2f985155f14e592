package rawmessage

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// missesDefault reports whether the block for a missing message puts JSON in
// its place that means something else than null does.
func (c *checker) missesDefault(missing *ssa.BasicBlock, reads []ssa.Value) bool {
	if len(missing.Preds) != 1 {
		return false
	}
	return slices.ContainsFunc(missing.Instrs, func(instr ssa.Instruction) bool {
		fallback, ok := instr.(ssa.Value)
		if !ok || !isRaw(fallback) {
			return false
		}
		switch content, constant := text(unconverted(fallback)); strings.TrimSpace(content) {
		case "null":
			return false
		case "", "{}", "[]", `""`:
			// To a decoder these are as good as null.
			return constant && content != "" && !slices.ContainsFunc(append(slices.Clip(reads), fallback), func(v ssa.Value) bool { return c.isDecoded(v, 0) })
		}
		return true
	})
}

// isDecoded reports whether a message goes on to a decoder, or to code out of sight that may be one.
func (c *checker) isDecoded(v ssa.Value, depth int) bool {
	return depth > maxSteps || slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.ChangeType, *ssa.Convert, *ssa.Phi, *ssa.Extract:
			derived, _ := use.(ssa.Value)
			return !jsonmodel.IsError(derived.Type()) && c.isDecoded(derived, depth+1)
		case *ssa.Return:
			return slices.ContainsFunc(c.callers()[use.Parent()], func(call *ssa.Call) bool { return c.isDecoded(call, depth+2) })
		case *ssa.Call:
			if fn, i := callee(use), slices.Index(use.Call.Args, v); fn != nil && i >= 0 {
				return c.isDecoded(fn.Params[i], depth+2)
			}
			encodes, _ := c.Flow.SitesOf(use)
			return len(encodes) == 0 && calleeName(use) != "len"
		}
		return false
	})
}

// makesBlankValue reports whether the code for a present message decodes it
// into a new struct, and keeps that by a pointer or in a list.
func (c *checker) makesBlankValue(present *ssa.BasicBlock, reads []ssa.Value) bool {
	if len(present.Preds) != 1 {
		return false
	}
	var kept, filled []types.Type
	for block := range below(present) {
		for _, instr := range block.Instrs {
			switch instr := instr.(type) {
			case *ssa.Alloc:
				if jsonmodel.KindOf(jsonmodel.Deref(instr.Type())) == jsonmodel.Struct && isKept(instr) {
					kept = append(kept, instr.Type())
				}
			case *ssa.Call:
				if _, decodes := c.Flow.SitesOf(instr); len(decodes) > 0 && takesAny(instr, reads) {
					filled = append(filled, decodes[0].Type)
				}
			}
		}
	}
	return slices.ContainsFunc(kept, func(t types.Type) bool {
		return slices.ContainsFunc(filled, func(target types.Type) bool { return types.Identical(t, target) })
	})
}

// isKept reports whether a variable's address is stored, or its value is made an element of a list.
func isKept(variable *ssa.Alloc) bool {
	return slices.ContainsFunc(referrers(variable), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.Store:
			return use.Val == variable
		case *ssa.UnOp:
			return slices.ContainsFunc(referrers(use), func(use ssa.Instruction) bool {
				store, ok := use.(*ssa.Store)
				if ok {
					_, ok = store.Addr.(*ssa.IndexAddr)
				}
				return ok
			})
		}
		return false
	})
}

func takesAny(call *ssa.Call, values []ssa.Value) bool {
	return slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool { return slices.Contains(values, unconverted(arg)) })
}
