package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Recovers reports whether a call is a deferred one that stops a panic.
func (t *Tracer) Recovers(call *Call) bool {
	if _, deferred := call.Instr.(*ssa.Defer); !deferred || call.Local == nil {
		return false
	}
	return slices.ContainsFunc(call.Local.Blocks, func(block *ssa.BasicBlock) bool {
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			inner, ok := instr.(*ssa.Call)
			return ok && builtinName(inner.Common()) == "recover"
		})
	})
}

// Exits reports whether a call never returns.
func (t *Tracer) Exits(call *Call) bool {
	switch {
	case call.Summary != nil:
		return call.Summary.Exits
	case call.Local != nil:
		return t.neverReturns(call.Local)
	}
	return call.Func != nil && known.Exits(call.Func)
}

func (t *Tracer) neverReturns(fn *ssa.Function) bool {
	if exits, ok := t.exits[fn]; ok {
		return exits
	}
	t.exits[fn] = false
	exitsIn := func(block *ssa.BasicBlock) bool {
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			call, ok := instr.(*ssa.Call)
			return ok && t.Exits(t.Call(call))
		})
	}
	exits := fn.Recover == nil && !slices.ContainsFunc(Returns(fn), func(ret *ssa.Return) bool {
		for block := ret.Block(); block != nil; block = block.Idom() {
			if exitsIn(block) {
				return false
			}
		}
		return true
	})
	t.exits[fn] = exits
	return exits
}
