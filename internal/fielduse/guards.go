package fielduse

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/known"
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
	bound := x.info.Types[other].Value
	if bound == nil || bound.String() != "1" || cmp.Op == token.EQL || cmp.Op == token.NEQ {
		return false, false
	}
	if left {
		return constant.Compare(constant.MakeInt64(0), cmp.Op, bound), true
	}
	return constant.Compare(bound, cmp.Op, constant.MakeInt64(0)), true
}

// IsNil reports whether e is nil, perhaps converted.
func (x *Index) IsNil(e ast.Expr) bool {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok && x.isConversion(call) {
		e = call.Args[0]
	}
	return x.info.Types[e].IsNil()
}

// IsZero reports whether e is nil or a constant false, 0 or "".
func (x *Index) IsZero(e ast.Expr) bool {
	value := x.info.Types[e].Value
	if value == nil {
		return x.IsNil(e)
	}
	switch value.Kind() {
	case constant.Bool:
		return !constant.BoolVal(value)
	case constant.String:
		return constant.StringVal(value) == ""
	case constant.Int, constant.Float:
		return constant.Sign(value) == 0
	default:
		return false
	}
}

// IsEmpty reports whether e makes a slice or map that is empty and not nil.
func (x *Index) IsEmpty(e ast.Expr) bool {
	if e == nil {
		return false
	}
	kind := jsonmodel.KindOf(x.info.TypeOf(e))
	if kind != jsonmodel.Slice && kind != jsonmodel.Bytes && kind != jsonmodel.Map {
		return false
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.CallExpr:
		return x.Builtin(e) == "make" && (kind == jsonmodel.Map || len(e.Args) > 1 && x.IsZero(e.Args[1]))
	}
	return false
}

// Defaults reports whether a test of the field leads to a value being put in
// place of its zero.
func (x *Index) Defaults(field *types.Var, test Use) bool {
	b, ok := x.BranchesOf(test.At)
	if !ok || b.Zero == nil {
		return false
	}
	for _, stmt := range Statements(b.Zero) {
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
	return ok && Leaves(b.Zero)
}

// Statements returns the statements directly inside a block or clause.
func Statements(n ast.Node) []ast.Stmt {
	switch n := n.(type) {
	case *ast.BlockStmt:
		return n.List
	case *ast.CaseClause:
		return n.Body
	case *ast.CommClause:
		return n.Body
	}
	return nil
}

// Leaves reports whether a block or clause ends in return, continue or panic.
func Leaves(block ast.Stmt) bool {
	list := Statements(block)
	if len(list) == 0 {
		return false
	}
	switch last := list[len(list)-1].(type) {
	case *ast.ReturnStmt:
		return true
	case *ast.BranchStmt:
		return last.Tok == token.CONTINUE
	case *ast.ExprStmt:
		call, ok := last.X.(*ast.CallExpr)
		return ok && types.ExprString(call.Fun) == "panic"
	}
	return false
}

// Ends is Leaves, and also true for a block that ends in a call that exits the program.
func (x *Index) Ends(block ast.Stmt) bool {
	list := Statements(block)
	if len(list) == 0 || Leaves(block) {
		return len(list) > 0
	}
	last, ok := list[len(list)-1].(*ast.ExprStmt)
	if !ok {
		return false
	}
	call, ok := last.X.(*ast.CallExpr)
	return ok && x.Callee(call) != nil && known.Exits(x.Callee(call))
}

// Conditional reports whether a branch or loop lies between c and the block
// that encloses pos.
func Conditional(c inspector.Cursor, pos token.Pos) bool {
	for outer := range c.Enclosing() {
		if Within(outer.Node(), pos) {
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

// Within reports whether pos lies inside n.
func Within(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }

// HoldsNothing reports whether e is a value with nothing in it, or a pointer to one.
func (x *Index) HoldsNothing(e ast.Expr) bool {
	switch e := ast.Unparen(Pointee(e)).(type) {
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.CallExpr:
		return x.IsEmpty(e) || x.Builtin(e) == "new" && len(e.Args) == 1 && x.info.Types[e.Args[0]].IsType()
	}
	return x.IsNil(e)
}

// Pointee strips the & from an expression that has one.
func Pointee(e ast.Expr) ast.Expr {
	if unary, ok := ast.Unparen(e).(*ast.UnaryExpr); ok && unary.Op == token.AND {
		return unary.X
	}
	return e
}
