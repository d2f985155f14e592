package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/flow/access"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
)

// growth is what a package does to a list that outlives a call: a
// package-level variable or an unexported field.
type growth struct {
	// appenders add to it; other says that something else may set it.
	appenders []*ssa.Function
	other     bool
}

// Unfilled returns the origin of a list that is nil until its first append.
func (t *Tracer) Unfilled(list types.Object, value ssa.Value) *Zero {
	return &Zero{
		Cause: Unfilled, Kind: jsonmodel.Slice, When: "nothing has been appended to " + list.Name(),
		ID: t.idAt(list.Pos()), where: Where{Value: value, Declared: list},
	}
}

func (t *Tracer) startsEmpty(global *ssa.Global) bool {
	return global.Object() != nil && t.globals[global] == nil && t.OnlyGrows(global.Object())
}

// OnlyGrows reports whether a list of this package starts as nil, is only ever
// appended to, and gets nothing while the program or its owner is set up.
func (t *Tracer) OnlyGrows(list types.Object) bool {
	if list.Pkg() != t.config.Pkg.Pkg || list.Exported() || jsonmodel.KindOf(list.Type()) != jsonmodel.Slice {
		return false
	}
	if t.growth == nil {
		t.indexGrowth()
	}
	g := t.growth[list]
	return !g.other && len(g.appenders) > 0 && !slices.ContainsFunc(g.appenders, func(fn *ssa.Function) bool {
		return t.setsUp(fn, list, 0)
	})
}

func (t *Tracer) indexGrowth() {
	t.growth = map[types.Object]growth{}
	t.EachInstruction(func(instr ssa.Instruction) {
		for _, operand := range instr.Operands(nil) {
			list := listAt(*operand)
			if _, isLoad := instr.(*ssa.UnOp); list == nil || isLoad {
				continue
			}
			g := t.growth[list]
			if store, ok := instr.(*ssa.Store); ok && store.Addr == *operand && t.extends(store) {
				g.appenders = append(g.appenders, instr.Parent())
			} else {
				g.other = true
			}
			t.growth[list] = g
		}
	})
}

// listAt returns the variable or field of slice type whose address v is, or nil.
func listAt(v ssa.Value) types.Object {
	var list types.Object
	switch v := v.(type) {
	case *ssa.Global:
		list = v.Object()
	case *ssa.FieldAddr:
		if st, ok := jsonmodel.Underlying(jsonmodel.Deref(v.X.Type())).(*types.Struct); ok {
			list = st.Field(v.Field).Origin()
		}
	}
	if list == nil || jsonmodel.KindOf(list.Type()) != jsonmodel.Slice {
		return nil
	}
	return list
}

// extends recognises list = append(list, …) and list = append(list[:i], …).
func (t *Tracer) extends(store *ssa.Store) bool {
	call, ok := store.Val.(*ssa.Call)
	return ok && isAppend(call) && t.places.Ref(call.Call.Args[0], "").Same(t.places.Ref(store.Addr, access.Deref))
}

// setsUp reports whether fn may run as part of making the list's owner: the
// program for a variable, a struct for a field.
func (t *Tracer) setsUp(fn *ssa.Function, list types.Object, depth int) bool {
	obj := fn.Object()
	switch {
	case depth > maxEvaluationDepth, fn.Synthetic != "" && fn.Parent() == nil:
		return true
	case obj == nil:
		return false
	case fn.Signature.Recv() == nil && (obj.Name() == "main" || obj.Name() == "init"):
		return true
	case fn.Signature.Recv() == nil && obj.Exported() && fn.Signature.Params().Len() == 1 && list.Parent() != nil:
		// Other packages register things this way as they start.
		return true
	}
	setsUp := false
	t.EachInstruction(func(instr ssa.Instruction) {
		switch instr := instr.(type) {
		case *ssa.Alloc:
			setsUp = setsUp || instr.Parent() == fn && instr.Heap && hasField(jsonmodel.Deref(instr.Type()), list)
		case *ssa.Call:
			setsUp = setsUp || instr.Parent() != fn && t.Call(instr).Local == fn && t.setsUp(instr.Parent(), list, depth+1)
		}
	})
	return setsUp
}

func hasField(t types.Type, field types.Object) bool {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	return ok && slices.ContainsFunc(slices.Collect(st.Fields()), func(v *types.Var) bool { return v.Origin() == field })
}
