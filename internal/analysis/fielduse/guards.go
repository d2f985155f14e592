package fielduse

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
)

// Branches are the two ways on from a test for the zero value. Each is a block,
// an else-if or a case clause; it is nil if the source has no such branch.
type Branches struct {
	Stmt          inspector.Cursor
	Zero, NonZero ast.Stmt
}

// BranchesOf finds the if statement or case that tests whether the expression
// at c, or its length, is nil, zero or false.
func (x *Index) BranchesOf(c inspector.Cursor) (Branches, bool) {
	c = outside(c)
	if call, ok := c.Parent().Node().(*ast.CallExpr); ok && x.Builtin(call) == "len" {
		c = outside(c.Parent())
	}
	trueOnZero := false
	if cmp, ok := c.Parent().Node().(*ast.BinaryExpr); ok && isComparison(cmp.Op) {
		if trueOnZero, ok = x.compareZero(cmp, c.Node() == cmp.X); !ok {
			return Branches{}, false
		}
		c = c.Parent()
	}
	for ; ; c = c.Parent() {
		switch parent := c.Parent().Node().(type) {
		case *ast.ParenExpr:
		case *ast.UnaryExpr:
			trueOnZero = !trueOnZero
		case *ast.BinaryExpr:
			if parent.Op != token.LAND && parent.Op != token.LOR {
				return Branches{}, false
			}
		case *ast.IfStmt:
			return branches(c.Parent(), trueOnZero, parent.Body, parent.Else), true
		case *ast.CaseClause:
			return branches(c.Parent(), trueOnZero, parent, nil), true
		default:
			return Branches{}, false
		}
	}
}

func branches(stmt inspector.Cursor, trueOnZero bool, then, otherwise ast.Stmt) Branches {
	if trueOnZero {
		return Branches{Stmt: stmt, Zero: then, NonZero: otherwise}
	}
	return Branches{Stmt: stmt, Zero: otherwise, NonZero: then}
}

// compareZero evaluates a comparison with zero in place of one operand,
// provided that the other operand sets zero apart.
func (x *Index) compareZero(cmp *ast.BinaryExpr, left bool) (result, ok bool) {
	other := cmp.X
	if left {
		other = cmp.Y
	}
	if x.IsZero(other) {
		return cmp.Op == token.EQL || cmp.Op == token.LEQ || cmp.Op == token.GEQ, true
	}
	bound := x.Info.Types[other].Value
	if bound == nil || bound.String() != "1" || cmp.Op == token.EQL || cmp.Op == token.NEQ {
		return false, false
	}
	if left {
		return constant.Compare(constant.MakeInt64(0), cmp.Op, bound), true
	}
	return constant.Compare(bound, cmp.Op, constant.MakeInt64(0)), true
}

// Defaults reports whether a test of the field leads to a value being put in
// place of its zero.
func (x *Index) Defaults(field *types.Var, test Use) bool {
	b, ok := x.BranchesOf(test.At)
	if !ok || b.Zero == nil {
		return false
	}
	for _, stmt := range astquery.Statements(b.Zero) {
		assign, ok := stmt.(*ast.AssignStmt)
		if !ok {
			continue
		}
		for i, lhs := range assign.Lhs {
			v := x.Var(lhs)
			if v != nil && (v == field.Origin() || v == x.Var(test.Expr())) && !x.IsZero(valueAt(assign.Rhs, i)) {
				return true
			}
		}
	}
	return false
}

// Rejects reports whether the expression at c is tested for its zero value,
// and the function then ends.
func (x *Index) Rejects(c inspector.Cursor) bool {
	b, ok := x.BranchesOf(c)
	return ok && astquery.Leaves(b.Zero)
}

// Present lists the expressions that the ifs around c have found not to be nil.
func (x *Index) Present(c inspector.Cursor) []ast.Expr {
	var present []ast.Expr
	for outer := range c.Enclosing((*ast.IfStmt)(nil)) {
		for test := range outer.ChildAt(edge.IfStmt_Cond, -1).Preorder((*ast.BinaryExpr)(nil)) {
			cmp, _ := test.Node().(*ast.BinaryExpr)
			operand := test.ChildAt(edge.BinaryExpr_X, -1)
			if x.IsNil(cmp.X) {
				operand = test.ChildAt(edge.BinaryExpr_Y, -1)
			} else if !x.IsNil(cmp.Y) {
				continue
			}
			e, _ := operand.Node().(ast.Expr)
			if b, ok := x.BranchesOf(operand); ok && b.NonZero != nil && astquery.Within(b.NonZero, c.Node().Pos()) {
				present = append(present, e)
			}
		}
	}
	return present
}

// Conditional reports whether a branch or loop lies between c and the block
// that encloses pos.
func Conditional(c inspector.Cursor, pos token.Pos) bool {
	for outer := range c.Enclosing() {
		if astquery.Within(outer.Node(), pos) {
			return false
		}
		if kind, _ := outer.ParentEdge(); slices.Contains(branchEdges, kind) {
			return true
		}
	}
	return false
}

var branchEdges = []edge.Kind{
	edge.IfStmt_Body, edge.IfStmt_Else, edge.ForStmt_Body, edge.RangeStmt_Body,
	edge.SwitchStmt_Body, edge.TypeSwitchStmt_Body, edge.SelectStmt_Body,
}
