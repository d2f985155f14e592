package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// isLongLived recognises a server, a client or a session: a struct with no tags and a great deal in it.
// All its methods hand it on, so that asking each about every part would cost much, and linking follows its fields as state anyway.
func (t *Tracer) isLongLived(holder types.Type) bool {
	isLongLived, ok := t.longLived[holder]
	if !ok {
		st := jsonmodel.Deref(holder)
		isLongLived = jsonmodel.KindOf(st) == jsonmodel.Struct && !jsonmodel.Tagged(st) && t.probe(holder).partial
		t.longLived[holder] = isLongLived
	}
	return isLongLived
}

// singlesOut reports whether fn may change a part of an input other than by handing on the whole.
func (t *Tracer) singlesOut(fn *ssa.Function, slot int, path access.Path) bool {
	return slices.ContainsFunc(t.Of(fn), func(effect effects.Effect) bool {
		_, covers := path.Cut(effect.Path)
		return covers && effect.Slot == slot && effect.Path != "" && effect.Kind == effects.Written
	})
}

// isLostIn reports whether a callee does nothing to a part of a long-lived input but hand on the whole.
func (t *Tracer) isLostIn(arg argument) bool {
	fn := arg.call.Local
	return arg.writable && t.isLongLived(ssaquery.Input(fn, arg.slot).Type()) && !t.singlesOut(fn, arg.slot, arg.path)
}

// LeadsToLongLived reports whether a path into a value of type holder goes on through a pointer to a long-lived struct.
func (t *Tracer) LeadsToLongLived(holder types.Type, path access.Path) bool {
	for path != "" && holder != nil && !access.Opaque(holder) {
		var step access.Path
		step, path = path.Next()
		if holder = access.TypeAfter(holder, step); path != "" && jsonmodel.IsPointer(holder) && t.isLongLived(holder) {
			return true
		}
	}
	return false
}

// handsOnLongLived reports whether a path leads into a long-lived struct, other than one that this function makes.
func (d *describer) handsOnLongLived(path access.Path) bool {
	whole := d.typeAt("")
	if path != "" && jsonmodel.IsPointer(whole) && d.isLongLived(whole) {
		if made, isMadeHere := d.Root(access.Unbox(d.q.Value)).(*ssa.Alloc); !isMadeHere || !d.isLongLived(made.Type()) {
			return true
		}
	}
	return d.LeadsToLongLived(whole, path)
}
