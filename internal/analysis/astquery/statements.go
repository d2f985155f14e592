package astquery

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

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

// Within reports whether pos lies inside n.
func Within(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }

// StatementBefore returns the statement before which code runs exactly when the call does.
func StatementBefore(call inspector.Cursor) (ast.Stmt, bool) {
	for c := range call.Enclosing() {
		switch n := c.Node().(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.CaseClause, *ast.CommClause, *ast.LabeledStmt, *ast.GoStmt, *ast.DeferStmt:
			return nil, false
		case *ast.BinaryExpr:
			if (n.Op == token.LAND || n.Op == token.LOR) && Within(n.Y, call.Node().Pos()) {
				return nil, false
			}
		case ast.Stmt:
			if slices.Contains(Statements(c.Parent().Node()), n) {
				return n, true
			}
			if parent, ok := c.Parent().Node().(*ast.IfStmt); ok && parent.Else == n {
				return nil, false
			}
		}
	}
	return nil, false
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
