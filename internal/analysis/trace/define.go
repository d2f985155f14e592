package trace

import (
	"fmt"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// define passes the instruction that makes the cursor's root.
func (w *walk) define(v ssa.Value, cur *cursor) bool {
	switch v := v.(type) {
	case *ssa.Alloc:
		fields, ok := cur.path.Cut(access.Deref)
		return ok && w.foundZero(cur, Zero{Fields: fields}, access.TypeAt(v.Type(), cur.path))
	case *ssa.MakeSlice:
		return w.foundMade(v, v.Len, cur)
	case *ssa.TypeAssert:
		if !v.CommaOk && cur.path == "" && w.goal == FindDecoded {
			// A null would have failed the assertion.
			return false
		}
	case *ssa.Slice:
		if array, ok := v.X.(*ssa.Alloc); ok && array.Comment == "makeslice" {
			return w.foundMade(v, v.High, cur)
		}
		if cur.path == "" && jsonmodel.KindOf(v.X.Type()) == jsonmodel.Pointer {
			return false
		}
	case *ssa.Lookup:
		if cur.path == "" && w.goal == FindZero && w.looksUpGroup(v) {
			cur.when = "the map has no list for that key"
			return w.foundZero(cur, Zero{Cause: MissingKey}, v.Type())
		}
	}
	operand, path, ok := access.Operand(v, cur.path)
	if !ok {
		return false
	}
	if next, isLoop := v.(*ssa.Next); isLoop {
		_, rest := path.Next()
		path = keyInLoop(next, cur.claims) + rest
	}
	return w.move(cur, operand, path, cur.user)
}

// foundMade finds a nil list in the elements that make leaves zero, provided
// that nothing but an append ever sets it: some elements may then get none.
func (w *walk) foundMade(made, length ssa.Value, cur *cursor) bool {
	fields, inElement := cur.path.Cut(access.Elem)
	if w.goal != FindZero || !inElement || length == nil || !w.assume(cur, length, "", Predicate{Test: Equals, Literal: "0"}) {
		return false
	}
	for _, user := range *made.Referrers() {
		switch user.(type) {
		case *ssa.Slice, *ssa.Phi, *ssa.Store:
			// Under another name it may be cut to the part that was filled.
			return false
		}
	}
	if _, only := w.appendsOnly(w.fn, cur.ref); !only {
		return false
	}
	cur.when = "an element gets none"
	return w.foundZero(cur, Zero{Cause: Made, Fields: fields}, access.TypeAt(made.Type(), cur.path))
}

// keyInLoop returns the step to the map entry that this way through a loop's body is for.
func keyInLoop(next *ssa.Next, claims []*claim) access.Path {
	const mapKey = 1
	for _, c := range claims {
		if c.ref.Direct == (access.Place{Root: next, Path: access.Result(mapKey)}) && c.Test == Equals && c.Holds {
			if key, ok := unquote(c.Literal); ok {
				return access.Key(key)
			}
		}
	}
	return access.Entry
}

// looksUpGroup recognises groups[item.ID] on a map that is filled only by
// appending: an item with nothing in its group has no entry.
func (w *walk) looksUpGroup(lookup *ssa.Lookup) bool {
	if lookup.CommaOk || !w.isOutsideKey(lookup.Index) {
		return false
	}
	if load, ok := lookup.X.(*ssa.UnOp); ok && stateAt(load.X) != nil {
		return w.onlyGroups(stateAt(load.X))
	}
	groups := w.places.Ref(lookup.X, "").Source
	if call, ok := groups.Root.(*ssa.Call); ok && w.Call(call).Local != nil {
		fn := w.Call(call).Local
		slot, rest := resultAt(fn.Signature, groups.Path)
		return rest == "" && slices.ContainsFunc(Returns(fn), func(ret *ssa.Return) bool { return onlyAppendedTo(ret.Results[slot]) })
	}
	return groups.Path == "" && onlyAppendedTo(groups.Root)
}

// isOutsideKey reports whether a key comes from somewhere other than a map's own keys.
func (w *walk) isOutsideKey(key ssa.Value) bool {
	place := w.places.Place(key, "")
	_, step := place.Path.Last()
	if name, isField := step.FieldName(); isField {
		return token.IsIdentifier(name)
	}
	switch root := place.Root.(type) {
	case *ssa.Parameter:
		// The callers of an unexported function may be going through the keys.
		return place.Path == "" && root.Parent().Object() != nil && root.Parent().Object().Exported()
	case *ssa.Call:
		return place.Path == ""
	}
	return false
}

func onlyAppendedTo(v ssa.Value) bool {
	made, ok := v.(*ssa.MakeMap)
	if !ok {
		return false
	}
	appended := false
	for _, user := range *made.Referrers() {
		switch user := user.(type) {
		case *ssa.MapUpdate:
			if !isAppend(user.Value) {
				return false
			}
			appended = true
		case *ssa.Lookup, *ssa.Range, *ssa.Return:
		default:
			return false
		}
	}
	return appended
}

func isAppend(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	return ok && builtinName(call.Common()) == "append"
}

// foundZero turns the cursor's root into the origin of a nil of type t.
func (w *walk) foundZero(cur *cursor, zero Zero, t types.Type) bool {
	if w.goal != FindZero || t == nil || zero.Fields.Indirect() || access.Opaque(t) {
		return false
	}
	zero.Kind = jsonmodel.KindOf(t)
	zero.where = Where{Value: cur.root, User: cur.user}
	pos := cur.root.Pos()
	if !pos.IsValid() {
		pos = cur.user.Pos()
	}
	zero.ID = w.idAt(pos)
	cur.arrive(Origin{Zero: &zero})
	return true
}

// arrive ends the search for the value, and leaves the way's claims to be checked.
func (cur *cursor) arrive(origin Origin) {
	cur.root, cur.path, cur.ref, cur.found = nil, "", access.Ref{}, &origin
}

// idAt names a position in a way that is the same for every driver.
func (t *Tracer) idAt(pos token.Pos) string {
	at := t.config.Pkg.Prog.Fset.Position(pos)
	return fmt.Sprintf("%s/%s:%d:%d", t.config.Pkg.Pkg.Path(), filepath.Base(at.Filename), at.Line, at.Column)
}
