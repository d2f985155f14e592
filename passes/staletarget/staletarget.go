package staletarget

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/reuse"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports decode targets that carry one record's values into the next.
var Rule = rule.Rule{
	Name:    "staletarget",
	Preset:  config.PresetBugs,
	Summary: "a decode target is reused, so absent members keep the last record's values",
	Doc:     doc,
	Run:     run,
}

type checker struct{ pass *rule.Pass }

func run(pass *rule.Pass) []rule.Finding {
	c := checker{pass}
	var findings []rule.Finding
	var reported []*reuse.Target
	for t := range reuse.Targets(pass.Flow, namesReset) {
		if t.IsFresh() || slices.ContainsFunc(reported, func(other *reuse.Target) bool { return other.Call == t.Call || other.Same(t) }) {
			continue
		}
		if f, ok := c.findFault(t); ok && !c.merges(t, f) {
			reported = append(reported, t)
			findings = append(findings, c.finding(t, c.worst(t, f)))
		}
	}
	return append(findings, c.presetLists()...)
}

func namesReset(name string) bool {
	return fielduse.HasWord(name, "reset", "clear", "zero", "init", "wipe", "default", "defaults")
}

// merges reports whether the names around the decode say that it lays one document over another.
func (c checker) merges(t *reuse.Target, f fault) bool {
	if f.seen != nil && f.seen.Collects && !f.outlives {
		return false
	}
	words := []string{
		"merge", "merged", "merges", "overlay", "overlays", "layer", "layers", "layered",
		"override", "overrides", "patch", "patches", "delta", "deltas", "defaults",
	}
	if t.IsShared() || t.Lifted {
		words = append(words, "apply", "update")
	}
	names := []string{t.Func.Name(), t.Decoder().Name()}
	for _, call := range []*ast.CallExpr{t.Site.Syntax, t.Call} {
		for n := range ast.Preorder(call) {
			if id, ok := n.(*ast.Ident); ok {
				if _, isVar := c.pass.TypesInfo.Uses[id].(*types.Var); isVar {
					names = append(names, id.Name)
				}
			}
		}
	}
	return slices.ContainsFunc(names, func(name string) bool { return fielduse.HasWord(name, words...) })
}
