package sqlnull

import (
	"fmt"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports database null types in JSON.
var Rule = rule.Rule{
	Name:    "sqlnull",
	Preset:  config.PresetBugs,
	Summary: "a database null type is written and read as an object, not as null or its value",
	Doc:     doc,
	Survey:  survey,
	Run:     run,
}

func survey(p *rule.Pass) rule.Survey {
	if len(p.TypeErrors) > 0 {
		return nil
	}
	return p.SurveyFates(func(field *types.Var) bool {
		_, leaks := leakIn(field.Type(), either)
		return leaks
	})
}

// staysInGo holds for a row that the module only copies from. One package cannot tell, whatever other format the row serves.
func staysInGo(e rule.Evidence) bool { return e.NeverJSON() && e.TagsAreIdle() }

func run(p *rule.Pass) []rule.Finding {
	return append(declarations(p), calls(p)...)
}

func declarations(p *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	for _, f := range p.Fields() {
		if f.Role == jsonmodel.Ignored {
			continue
		}
		use := p.Flow.Use(f.Var)
		found, ok := leakWhereDeclared(f.Var, f.Owner, len(use.Encodes) > 0, len(use.Decodes) > 0)
		if !ok {
			continue
		}
		member, codecs := f.Member, p.CodecsOf(f)
		finding := rule.FindingOn(f)
		if len(use.Encodes)+len(use.Decodes) == 0 {
			finding.Unless = staysInGo
		}
		if f.Role == jsonmodel.Inlined {
			finding.Message = f.Display + " " + found.describeEmbedded(codecs[0]) + "; give the field a name, and a type with JSON methods"
			findings = append(findings, finding)
			continue
		}
		advice := "use a pointer, or a type with JSON methods"
		if fix, ok := optionalFix(p, f, codecs); ok {
			finding.Fixes = []rule.Fix{fix}
			advice = "use a pointer or nulljson.Optional"
		}
		finding.Message = f.Display + " " + found.describe(p, codecs[0], &member) + "; " + advice
		sites := use.Encodes
		if found.direction == reading {
			sites = use.Decodes
		}
		if len(sites) > 0 {
			call := sites[0].Syntax
			finding.Related = []analysis.RelatedInformation{{Pos: call.Pos(), End: call.End(), Message: found.direction.done() + " here"}}
		}
		findings = append(findings, finding)
	}
	return findings
}

// leakWhereDeclared judges a declaration by what its own package does with it.
func leakWhereDeclared(field *types.Var, owner types.Type, encoded, decoded bool) (leak, bool) {
	found, ok := leak{}, false
	if encoded {
		found, ok = leakIn(field.Type(), writing)
	}
	if decoded && !ok {
		found, ok = leakIn(field.Type(), reading)
	}
	if !encoded && !decoded {
		found, ok = leakIn(field.Type(), either)
		ok = ok && jsonmodel.Tagged(owner) && !either.custom(owner)
	}
	// A struct that only embeds a null type is reported where it is used.
	return found, ok && !known.LeaksSQLNull(owner)
}

func optionalFix(p *rule.Pass, f rule.Field, codecs []jsonmodel.Codec) (rule.Fix, bool) {
	column, ok := known.SQLNullOf(f.Var.Type())
	named, _ := types.Unalias(f.Var.Type()).(*types.Named)
	// A definition may have methods of its own, and Optional needs omitzero.
	if !ok || !column.Standard || named == nil || named.Obj().Pkg() != column.Valid.Pkg() || f.Var.Embedded() ||
		slices.ContainsFunc(codecs, func(c jsonmodel.Codec) bool { return !c.HonoursOmitZero() }) || known.HasSchemaMarkers(p.Files) {
		return rule.Fix{}, false
	}
	return rule.Fix{
		Title: fmt.Sprintf("Use nulljson.Optional[%s]: %q becomes null or the value instead of an object, and is left out when never set",
			p.TypeName(column.Value.Type()), f.Name),
		Retypes: []edit.Retype{{Field: f.Var, Wrapper: edit.WrapOptional}},
		Change: safety.Change{
			Before: safety.Member(f.Name, leak{column: f.Var.Type()}.outline(codecs[0])), After: "null or the value",
			Effects: safety.Retypes | safety.Rewrites | safety.Refuses, Fields: []*types.Var{f.Var},
		},
	}, true
}
