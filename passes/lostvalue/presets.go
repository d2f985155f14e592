package lostvalue

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// replacedByDefault reports a field whose zero is left out on writing and
// comes back as a default on reading.
func (c *checker) replacedByDefault(f omitter) (rule.Finding, bool) {
	if len(f.sites.Encodes) == 0 || !c.zeroIsAValue(f) {
		return rule.Finding{}, false
	}
	for _, site := range f.sites.Decodes {
		if preset, ok := c.presetsOf(site)[f.Var.Origin()]; ok {
			finding := c.finding(f, preset, "the default is set here")
			finding.Related = append(finding.Related, fielduse.Note(site.Syntax, "decoded here"))
			finding.Message = roundTripMessage(finding.Subject, f, types.ExprString(preset))
			return finding, true
		}
	}
	return rule.Finding{}, false
}

func roundTripMessage(subject string, f omitter, preset string) string {
	advice := "remove " + f.option
	if f.collection() {
		advice = f.advice()
	}
	return fmt.Sprintf("%s comes back as its default, %s, after %s drops %s; %s", subject, preset, f.option, f.dropped(), advice)
}

// zeroIsAValue reports false where the zero stands for "not set": in a string,
// or in a field whose zero the package replaces or rejects.
func (c *checker) zeroIsAValue(f omitter) bool {
	return f.kind != jsonmodel.String && !slices.ContainsFunc(c.index.Uses(f.Var), func(use fielduse.Use) bool {
		return c.index.Defaults(f.Var, use) || f.kind != jsonmodel.Bool && c.index.Rejects(use.At) && c.failsThere(use)
	})
}

func (c *checker) failsThere(test fielduse.Use) bool {
	b, _ := c.index.BranchesOf(test.At)
	body := astquery.Statements(b.Zero)
	ret, ok := body[len(body)-1].(*ast.ReturnStmt)
	return ok && slices.ContainsFunc(ret.Results, func(e ast.Expr) bool {
		t := c.pass.TypesInfo.TypeOf(e)
		return t != nil && !c.index.IsNil(e) && jsonmodel.ImplementsError(t)
	})
}

// presetsOf returns the constants other than zero, and the lists, that a decode's target holds beforehand, by field.
func (c *checker) presetsOf(site *flow.Site) map[*types.Var]ast.Expr {
	presets, ok := c.presets[site]
	if ok {
		return presets
	}
	presets = map[*types.Var]ast.Expr{}
	for _, preset := range c.index.Presets(site.Arg) {
		list, isLiteral := preset.Value.(*ast.CompositeLit)
		if isLiteral && len(list.Elts) > 0 && jsonmodel.KindOf(jsonmodel.Deref(preset.Field.Type())) == jsonmodel.Slice ||
			c.pass.TypesInfo.Types[preset.Value].Value != nil {
			presets[preset.Field] = preset.Value
		}
	}
	c.presets[site] = presets
	return presets
}
