package safety

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

func (b *builder) evalBinary(e *ast.BinaryExpr) []nodeID {
	if b.testsLengthToo(e) {
		b.eval(e.Y)
		return nil
	}
	if tested := b.nilOperand(e, e.Op); tested != nil {
		b.testsNil(b.eval(tested), e.Pos())
		return nil
	}
	x, y := b.eval(e.X), b.eval(e.Y)
	switch {
	case e.Op == token.ADD:
		return b.through(slices.Concat(x.nodes, y.nodes), derives)
	case (e.Op == token.EQL || e.Op == token.NEQ) && !b.syntax().IsZero(e.X) && !b.syntax().IsZero(e.Y):
		b.comparesText(x, e.Pos())
		b.comparesText(y, e.Pos())
	}
	return nil
}

// nilOperand returns what e compares with nil by the operator op, or nil.
func (b *builder) nilOperand(e ast.Expr, op token.Token) ast.Expr {
	comparison, ok := ast.Unparen(e).(*ast.BinaryExpr)
	switch {
	case !ok || comparison.Op != op || op != token.EQL && op != token.NEQ:
	case b.syntax().IsNil(comparison.Y):
		return comparison.X
	case b.syntax().IsNil(comparison.X):
		return comparison.Y
	}
	return nil
}

// testsLengthToo recognises x == nil || len(x) == 0, and its opposite, in which the nil test decides nothing.
func (b *builder) testsLengthToo(e *ast.BinaryExpr) bool {
	length, ok := ast.Unparen(e.Y).(*ast.BinaryExpr)
	if !ok || b.syntax().Builtin(length.X) != "len" || !b.syntax().IsZero(length.Y) {
		return false
	}
	var tested ast.Expr
	switch {
	case e.Op == token.LOR && length.Op == token.EQL:
		tested = b.nilOperand(e.X, token.EQL)
	case e.Op == token.LAND && (length.Op == token.NEQ || length.Op == token.GTR):
		tested = b.nilOperand(e.X, token.NEQ)
	}
	return tested != nil && types.ExprString(ast.Unparen(length.X)) == "len("+types.ExprString(tested)+")"
}

func (b *builder) testsNil(v value, pos token.Pos) {
	switch {
	case isCollection(v.typ):
		b.sign(v.nodes, sign{kind: testsList, in: itself, at: b.here(pos)})
	case jsonmodel.KindOf(v.typ) == jsonmodel.Pointer:
		b.sign(v.nodes, sign{kind: testsPointer, in: itself, at: b.here(pos)})
	}
}

func (b *builder) comparesText(v value, pos token.Pos) {
	if jsonmodel.KindOf(v.typ) == jsonmodel.String {
		b.sign(v.nodes, sign{kind: comparesText, in: text, at: b.here(pos)})
	}
}
