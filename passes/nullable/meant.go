package nullable

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// meansNil reports whether the values that the package gives a field show that its nil is on purpose.
func (k *code) meansNil(m member, values []ast.Expr) bool {
	return slices.ContainsFunc(values, func(e ast.Expr) bool {
		return k.index.SpellsNil(e) || k.index.Var(e) != m.Var && k.copiesTestedPointer(e)
	}) || k.sendsNothingElse(m) || k.mirrorsPointer(m, values)
}

// mirrorsPointer reports whether a pointer is set only where another field's is not nil, directly or by way of a variable.
func (k *code) mirrorsPointer(m member, values []ast.Expr) bool {
	return jsonmodel.KindOf(m.Type()) == jsonmodel.Pointer && (k.followsPointer(m.Var) || slices.ContainsFunc(values, func(e ast.Expr) bool {
		return k.index.Var(e) != nil && k.index.MayBeNil(e) && k.followsPointer(k.index.Var(e))
	}))
}

// followsPointer reports whether each assignment to a field or variable lies in a branch that has found such a pointer.
func (k *code) followsPointer(v *types.Var) bool {
	some := false
	for _, use := range k.index.Uses(v) {
		if use.Kind != fielduse.Set {
			continue
		}
		some = slices.ContainsFunc(k.index.Present(use.At), func(tested ast.Expr) bool {
			source := k.index.Var(tested)
			// A test of another struct's pointer is how a partial update is applied, which says nothing of the record.
			return source != nil && source != v && source.IsField() && jsonmodel.KindOf(source.Type()) == jsonmodel.Pointer &&
				(!v.IsField() || k.index.RootVar(tested) == k.index.RootVar(use.Expr()))
		})
		if !some {
			break
		}
	}
	return some
}

// addsIfPresent recognises a branch that gives a pointer to a struct which its function has built without it.
func (k *code) addsIfPresent(use fielduse.Use) bool {
	selection, ok := use.Expr().(*ast.SelectorExpr)
	if !ok || use.Kind != fielduse.Set || use.Value == nil || k.index.IsNil(use.Value) {
		return false
	}
	holder := k.index.Var(selection.X)
	return holder != nil && holder.Kind() == types.LocalVar && fielduse.Conditional(use.At, holder.Pos())
}

// copiesTestedPointer reports whether e reads another struct's pointer, whose nil the code tells apart and so has a meaning for.
func (k *code) copiesTestedPointer(e ast.Expr) bool {
	source := k.index.Var(e)
	return source != nil && source.IsField() && jsonmodel.KindOf(source.Type()) == jsonmodel.Pointer && k.pass.Flow.NilTested(source) &&
		!k.hasDefault(source)
}

// sendsNothingElse recognises struct{ F *T }{}, whose only purpose can be the null.
func (k *code) sendsNothingElse(m member) bool {
	return m.owner.NumFields() == 1 && jsonmodel.KindOf(m.Type()) == jsonmodel.Pointer && len(k.index.Uses(m.Var)) == 0 &&
		len(k.pass.Flow.Use(m.Var).Encodes) > 0 && slices.ContainsFunc(k.index.Builds(m.owner), func(b fielduse.Build) bool {
		if b.Literal == nil || len(b.Literal.Elts) > 0 {
			return false
		}
		_, spelled := b.Literal.Type.(*ast.StructType)
		return spelled
	})
}
