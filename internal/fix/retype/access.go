package retype

import (
	"go/ast"
	"go/types"
)

type accessKind int

const (
	reads      accessKind = iota
	writes                // assigned, or incremented
	addresses             // & is applied
	callsOn               // a pointer method is selected
	slicesInto            // an array is sliced
)

// An access is what is done to a variable, or to a part that it holds.
type access struct {
	kind accessKind
	// at is the part that is read or written, the & expression, or the selector
	// of the method.
	at node
}

// accessOf says what is done to the variable that place denotes.
func accessOf(place node) access {
	for {
		place = place.outer()
		up := place.parent()
		if _, assigned := assignedTo(place); assigned || is[*ast.IncDecStmt](up) {
			return access{writes, place}
		}
		if up.isAddress() {
			return access{addresses, up}
		}
		if isPointer(place.typ()) {
			return access{reads, place}
		}
		if done, ok := accessWithin(place, place.typ()); ok {
			return done
		}
		place = up
	}
}

// accessWithin looks at the selector, index or slice expression on operand,
// which is, or points to, a t. It fails if that only narrows the place.
func accessWithin(operand node, t types.Type) (access, bool) {
	up := operand.parent()
	switch sel := up.selection(); {
	case sel != nil:
		path := sel.Index()
		for _, i := range path[:len(path)-1] {
			st, ok := underlying(t).(*types.Struct)
			if !ok || isPointer(st.Field(i).Type()) {
				return access{reads, operand}, true
			}
			t = st.Field(i).Type()
		}
		method, ok := sel.Obj().(*types.Func)
		if !ok {
			return access{}, false
		}
		if recv := method.Signature().Recv(); recv != nil && isPointer(recv.Type()) {
			return access{callsOn, up}, true
		}
	case !isArray(t):
	case is[*ast.IndexExpr](up) && up.first() == operand:
		return access{}, false
	case is[*ast.SliceExpr](up):
		return access{slicesInto, up}, true
	}
	return access{reads, operand}, true
}

// accessThrough says what is done to what pointer points to, if the expression
// around it dereferences it, in so many words or not.
func accessThrough(pointer node) (access, bool) {
	pointer = pointer.outer()
	up := pointer.parent()
	switch {
	case !isPointer(pointer.typ()):
		return access{}, false
	case is[*ast.StarExpr](up):
		return accessOf(up), true
	case up.selection() != nil, (is[*ast.IndexExpr](up) || is[*ast.SliceExpr](up)) && up.first() == pointer:
		if done, ok := accessWithin(pointer, pointee(pointer.typ())); ok {
			return done, true
		}
		return accessOf(up), true
	}
	return access{}, false
}

// container returns the outermost expression that holds place by value: v for
// v.a[1].b. If place lies behind a pointer or in a collection, it returns that
// pointer or collection, and indirect is true.
func container(place node) (holder node, indirect bool) {
	for {
		place = place.inner()
		switch sel := place.selection(); {
		case sel != nil && sel.Indirect(), is[*ast.StarExpr](place):
			return place.first().inner(), true
		case is[*ast.IndexExpr](place) && !isArray(place.first().typ()):
			return place.first().inner(), true
		case sel == nil && !is[*ast.IndexExpr](place):
			return place, false
		}
		place = place.first()
	}
}
