package marshaling

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// unavoidable reports whether no call of the function returns without passing instr.
func unavoidable(instr ssa.Instruction) bool {
	return !slices.ContainsFunc(ssaquery.Returns(instr.Parent()), func(ret *ssa.Return) bool { return !instr.Block().Dominates(ret.Block()) })
}

// mayStop reports whether a second round may take another path than the first:
// the call is conditional, and the function reads something that it also sets.
func (a activation) mayStop(call ssa.Instruction) bool {
	if unavoidable(call) {
		return false
	}
	written := map[types.Object]bool{}
	for store := range ssaquery.All[*ssa.Store](a.fn) {
		if _, global := store.Addr.(*ssa.Global); global || a.isSubject(store.Addr) && !a.isSubject(store.Val) {
			return true
		}
		written[ssaquery.StateAt(store.Addr)] = true
	}
	for block := call.Block().Idom(); block != nil; block = block.Idom() {
		if branch := ssaquery.BranchOf(block); branch != nil && a.mayDiffer(branch.Cond, written, 0) {
			return true
		}
	}
	return false
}

// mayDiffer reports whether a condition depends on a field that is written, on
// a helper's own arguments, or on what a call makes of the receiver.
func (a activation) mayDiffer(v ssa.Value, written map[types.Object]bool, depth int) bool {
	switch v := v.(type) {
	case *ssa.FieldAddr:
		return written[ssaquery.StateAt(v)]
	case *ssa.Parameter, *ssa.FreeVar:
		return a.depth > 0 && !slices.Contains(a.subjects, v)
	case *ssa.Call:
		if ssaquery.Builtin(v.Common()) == "" && !a.method.Decodes() && jsonmodel.KindOf(v.Type()) == jsonmodel.Bool {
			return true
		}
	}
	instr, ok := v.(ssa.Instruction)
	return ok && depth <= maxHelpers && slices.ContainsFunc(instr.Operands(nil), func(operand *ssa.Value) bool {
		return a.mayDiffer(*operand, written, depth+1)
	})
}
