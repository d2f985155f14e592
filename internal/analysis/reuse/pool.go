package reuse

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// fromPool reports whether v is what a sync.Pool's Get returned, directly or
// through a function that does nothing else to it.
func (f *finder) fromPool(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	if !ok {
		return f.isPoolGet(v)
	}
	fn := f.Call(call).Local
	if fn == nil || len(fn.Blocks) != 1 {
		return false
	}
	ret := ssaquery.ReturnOf(fn.Blocks[0])
	return ret != nil && len(ret.Results) == 1 && f.isPoolGet(ret.Results[0]) && len(f.History(fn).ByRoot[ret.Results[0]]) == 1
}

func (f *finder) isPoolGet(v ssa.Value) bool {
	call, ok := f.Place(v, access.Deref).Root.(*ssa.Call)
	return ok && call != v && callsPool(f.Call(call), "Get")
}

func callsPool(call *calls.Call, method string) bool {
	return call.Func != nil && call.Func.Name() == method && call.Func.FullName() == "(*sync.Pool)."+method
}

func (f *finder) findPoolPuts() []*calls.Call {
	var puts []*calls.Call
	for _, fn := range f.Funcs {
		for instr := range ssaquery.All[ssa.CallInstruction](fn) {
			if call := f.Call(instr); callsPool(call, "Put") {
				puts = append(puts, call)
			}
		}
	}
	return puts
}

// IsPooledDirty reports whether the package puts values of the target's type
// back in a pool, and nowhere resets the part before it does.
func (p *Part) IsPooledDirty() bool {
	f, found := p.target.finder, false
	for _, put := range f.poolPuts() {
		value := access.Unbox(put.Args[len(put.Args)-1].Value)
		if !types.Identical(value.Type(), p.place.Root.Type()) {
			continue
		}
		found = true
		there := Part{place: access.Select(value).Along(p.place.Path).Place, elements: p.elements}
		if slices.ContainsFunc(f.History(put.Instr.Parent()).ByRoot[there.place.Root], there.resetBy) {
			return false
		}
	}
	return found && !p.IsReset()
}
