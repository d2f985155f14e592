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
	if a.mayHaveRead(call) {
		return true
	}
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

// mayHaveRead reports whether a call is handed the method's decoder after another
// call may have read from it, and so may get only a part of the input.
func (a activation) mayHaveRead(instr ssa.Instruction) bool {
	if call, ok := instr.(*ssa.Call); a.method.Name != jsonmodel.UnmarshalJSONFrom || !ok || !slices.ContainsFunc(call.Call.Args, isDecoder) {
		return false
	}
	reads := func(earlier ssa.Instruction) bool {
		call, ok := earlier.(*ssa.Call)
		if !ok || call == instr || !slices.ContainsFunc(call.Call.Args, isDecoder) {
			return false
		}
		fn := ssaquery.Named(call.Common())
		return fn == nil || fn.Name() != "PeekKind" && fn.Name() != "Options"
	}
	if slices.ContainsFunc(instr.Block().Instrs[:ssaquery.Index(instr)], reads) || a.fn.Parent() != nil || len(a.fn.AnonFuncs) > 0 {
		return true
	}
	before := slices.Clone(instr.Block().Preds)
	for i := 0; i < len(before); i++ { // the list grows in the loop
		if slices.ContainsFunc(before[i].Instrs, reads) {
			return true
		}
		for _, pred := range before[i].Preds {
			if !slices.Contains(before, pred) {
				before = append(before, pred)
			}
		}
	}
	return false
}

func isDecoder(v ssa.Value) bool { return jsonmodel.IsJSONText(jsonmodel.Deref(v.Type()), "Decoder") }

func readsValue(call *ssa.Call) bool {
	fn := ssaquery.Named(call.Common())
	return fn != nil && fn.Name() == "ReadValue" && len(call.Call.Args) == 1 && isDecoder(call.Call.Args[0])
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
