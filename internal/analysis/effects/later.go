package effects

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// ChangedAfter reports whether code between instr and until, or the end if that
// is nil, may change a place through the name that it had before instr stored
// a pointer to it somewhere else.
func (a *Analysis) ChangedAfter(instr, until ssa.Instruction, place access.Ref) bool {
	var block *ssa.BasicBlock
	inBlock := false
	return a.AnyAfter(instr, until, place.Direct.Root, func(later ssa.Instruction) bool {
		if later.Block() != block {
			block = later.Block()
			inBlock = a.BlockMayChange(block, place)
		}
		return inBlock && a.MayChange(later, place)
	})
}

// AnyAfter reports whether an instruction between instr and until matches, on a
// path that does not make root anew. Past the function's budget, one does.
func (a *Analysis) AnyAfter(instr, until ssa.Instruction, root ssa.Value, match func(ssa.Instruction) bool) bool {
	made, _ := root.(ssa.Instruction)
	seen := make([]bool, len(instr.Parent().Blocks))
	var search func(block *ssa.BasicBlock, from int) bool
	search = func(block *ssa.BasicBlock, from int) bool {
		left := a.Spend(block.Parent(), len(block.Instrs)-from)
		for _, later := range block.Instrs[from:] {
			if later == made || later == instr || later == until {
				return false
			}
			if left < 0 || match(later) {
				return true
			}
		}
		return slices.ContainsFunc(block.Succs, func(succ *ssa.BasicBlock) bool {
			first := !seen[succ.Index]
			seen[succ.Index] = true
			return first && search(succ, 0)
		})
	}
	return search(instr.Block(), ssaquery.Index(instr)+1)
}

// DeferredChange reports whether a call that fn defers may change a place.
func (a *Analysis) DeferredChange(fn *ssa.Function, place access.Ref) bool {
	for deferred := range ssaquery.All[*ssa.Defer](fn) {
		if a.MayChange(deferred, place) {
			return true
		}
	}
	return false
}

// AppendsOnly reports whether fn appends to a list, and whether it changes it in no other way.
func (a *Analysis) AppendsOnly(fn *ssa.Function, list access.Ref) (appends, only bool) {
	for instr := range ssaquery.Instructions(fn) {
		a.Spend(fn, 1)
		store, isStore := instr.(*ssa.Store)
		if isStore && ssaquery.IsAppend(store.Val) && list.Same(a.Ref(store.Addr, access.Deref)) {
			appends = true
		} else if a.MayChange(instr, list) {
			return appends, false
		}
	}
	return appends, true
}

// RunsAtOnce returns the call that a closure is made as an argument of, provided
// that nothing it captures changes afterwards: it sees the values as they are here.
func (a *Analysis) RunsAtOnce(closure *ssa.MakeClosure) *calls.Call {
	users := ssaquery.Users(closure)
	if len(users) != 1 {
		return nil
	}
	user := users[0]
	if conversion, ok := user.(*ssa.ChangeType); ok && len(ssaquery.Users(conversion)) == 1 {
		user = (ssaquery.Users(conversion))[0]
	}
	taker, isCall := user.(*ssa.Call)
	if !isCall || slices.ContainsFunc(closure.Bindings, func(captured ssa.Value) bool {
		return a.ChangedAfter(closure, nil, a.Ref(captured, access.Deref))
	}) {
		return nil
	}
	return a.Call(taker)
}
