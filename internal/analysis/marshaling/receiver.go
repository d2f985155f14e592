package marshaling

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// OnlyReadsReceiver reports whether a method with a pointer receiver would do the same on a copy of the value.
func (a *Analysis) OnlyReadsReceiver(m Method) bool {
	receiver := m.body.Params[0].Type()
	return !slices.ContainsFunc(a.tracer.Of(m.body), func(effect effects.Effect) bool {
		// An array that escapes may have been sliced, and so not copied.
		changes := effect.Kind == effects.Written || jsonmodel.KindOf(access.TypeAt(receiver, effect.Path)) == jsonmodel.Array
		return effect.Slot == 0 && (effect.Path == "" || changes && isInPointee(receiver, effect.Path))
	})
}

// isInPointee reports whether a path from a pointer stays in the memory that a copy of its pointee does not share.
func isInPointee(pointer types.Type, path access.Path) bool {
	path, inside := path.Cut(access.Deref)
	for t := jsonmodel.Deref(pointer); inside && path != ""; {
		var step access.Path
		step, path = path.Next()
		kind := jsonmodel.KindOf(t)
		t, inside = access.TypeAfter(t, step), kind == jsonmodel.Struct || kind == jsonmodel.Array
	}
	return inside
}

// FillsCopy returns the place at which a method with a value receiver first stores or decodes into it.
func (a *Analysis) FillsCopy(m Method) (token.Pos, bool) {
	receiver := m.body.Params[0]
	var variable ssa.Value
	isCopy := func(addr ssa.Value) bool {
		place := a.tracer.Place(addr, access.Deref)
		return place.Root == variable && isInPointee(variable.Type(), place.Path)
	}
	for instr := range ssaquery.Instructions(m.body) {
		switch instr := instr.(type) {
		case *ssa.Store:
			// A receiver whose address is needed starts by being stored in a variable.
			if variable == nil && instr.Val == receiver && instr.Addr.Pos() == receiver.Pos() {
				variable = instr.Addr
			} else if isCopy(instr.Addr) {
				return instr.Pos(), true
			}
		case *ssa.Call:
			if _, decodes := a.flow.SitesOf(instr); len(decodes) > 0 && slices.ContainsFunc(instr.Call.Args, isCopy) {
				return instr.Pos(), true
			}
		}
	}
	return token.NoPos, false
}

// NeedsReceiver reports whether a method uses what its receiver points to, and never compares it.
func (m Method) NeedsReceiver() bool {
	dereferenced := false
	for _, user := range ssaquery.Users(m.body.Params[0]) {
		switch user.(type) {
		case *ssa.BinOp:
			return false
		case *ssa.UnOp, *ssa.FieldAddr, *ssa.Store:
			dereferenced = true
		}
	}
	return dereferenced
}
