package fielduse

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Values lists what the package assigns to a field of a struct, or gives it in a literal.
func (x *Index) Values(st *types.Struct, field *types.Var) []ast.Expr {
	var values []ast.Expr
	for _, use := range x.Uses(field) {
		if _, inLiteral := use.Literal(); use.Kind == Set && use.Value != nil && !inLiteral {
			values = append(values, use.Value)
		}
	}
	never := func(*ast.CallExpr) bool { return false }
	for _, b := range x.Builds(st) {
		// One that only goes with an error says nothing.
		if value := x.ValueIn(b.Literal, field); value != nil && x.Fills(b, field, never) != Unused {
			values = append(values, value)
		}
	}
	return values
}

// SpellsNil reports whether e is the word nil, or a variable that is given that
// word by an assignment or by a caller. A variable that merely starts as nil is not.
func (x *Index) SpellsNil(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	if !ok || x.IsNil(e) {
		return x.IsNil(e)
	}
	v := x.Var(id)
	if v == nil || v.Kind() == types.PackageVar {
		return false
	}
	// A caller writes nil for an empty list out of habit.
	if kind := jsonmodel.KindOf(v.Type()); kind != jsonmodel.Slice && kind != jsonmodel.Map && slices.ContainsFunc(x.Arguments(v), x.IsNil) {
		return true
	}
	return slices.ContainsFunc(x.Uses(v), func(use Use) bool { return use.Kind == Set && use.Value != nil && x.IsNil(use.Value) })
}
