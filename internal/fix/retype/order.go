package retype

import (
	"go/ast"
	"go/token"
)

// mayRunAfter reports whether use, a mention of the variable declared at
// declared, may run after at has run while the variable is still the same one.
func mayRunAfter(use, at, declared node) bool {
	home, ok := declared.function()
	if !ok || use.file.hasGoto {
		return true
	}
	for _, n := range []node{use, at} {
		if fn, _ := n.function(); fn.node != home.node {
			return true
		}
	}
	if leaving, ok := returningBlock(at); ok && !leaving.holds(use.pos()) {
		return false
	}
	if use.pos() > at.pos() && !inOtherBranch(use, at) {
		return true
	}
	if _, assigned := assignedTo(use); assigned && use.statement() == at.statement() {
		return true
	}
	for c := range at.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		loop := node{c, at.file}
		if !loop.holds(use.pos()) {
			continue
		}
		body, _ := loop.LastChild()
		inHeader := declared.pos() < body.Node().Pos()
		if !loop.holds(declared.pos()) || inHeader && at.file.before("go1.22") {
			return true
		}
	}
	return false
}

// returningBlock returns the innermost statement around n that can only be left
// by returning.
func returningBlock(n node) (node, bool) {
	statement := n.statement()
	if is[*ast.ReturnStmt](statement) {
		return statement, true
	}
	block := statement.parent()
	if !is[*ast.BlockStmt](block) && !is[*ast.CaseClause](block) {
		return node{}, false
	}
	for next, ok := statement.NextSibling(); ok; next, ok = next.NextSibling() {
		for range next.Preorder((*ast.BranchStmt)(nil)) {
			return node{}, false
		}
		if _, returns := next.Node().(*ast.ReturnStmt); returns {
			return block, is[*ast.AssignStmt](statement) || is[*ast.ExprStmt](statement)
		}
	}
	return node{}, false
}

// inOtherBranch reports whether at lies in one branch of an if or a switch, and
// use in a later one.
func inOtherBranch(use, at node) bool {
	for c := range at.Enclosing((*ast.IfStmt)(nil), (*ast.CaseClause)(nil)) {
		branch := node{c, at.file}
		if branch.holds(use.pos()) {
			syntax, ok := c.Node().(*ast.IfStmt)
			return ok && at.pos() > syntax.Body.Pos() && at.pos() < syntax.Body.End() && use.pos() > syntax.Body.End()
		}
		if clause, ok := c.Node().(*ast.CaseClause); ok && branch.parent().holds(use.pos()) && at.pos() > clause.Colon {
			last, ok := clause.Body[len(clause.Body)-1].(*ast.BranchStmt)
			return !ok || last.Tok != token.FALLTHROUGH
		}
	}
	return false
}
