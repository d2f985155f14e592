package jsonmodel

import (
	"go/types"
	"strings"
)

// ErrorType is the predeclared type error.
var ErrorType = types.Universe.Lookup("error").Type()

// IsError reports whether t is the predeclared type error, or an alias of it.
func IsError(t types.Type) bool { return types.Identical(t, ErrorType) }

// ImplementsError reports whether values of type t are errors.
func ImplementsError(t types.Type) bool {
	errorInterface, _ := ErrorType.Underlying().(*types.Interface)
	return types.Implements(t, errorInterface)
}

// StandsForError holds for error and for the types that functions return in its place.
func StandsForError(t types.Type) bool {
	if t == ErrorType {
		return true
	}
	if kind := KindOf(t); kind != Pointer && kind != Interface {
		return false
	}
	named, ok := types.Unalias(Deref(t)).(*types.Named)
	if !ok {
		return false
	}
	if strings.HasSuffix(named.Obj().Name(), "Error") {
		return true
	}
	method, _, _ := types.LookupFieldOrMethod(t, false, nil, "Error")
	_, isMethod := method.(*types.Func)
	return isMethod
}
