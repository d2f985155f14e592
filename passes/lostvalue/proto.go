package lostvalue

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// droppedByProtojson reports a false that stands out in a message which protojson
// then writes. That codec reads no json tag, so the rest of the rule does not see it.
func (c *checker) droppedByProtojson(f omitter) (rule.Finding, bool) {
	key, generated := known.ProtoKey(f.StructTag)
	if !generated || f.kind != jsonmodel.Bool {
		return rule.Finding{}, false
	}
	uses := c.index.Uses(f.Var)
	for _, use := range uses[:min(len(uses), maxUses)] {
		if use.Kind != fielduse.Set || use.Value == nil || use.Func == nil || c.zeroness(f, use) != explicit ||
			c.otherZeros(use) > 0 || c.onlyStarts(f, use) || !slices.ContainsFunc(c.messageOf(use).calls, c.dropsProtoZeros) {
			continue
		}
		at, subject := use.At.Node(), c.subject(f)
		return rule.Finding{
			Pos: at.Pos(), End: at.End(), Subject: subject, Fields: []*types.Var{f.Var.Origin()},
			Message: fmt.Sprintf("%s is set to false in %s, but protojson drops %q:false, so it is never sent; declare the field optional, or set EmitDefaultValues",
				subject, use.Func.Name.Name, key),
		}, true
	}
	return rule.Finding{}, false
}

// dropsProtoZeros reports whether a call is protojson's, with no options or with a literal that leaves zeros out.
func (c *checker) dropsProtoZeros(call *ast.CallExpr) bool {
	fn := c.index.Callee(call)
	if !known.IsProtoEncoder(fn) {
		return false
	}
	if fn.Signature().Recv() == nil {
		return true
	}
	method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	if !ok {
		return false
	}
	options, ok := astquery.Pointee(ast.Unparen(method.X)).(*ast.CompositeLit)
	return ok && !slices.ContainsFunc(options.Elts, func(element ast.Expr) bool {
		pair, ok := element.(*ast.KeyValueExpr)
		return !ok || known.KeepsProtoZeros(types.ExprString(pair.Key))
	})
}
