package rawmessage

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/rawuse"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// checkEncoded reports each message that may be empty, and not nil, when it is encoded.
func (c *checker) checkEncoded() []rule.Finding {
	var findings []rule.Finding
	for _, sink := range c.messages.EmptySinks() {
		if from, ok := c.firstSource(sink.Origins, map[*types.Var]bool{}); ok {
			findings = append(findings, c.reportEmpty(sink, from))
		}
	}
	return findings
}

// describe returns a sink's name, and the expression of its message if that is plain.
func (c *checker) describe(sink rawuse.Sink) (string, ast.Expr) {
	switch {
	case sink.Field != nil:
		return c.display(*sink.Field), c.storedExpr(sink.Pos)
	case sink.Site == nil:
		return "an element", c.conversionAt(sink.Made)
	case sink.Site.Arg != nil && jsonmodel.IsRawMessage(c.TypesInfo.TypeOf(sink.Site.Arg)):
		return "the RawMessage", sink.Site.Arg
	}
	return "the RawMessage", c.conversionAt(sink.Made)
}

// storedExpr returns the expression that the store at pos puts in a field, or nil.
func (c *checker) storedExpr(pos token.Pos) ast.Expr {
	path := c.Flow.Enclosing(pos)
	for i, node := range path {
		switch node := node.(type) {
		case *ast.KeyValueExpr:
			return node.Value
		case *ast.CompositeLit:
			if i > 0 && jsonmodel.KindOf(jsonmodel.Deref(c.TypesInfo.TypeOf(node))) == jsonmodel.Struct {
				expr, _ := path[i-1].(ast.Expr)
				return expr
			}
		case *ast.AssignStmt:
			if j := slices.IndexFunc(node.Lhs, func(e ast.Expr) bool { return i > 0 && e == path[i-1] }); j >= 0 && len(node.Lhs) == len(node.Rhs) {
				return node.Rhs[j]
			}
			return nil
		}
	}
	return nil
}

// conversionAt returns the expression RawMessage(x) whose parenthesis opens at pos, or nil.
func (c *checker) conversionAt(pos token.Pos) ast.Expr {
	if !pos.IsValid() {
		return nil
	}
	for _, node := range c.Flow.Enclosing(pos) {
		if call, ok := node.(*ast.CallExpr); ok && call.Lparen == pos && c.TypesInfo.Types[call.Fun].IsType() {
			return call
		}
	}
	return nil
}

func (c *checker) reportEmpty(sink rawuse.Sink, from source) rule.Finding {
	name, expr := c.describe(sink)
	finding := rule.Finding{Pos: sink.Pos, Subject: c.Flow.FuncName(sink.Pos) + ":" + name}
	if sink.Field != nil {
		finding.Fields = []*types.Var{sink.Field.Var()}
	}
	if expr != nil {
		finding.Pos, finding.End = expr.Pos(), expr.End()
		if edits := c.emptyToNil(expr); edits != nil {
			finding.Fixes = []rule.Fix{{
				Title: "Send null for an empty message instead of failing", Edits: edits,
				Change: safety.Change{
					Before: "encoding fails", After: "null", Effects: safety.Rewrites | safety.Swaps,
					Fields: finding.Fields, Nils: []safety.Nil{{Expr: expr}},
				},
			}}
		}
	}
	finding.Message = fmt.Sprintf("%s, which makes encoding fail; leave it nil to send null", strings.TrimSpace(name+" is empty but not nil "+from.when))
	if from.pos.IsValid() && (from.pos < finding.Pos || from.pos >= finding.End) && c.FileAt(from.pos) != nil {
		finding.Related = []analysis.RelatedInformation{{Pos: from.pos, Message: "the empty value comes from here"}}
	}
	return finding
}

// emptyToNil rewrites an expression so that it is nil whenever it would be empty.
func (c *checker) emptyToNil(expr ast.Expr) []analysis.TextEdit {
	replace := func(pos, end token.Pos, text string) analysis.TextEdit {
		return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
	}
	switch expr := expr.(type) {
	case *ast.CompositeLit:
		if expr.Type == nil {
			return []analysis.TextEdit{replace(expr.Pos(), expr.End(), "nil")}
		}
		return []analysis.TextEdit{replace(expr.Lbrace, expr.End(), "(nil)")}
	case *ast.CallExpr:
		if c.Index().Builtin(expr) == "make" {
			return nil
		}
		if !c.TypesInfo.Types[expr.Fun].IsType() {
			break
		}
		if c.TypesInfo.Types[expr.Args[0]].Value != nil {
			return []analysis.TextEdit{replace(expr.Args[0].Pos(), expr.Args[0].End(), "nil")}
		}
		return []analysis.TextEdit{
			replace(expr.Pos(), expr.Pos(), "append("),
			replace(expr.Lparen, expr.Lparen+1, "(nil), "),
			replace(expr.Args[0].End(), expr.Args[0].End(), "..."),
		}
	}
	// The type must stay what it is, since an encoder may be looking at it.
	file := c.Edit(expr.Pos())
	spelled, ok := file.Type(c.TypesInfo.TypeOf(expr), expr.Pos())
	if !ok {
		return nil
	}
	return append(file.ImportEdits(), replace(expr.Pos(), expr.Pos(), "append("+spelled+"(nil), "), replace(expr.End(), expr.End(), "...)"))
}
