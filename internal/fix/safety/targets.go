package safety

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A targetState says, statement by statement, which parts of a function's
// variables may have a value. A decoder keeps such a part if its member is absent.
type targetState struct {
	filled map[*types.Var][]nodeID
	// loop is where the innermost loop or function literal starts.
	loop token.Pos
}

func (b *builder) noteFilled(v *types.Var, parts []nodeID) {
	if b.decl.targets.filled == nil {
		b.decl.targets.filled = map[*types.Var][]nodeID{}
	}
	for _, part := range parts {
		if filled := b.decl.targets.filled[v]; !slices.Contains(filled, part) {
			b.decl.targets.filled[v] = append(filled, part)
		}
	}
}

// noteAssigned takes in an assignment. The value is nil if it has no expression of its own.
func (b *builder) noteAssigned(place, assigned ast.Expr) {
	root := b.syntax().RootVar(place)
	if root == nil || root.Kind() == types.PackageVar {
		return
	}
	if field := b.syntax().Var(place); field != nil && field.IsField() {
		b.noteFilled(root, []nodeID{b.object(field)})
	} else {
		b.noteFilled(root, b.filledParts(assigned, b.Info.TypeOf(place)))
	}
}

// filledParts returns the fields, or the whole types, in which a value of type t may have something.
func (b *builder) filledParts(e ast.Expr, t types.Type) []nodeID {
	if e == nil {
		return b.typeNodes(t)
	}
	if b.syntax().HoldsNothing(e) || b.syntax().Builtin(e) == "make" {
		return nil
	}
	if literal, ok := ast.Unparen(astquery.Pointee(e)).(*ast.CompositeLit); ok {
		return b.fieldsGiven(literal, t)
	}
	root := b.syntax().RootVar(e)
	if root == nil || root.Kind() == types.PackageVar || root.Pos() < b.decl.targets.loop {
		return b.typeNodes(t)
	}
	isOwn := root.Kind() == types.LocalVar || root.Kind() == types.ResultVar
	if !isOwn && (!types.Identical(jsonmodel.Underlying(jsonmodel.Deref(root.Type())), jsonmodel.Underlying(jsonmodel.Deref(t))) ||
		jsonmodel.KindOf(root.Type()) != jsonmodel.Pointer) {
		return b.typeNodes(t) // only a pointer that is handed on as it is brings what its callers know
	}
	return b.decl.targets.filled[root]
}

func (b *builder) fieldsGiven(literal *ast.CompositeLit, t types.Type) []nodeID {
	var fields []nodeID
	for _, element := range literal.Elts {
		pair, keyed := element.(*ast.KeyValueExpr)
		if !keyed || b.syntax().Var(pair.Key) == nil || !b.syntax().Var(pair.Key).IsField() {
			return b.typeNodes(t)
		}
		field := b.syntax().Var(pair.Key)
		if isInterface(field.Type()) || b.syntax().HoldsNothing(pair.Value) {
			fields = append(fields, b.filledParts(pair.Value, b.Info.TypeOf(pair.Value))...)
		} else {
			fields = append(fields, b.object(field))
		}
	}
	return fields
}

// pointerTo returns an operand that a callee may decode into, with what it
// holds already. After the call it may hold anything.
func (b *builder) pointerTo(v value) value {
	if v.expr == nil {
		return v
	}
	v.nodes = slices.Concat(v.nodes, b.through(b.filledParts(v.expr, v.typ), prefills))
	if root := b.syntax().RootVar(v.expr); root != nil && root.Kind() != types.PackageVar {
		b.noteFilled(root, b.typeNodes(v.typ))
	}
	return v
}
