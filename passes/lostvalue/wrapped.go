package lostvalue

import (
	"fmt"
	"go/ast"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// wrappedZero reports a zero that is put in a wrapper in order to be sent, where
// the wrapper's IsZero lets omitzero drop it all the same.
func (c *checker) wrappedZero(v *types.Var) (rule.Finding, bool) {
	if wrapper, ok := known.WrapperOf(v.Type()); !ok || !wrapper.OmitsExplicitZero {
		return rule.Finding{}, false
	}
	for _, use := range c.index.Uses(v) {
		call, ok := use.Value.(*ast.CallExpr)
		if !ok || len(call.Args) != 1 || !c.index.IsZero(call.Args[0]) || c.index.IsNil(call.Args[0]) {
			continue
		}
		d, ok := c.index.DeclarationOf(v, use)
		if !ok || !c.dropsWrapped(d, call) {
			continue
		}
		f := omitter{Declaration: d, kind: jsonmodel.KindOf(c.pass.TypesInfo.TypeOf(call.Args[0])), option: jsonmodel.OptionOmitZero}
		// No edit to the tag will do: without the option, an unset value is sent as null.
		finding := rule.Finding{Pos: call.Pos(), End: call.End(), Subject: c.subject(f), Fields: []*types.Var{v}}
		finding.Message = fmt.Sprintf("%s is set to %s, but omitzero drops %s as if it were unset; use a pointer or nulljson.Optional",
			finding.Subject, types.ExprString(call), f.dropped())
		return finding, true
	}
	return rule.Finding{}, false
}

func (c *checker) dropsWrapped(d fielduse.Declaration, at ast.Node) bool {
	sites, codec := c.pass.Flow.Use(d.Var), c.pass.Flow.Codec(at.Pos())
	if len(sites.Encodes) > 0 {
		codec = sites.Encodes[0].Codec
	}
	return d.Role == jsonmodel.Keyed && d.Tag.OmitZero && codec.HonoursOmitZero() &&
		!jsonmodel.CustomEncoding(d.Owner) && (len(sites.Encodes) > 0 || len(sites.Decodes) == 0)
}
