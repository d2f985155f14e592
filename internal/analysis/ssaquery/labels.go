package ssaquery

import "golang.org/x/tools/go/ssa"

// This file holds all that rests on the labels which go/ssa gives its variables
// for debugging. Nothing else tells these from those that the source declares.

const (
	makeLabel     = "makeslice"
	variadicLabel = "varargs"
	literalLabel  = "complit"
	sliceLabel    = "slicelit"
	newLabel      = "new"
)

// IsMade reports whether a variable is the array behind a make with a constant capacity.
func IsMade(array *ssa.Alloc) bool { return array.Comment == makeLabel }

// IsLiteral reports whether a variable is where a struct or array literal is built.
func IsLiteral(v *ssa.Alloc) bool { return v.Comment == literalLabel }

// VariableName returns what the source calls a variable, or "" if it has no name.
func VariableName(v *ssa.Alloc) string {
	switch v.Comment {
	case makeLabel, variadicLabel, literalLabel, sliceLabel, newLabel:
		return ""
	}
	return v.Comment
}

// VariadicCall returns the call whose variadic arguments an array lists, or nil.
func VariadicCall(array *ssa.Alloc) ssa.CallInstruction {
	if array.Comment != variadicLabel {
		return nil
	}
	for _, user := range Users(array) {
		if list, ok := user.(*ssa.Slice); ok && len(Users(list)) == 1 {
			call, _ := Users(list)[0].(ssa.CallInstruction)
			return call
		}
	}
	return nil
}
