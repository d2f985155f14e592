package marshaler

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// plainFix converts the codec's argument to a type that has the same fields and no methods.
func (c *checker) plainFix(m marshaling.Method, found marshaling.Recursion) []rule.Fix {
	site := found.Site
	owner := jsonmodel.Deref(m.Func.Signature().Recv().Type())
	_, stillHasMethod := jsonmodel.MethodOf(owner.Underlying(), m.Name)
	if found.InHelper || site.Arg == nil || stillHasMethod {
		return nil
	}
	edits := c.mendPointerAlias(m, site.Arg)
	if edits == nil {
		edits = c.convertToPlain(m, site, owner)
	}
	if edits == nil {
		return nil
	}
	return []rule.Fix{{
		Title: "Convert to a type without methods, so that the fields are handled instead of the stack overflowing", Edits: edits,
		Change: safety.Change{Before: "the stack overflows", After: "the fields are written or read"},
	}}
}

// mendPointerAlias turns `type alias *T` into `type alias T`, if arg is its only use.
func (c *checker) mendPointerAlias(m marshaling.Method, arg ast.Expr) []analysis.TextEdit {
	conversion, ok := ast.Unparen(arg).(*ast.CallExpr)
	if !ok {
		return nil
	}
	name, ok := conversion.Fun.(*ast.Ident)
	if !ok {
		return nil
	}
	var star *ast.StarExpr
	uses := 0
	for node := range ast.Preorder(m.Decl.Body) {
		switch node := node.(type) {
		case *ast.TypeSpec:
			if c.TypesInfo.Defs[node.Name] == c.TypesInfo.Uses[name] && !node.Assign.IsValid() {
				star, _ = node.Type.(*ast.StarExpr)
			}
		case *ast.Ident:
			if c.TypesInfo.Uses[node] == c.TypesInfo.Uses[name] {
				uses++
			}
		}
	}
	if star == nil || uses != 1 {
		return nil
	}
	return []analysis.TextEdit{replace(star.Star, star.X.Pos(), ""), replace(name.Pos(), name.End(), "(*"+name.Name+")")}
}

func (c *checker) convertToPlain(m marshaling.Method, site *flow.Site, owner types.Type) []analysis.TextEdit {
	arg, name := site.Arg, edit.UnusedName(m.Decl, "plain")
	start, conversion := arg.Pos(), "(*"+name+")("
	address, isAddress := arg.(*ast.UnaryExpr)
	switch t := c.TypesInfo.TypeOf(arg); {
	case types.Identical(t, owner):
		conversion = name + "("
	case types.Identical(t, types.NewPointer(owner)):
	case isAddress && types.Identical(t, types.NewPointer(types.NewPointer(owner))):
		start = address.X.Pos()
	default:
		return nil
	}
	spelled := m.Decl.Recv.List[0].Type
	if star, ok := ast.Unparen(spelled).(*ast.StarExpr); ok {
		spelled = star.X
	}
	ownerName, body := types.ExprString(spelled), m.Decl.Body
	if mentions(spelled, "_") {
		return nil
	}
	return []analysis.TextEdit{
		c.Edit(m.Decl.Pos()).Prepend(body, fmt.Sprintf("type %s %s", name, ownerName)),
		replace(arg.Pos(), start, conversion),
		replace(arg.End(), arg.End(), ")"),
	}
}

func mentions(root ast.Node, name string) bool {
	for node := range ast.Preorder(root) {
		if id, ok := node.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}
