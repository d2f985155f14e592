package lostvalue

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// pointedAtEmpty reports a pointer that is set to an empty value in order to
// send it, where omitempty goes by the JSON and drops it, as v2's does.
func (c *checker) pointedAtEmpty(v *types.Var) (rule.Finding, bool) {
	pointee := jsonmodel.Deref(v.Type())
	if !v.Exported() || !jsonmodel.IsPointer(v.Type()) || jsonmodel.CustomEncoding(pointee) || !c.dropsEmptyJSON(v) {
		return rule.Finding{}, false
	}
	uses := c.index.Uses(v)
	for _, use := range uses[:min(len(uses), maxUses)] {
		if use.Kind != fielduse.Set || use.Func == nil || !c.pointsToEmpty(use.Value) {
			continue
		}
		d, ok := c.index.DeclarationOf(v, use)
		f := omitter{Declaration: d, kind: jsonmodel.KindOf(pointee), option: jsonmodel.OptionOmitEmpty, sites: c.pass.Flow.Use(v)}
		if !ok || d.Role != jsonmodel.Keyed || !d.Tag.OmitEmpty || jsonmodel.CustomEncoding(d.Owner) || !f.collection() && f.kind != jsonmodel.String ||
			c.onlyStarts(f, use) || slices.ContainsFunc(c.messageOf(use).calls, func(call *ast.CallExpr) bool { return c.decodeCalls[call] }) {
			continue
		}
		finding := c.finding(f, use.At.Node(), "set here")
		finding.Message = fmt.Sprintf("%s is pointed at %s in %s, but json/v2's omitempty drops %s, so it is never sent; tag it omitzero in place of omitempty",
			finding.Subject, f.zeroWord(), use.Func.Name.Name, f.dropped())
		return finding, true
	}
	return rule.Finding{}, false
}

func (c *checker) dropsEmptyJSON(v *types.Var) bool {
	sites := c.pass.Flow.Use(v)
	if len(sites.Encodes) == 0 {
		return len(sites.Decodes) == 0 && c.pass.Settings.Dialect == jsonmodel.V2
	}
	return slices.ContainsFunc(sites.Encodes, func(site *flow.Site) bool { return !site.Codec.Has(jsonmodel.LegacyOmitEmpty) })
}

// pointsToEmpty recognises new(""), &[]T{}, the address of a variable that stays empty, and a helper such as ptr("").
func (c *checker) pointsToEmpty(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if v := c.index.Var(e.X); v != nil && e.Op == token.AND {
			initial, known := c.index.Initial(v)
			return v.Kind() == types.LocalVar && known && (initial == nil || c.isZero(initial)) && len(c.index.Refs(v)) == 1
		}
		return c.isZero(e.X)
	case *ast.CallExpr:
		if len(e.Args) != 1 {
			return false
		}
		if c.index.Builtin(e) == "new" {
			return c.index.HoldsNothing(e) || c.isZero(e.Args[0])
		}
		return c.isZero(e.Args[0]) && c.onlyTakesAddress(c.index.Callee(e))
	}
	return false
}

// onlyTakesAddress tells a helper that returns a pointer to its argument from one that makes "" nil.
// Of another package's function only the signature shows, and a type parameter without a constraint leaves it no way to test.
func (c *checker) onlyTakesAddress(fn *types.Func) bool {
	if fn == nil || fn.Signature().Params().Len() != 1 || fn.Signature().Results().Len() != 1 {
		return false
	}
	param := fn.Origin().Signature().Params().At(0)
	if !types.Identical(fn.Origin().Signature().Results().At(0).Type(), types.NewPointer(param.Type())) {
		return false
	}
	if _, ours := c.index.Decl(fn); ours {
		uses := c.index.Uses(param)
		return len(uses) == 1 && (uses[0].Kind == fielduse.Address || uses[0].Kind == fielduse.Read)
	}
	constraint, isGeneric := param.Type().Underlying().(*types.Interface)
	return isGeneric && constraint.Empty()
}
