package effects

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// Recovers reports whether a call is a deferred one that stops a panic.
func (a *Analysis) Recovers(call *calls.Call) bool {
	if _, deferred := call.Instr.(*ssa.Defer); !deferred || call.Local == nil {
		return false
	}
	return slices.ContainsFunc(call.Local.Blocks, func(block *ssa.BasicBlock) bool {
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			inner, ok := instr.(*ssa.Call)
			return ok && ssaquery.Builtin(inner.Common()) == "recover"
		})
	})
}

// Exits reports whether a call never returns.
func (a *Analysis) Exits(call *calls.Call) bool {
	switch {
	case call.Imported:
		return a.imported(call.Func).Exits
	case call.Local != nil:
		return a.neverReturns(call.Local)
	}
	return call.Func != nil && known.Exits(call.Func)
}

func (a *Analysis) neverReturns(fn *ssa.Function) bool {
	if exits, ok := a.exits[fn]; ok {
		return exits
	}
	a.exits[fn] = false
	exitsIn := func(block *ssa.BasicBlock) bool {
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			call, ok := instr.(*ssa.Call)
			return ok && a.Exits(a.Call(call))
		})
	}
	exits := fn.Recover == nil && !slices.ContainsFunc(ssaquery.Returns(fn), func(ret *ssa.Return) bool {
		for block := ret.Block(); block != nil; block = block.Idom() {
			if exitsIn(block) {
				return false
			}
		}
		return true
	})
	a.exits[fn] = exits
	return exits
}
