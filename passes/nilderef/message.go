package nilderef

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// message calls the nil what the reported expression does or, if that does not spell it, by the fallback.
func message(info *types.Info, found flow.NilDeref, use ast.Node, fallback string) string {
	where, nilName := "here", spelled(info, found, use)
	if found.Callee != "" {
		where, nilName = "in "+astquery.Quoted(found.Callee), found.Argument
	}
	state, wayOut := "is nil", "test it for nil first"
	switch found.Harm {
	case flow.WrittenTo:
		state, wayOut = "is a nil map, and is written to", "make the map if it is nil"
	case flow.Asserted:
		state, wayOut = "is nil, and is type-asserted", "use the v, ok form"
	case flow.Reflected:
		state = "is nil, and is used through reflect"
	case flow.Dereferenced:
	}
	if found.Callee != "" {
		wayOut = "test it for nil first"
	}
	return fmt.Sprintf("%s panics %s: %s %s; %s", input(found), where, astquery.Quoted(cmp.Or(nilName, fallback)), state, wayOut)
}

// input says who sends what.
func input(found flow.NilDeref) string {
	documents := strings.Join(found.Documents, " or ")
	carrier := map[known.Party]string{
		known.Client: "a request", known.Server: "a reply", known.File: "a file",
		known.Database: "a stored record", known.Store: "a stored record", known.Program: "a stored record",
	}[found.Writer]
	text := "the JSON " + documents
	if carrier != "" && documents == "null" {
		text = carrier + " that is just null"
	} else if carrier != "" {
		text = carrier + " with " + documents
	}
	if found.Elsewhere.Source != "" {
		text += ", decoded at " + found.Elsewhere.Source + ","
	}
	return text
}

// spelled returns the operand of a use that is nil, as the source has it; empty if that is not plain.
func spelled(info *types.Info, found flow.NilDeref, use ast.Node) string {
	var operand ast.Expr
	switch use := use.(type) {
	case *ast.SelectorExpr:
		operand = use.X
	case *ast.StarExpr:
		operand = use.X
	case *ast.IndexExpr:
		operand = use.X
	case *ast.TypeAssertExpr:
		operand = use.X
	case *ast.CallExpr:
		if method, ok := use.Fun.(*ast.SelectorExpr); ok && found.Harm != flow.Reflected && info.Selections[method] != nil {
			operand = method.X
		} else if found.Harm == flow.WrittenTo && len(use.Args) > 0 {
			operand = use.Args[0]
		}
	}
	if operand == nil {
		return ""
	}
	text := types.ExprString(ast.Unparen(operand))
	if found.Embedded != "" && !strings.HasSuffix(text, "."+found.Embedded) {
		return text + "." + found.Embedded
	}
	return text
}
