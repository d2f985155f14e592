package trace

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// zeroKind finds a nil that the program makes.
type zeroKind struct{ plainKind }

func (zeroKind) traits() traits { return traits{links: true} }

func (zeroKind) visit(w *walk, cur *cursor) verdict {
	if _, ok := cur.root.(*ssa.Const); ok {
		return goOnIf(w.foundZero(cur, Zero{Fields: cur.path}, access.TypeAt(cur.root.Type(), cur.path)))
	}
	return undecided
}

func (zeroKind) define(w *walk, v ssa.Value, cur *cursor) verdict {
	switch v := v.(type) {
	case *ssa.Alloc:
		fields, ok := cur.path.Cut(access.Deref)
		return goOnIf(ok && w.foundZero(cur, Zero{Fields: fields}, access.TypeAt(v.Type(), cur.path)))
	case *ssa.MakeSlice:
		return goOnIf(w.foundMade(v, v.Len, cur))
	case *ssa.Slice:
		if low, ok := ssaquery.Int(v.Low); ok && low > 0 && cur.path == "" {
			return stop // a nil list would have panicked
		}
		if array, ok := v.X.(*ssa.Alloc); ok && ssaquery.IsMade(array) {
			return goOnIf(w.foundMade(v, v.High, cur))
		}
	case *ssa.Lookup:
		if cur.path == "" && w.looksUpGroup(v) {
			cur.when = "the map has no list for that key"
			return goOnIf(w.foundZero(cur, Zero{Cause: MissingKey}, v.Type()))
		}
	case *ssa.Call:
		return w.zeroResult(w.Call(v), cur)
	}
	return undecided
}

// zeroResult finds the nil that append hands on, or that a library function returns.
func (w *walk) zeroResult(call *calls.Call, cur *cursor) verdict {
	sig := call.Instr.Common().Signature()
	switch index, path := resultAt(sig, cur.path); {
	case index != 0 || path != "":
	case call.Builtin == "append":
		cur.explaining = true
		possible := w.assume(cur, call.Args[1].Value, "", isEmpty(true))
		cur.explaining = false
		return goOnIf(possible && w.move(cur, call.Args[0].Value, "", call.Instr))
	case libraryResult(call) == known.NilWhenEmpty:
		if w.yieldsSomething(call, cur) {
			return stop
		}
		cur.when = call.Func.Pkg().Name() + "." + call.Func.Name() + " finds nothing"
		return goOnIf(w.foundZero(cur, Zero{Cause: Library}, sig.Results().At(0).Type()))
	}
	return undecided
}

func (zeroKind) passArgument(w *walk, arg argument, cur *cursor) verdict {
	if arg.path == access.Deref && len(arg.call.Codecs) == 0 && access.Opaque(arg.call.Args[arg.slot].Value.Type()) && w.ScansRows(arg.call) {
		cur.when = "the query finds no rows"
		return goOn
	}
	if w.passDecoder(arg, cur) {
		return stop
	}
	return undecided
}

// weigh drops the paths on which a nil is no fault, and notes why a collection is empty on the others.
func (zeroKind) weigh(w *walk, cur *cursor, v ssa.Value, ref access.Ref, p Predicate) verdict {
	list, isList := jsonmodel.Underlying(v.Type()).(*types.Slice)
	switch {
	case p.Test == IsNil && !p.Holds && jsonmodel.StandsForError(v.Type()) && !cur.excused:
		return stop
	case p.Test != IsEmpty || !p.Holds || jsonmodel.KindOf(v.Type()) == jsonmodel.String:
	case isList && ssaquery.IsFunc(list.Elem()):
		return stop // whether there are options is for each caller to say
	case isMapValueInLoop(v) && !w.keepsEmpty(v.Type()):
		// A list that is present in a map was put there to hold something.
		if cur.root == nil || !cur.ref.Same(ref) {
			return stop
		}
	case cur.explaining && cur.when == "" && nameOf(ref) != "":
		cur.when = astquery.Quoted(nameOf(ref)) + " is empty"
	}
	return undecided
}

// excludes takes no test of an interface for one of the nil inside it.
func (zeroKind) excludes(p Predicate) bool { return p.Holds == p.Boxed }

func (zeroKind) fromGlobal(w *walk, global *ssa.Global, cur cursor) {
	if cur.path == access.Deref && w.startsEmpty(global) {
		cur.arrive(Origin{Zero: w.Unfilled(global.Object(), global)})
		w.reachEntry(cur)
	}
}

// foundMade finds a nil list in the elements that make leaves zero, provided
// that nothing but an append ever sets it: some elements may then get none.
func (w *walk) foundMade(made, length ssa.Value, cur *cursor) bool {
	fields, inElement := cur.path.Cut(access.Elem)
	if !inElement || length == nil || !w.assume(cur, length, "", Predicate{Test: Equals, Literal: "0"}) {
		return false
	}
	for _, user := range ssaquery.Users(made) {
		switch user.(type) {
		case *ssa.Slice, *ssa.Phi, *ssa.Store:
			// Under another name it may be cut to the part that was filled.
			return false
		}
	}
	if _, only := w.AppendsOnly(w.fn, cur.ref); !only {
		return false
	}
	cur.when = "an element gets none"
	return w.foundZero(cur, Zero{Cause: Made, Fields: fields}, access.TypeAt(made.Type(), cur.path))
}

// looksUpGroup recognises groups[item.ID] on a map that is filled only by
// appending: an item with nothing in its group has no entry.
func (w *walk) looksUpGroup(lookup *ssa.Lookup) bool {
	if lookup.CommaOk || !w.isOutsideKey(lookup.Index) {
		return false
	}
	if load, ok := lookup.X.(*ssa.UnOp); ok && ssaquery.StateAt(load.X) != nil {
		return w.onlyGroups(ssaquery.StateAt(load.X))
	}
	groups := w.Ref(lookup.X, "").Source
	if call, ok := groups.Root.(*ssa.Call); ok && w.Call(call).Local != nil {
		fn := w.Call(call).Local
		slot, rest := resultAt(fn.Signature, groups.Path)
		return rest == "" && slices.ContainsFunc(ssaquery.Returns(fn), func(ret *ssa.Return) bool { return onlyAppendedTo(ret.Results[slot]) })
	}
	return groups.Path == "" && onlyAppendedTo(groups.Root)
}

// isOutsideKey reports whether a key comes from somewhere other than a map's own keys.
func (w *walk) isOutsideKey(key ssa.Value) bool {
	place := w.Place(key, "")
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
	for _, user := range ssaquery.Users(made) {
		switch user := user.(type) {
		case *ssa.MapUpdate:
			if !ssaquery.IsAppend(user.Value) {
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

// foundZero turns the cursor's root into the origin of a nil of type t.
func (w *walk) foundZero(cur *cursor, zero Zero, t types.Type) bool {
	if t == nil || zero.Fields.Indirect() || access.Opaque(t) {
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

func isMapValueInLoop(v ssa.Value) bool {
	element, ok := v.(*ssa.Extract)
	if !ok {
		return false
	}
	_, ok = element.Tuple.(*ssa.Next)
	return ok
}

// yieldsSomething reports whether a call collects from something that is not empty on this path.
func (w *walk) yieldsSomething(call *calls.Call, cur *cursor) bool {
	if len(call.Args) == 0 {
		return false
	}
	if call.Func.Signature().Variadic() {
		return slices.ContainsFunc(ssaquery.Listed(call.Args[0].Value), func(list ssa.Value) bool { return !w.assume(cur, list, "", isEmpty(true)) })
	}
	source := w.iteratedBy(call)
	return source != nil && !w.assume(cur, source.Args[0].Value, "", isEmpty(true))
}
