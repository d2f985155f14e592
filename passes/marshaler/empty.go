package marshaler

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// checkEmptyResult reports a MarshalJSON that may return no bytes and no error.
func (c *checker) checkEmptyResult(m marshaling.Method) {
	body := c.Flow.Func(m.Func)
	if m.Name != jsonmodel.MarshalJSON || body == nil {
		return
	}
	receiver := m.Func.Signature().Recv().Type()
	returns := c.Flow.Tracer().EmptyReturns(body, func() bool { return c.isLeftZero(receiver) })
	var statements []*ast.ReturnStmt
	for node := range ast.Preorder(m.Decl.Body) {
		statement, ok := node.(*ast.ReturnStmt)
		if ok && slices.Contains(returns, statement.Return) {
			statements = append(statements, statement)
		}
	}
	if len(statements) == 0 {
		return
	}
	name := c.methodName(m.Func)
	finding := rule.Finding{
		Pos: statements[0].Pos(), End: statements[0].End(), Subject: name,
		Message: name + ` returns no bytes and no error here, which makes encoding fail; return []byte("null")`,
	}
	var edits []analysis.TextEdit
	for i, statement := range statements {
		if i > 0 {
			finding.Related = append(finding.Related, related(statement.Pos(), "and here")...)
		}
		if len(statement.Results) == 2 && c.isLiteral(statement.Results[0]) {
			edits = append(edits, replace(statement.Results[0].Pos(), statement.Results[0].End(), `[]byte("null")`))
		}
	}
	if len(edits) == len(statements) {
		finding.Fixes = []rule.Fix{{
			Title: "Send null instead of failing", Edits: edits,
			Change: safety.Change{Before: "encoding fails", After: "null", Effects: safety.Rewrites, Type: receiver},
		}}
	}
	c.findings = append(c.findings, finding)
}

// isLiteral reports whether an expression can go without leaving a variable or an import unused.
func (c *checker) isLiteral(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && c.TypesInfo.Uses[id] != nil && c.TypesInfo.Uses[id].Pkg() != nil {
			return false
		}
	}
	return true
}

// isLeftZero reports whether the package encodes a member of the receiver's type that may be zero.
func (c *checker) isLeftZero(receiver types.Type) bool {
	return slices.ContainsFunc(c.Fields(), func(field rule.Field) bool {
		if field.Role != jsonmodel.Keyed || field.Codec.OmitsNil(field.Member) || !types.Identical(field.Var.Type(), jsonmodel.Deref(receiver)) {
			return false
		}
		use, index := c.Flow.Use(field.Var), c.Index()
		if len(use.Encodes) == 0 {
			return false
		}
		if len(use.Decodes) > 0 && len(index.Uses(field.Var)) == 0 {
			return true
		}
		st, _ := field.Owner.Underlying().(*types.Struct)
		return slices.ContainsFunc(index.Builds(st), func(b fielduse.Build) bool {
			return b.Literal != nil && len(b.Literal.Elts) > 0 &&
				index.Fills(b, field.Var, func(*ast.CallExpr) bool { return false }) == fielduse.Unfilled
		})
	})
}
