package check

import (
	"go/token"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A surveyed is a field, by where it is declared, as one rule sees it. With no position it stands for every field.
type surveyed struct {
	rule  config.RuleName
	field token.Position
}

// A survey is the evidence of one package or of several.
type survey map[surveyed]rule.Evidence

func resolveSurveys(g *load.Graph, rules []rule.Rule, surveys map[config.RuleName]rule.Survey) survey {
	resolved := survey{}
	for _, r := range rules {
		if r.Survey != nil && surveys[r.Name] == nil {
			resolved[surveyed{rule: r.Name}] = rule.Partial
		}
		for field, evidence := range surveys[r.Name] {
			key := surveyed{rule: r.Name}
			if field != nil {
				key.field = g.Fset().Position(field.Pos())
			}
			resolved[key] |= evidence
		}
	}
	return resolved
}

// gather returns the findings that concern the named packages, in the light of all the others.
func gather(g *load.Graph, byPackage map[*load.Package]checked) []Finding {
	var all []Finding
	evidence, silenced := survey{}, map[string]bool{}
	for _, p := range g.Packages {
		all = append(all, byPackage[p].findings...)
		for key, e := range byPackage[p].survey {
			evidence[key] |= e
		}
		for _, cause := range byPackage[p].silencedCauses {
			silenced[cause] = true
		}
	}
	all = arrange(slices.DeleteFunc(all, func(f Finding) bool {
		return silenced[f.link.Echoes] || f.unless != nil && f.unless(evidence[surveyed{f.Rule, f.field}]|evidence[surveyed{rule: f.Rule}])
	}))
	atCause := map[string]*Finding{}
	for _, f := range all {
		for _, cause := range f.link.Causes {
			if atCause[cause] == nil && !f.Hidden {
				atCause[cause] = &f
			}
		}
	}
	for i := range all {
		all[i].standIn = atCause[all[i].link.Echoes]
	}
	return slices.DeleteFunc(all, func(f Finding) bool { return f.link.OnlyEchoed || !f.Named && !f.Shown().Named })
}
