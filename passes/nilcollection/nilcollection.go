package nilcollection

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule is the nilcollection rule.
var Rule = rule.Rule{
	Name:    "nilcollection",
	Preset:  config.PresetBugs,
	Summary: "a slice or map that can be nil is sent as null",
	Doc:     doc,
	Survey:  survey,
	Run:     run,
}

func run(pass *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	for _, found := range pass.Flow.NilCollections() {
		places := append([]flow.NilCollection{found}, found.Alike...)
		for _, place := range places {
			finding := findingAt(pass, place)
			finding.Symptom = symptomOf(found)
			if len(places) > 1 {
				finding.Group = rule.Group{First: found.Node.Pos(), Note: "it is left out here too"}
				finding.Fixes = slices.DeleteFunc(finding.Fixes, func(fix rule.Fix) bool { return fix.Substitute })
			}
			findings = append(findings, finding)
		}
	}
	return findings
}

// symptomOf is zero for a list in no field of a named type: one encoder may serve any number of those.
func symptomOf(found flow.NilCollection) rule.Symptom {
	null := found.Nulls[0]
	if !null.Encoded || !strings.Contains(null.Name, ".") {
		return rule.Symptom{}
	}
	return rule.Symptom{At: null.Sent, What: null.Name + " " + wire(null), Note: "this leaves the same member nil"}
}

func findingAt(pass *rule.Pass, found flow.NilCollection) rule.Finding {
	finding := rule.Finding{
		Pos: found.Node.Pos(), End: found.Node.End(),
		Message:  message(pass, found),
		Subject:  pass.Flow.FuncName(found.Node.Pos()) + ": " + name(found),
		Fixes:    fixes(pass, found),
		Link:     rule.Link{Causes: found.Causes, Echoes: found.Echoes, OnlyEchoed: found.OnlyEchoed},
		Unlikely: string(found.Unlikely),
		// An optional member is optional in every request: that is a matter for its declaration.
		Cedes: found.Unlikely == flow.LeftOut,
	}
	for _, null := range found.Nulls {
		if null.Field != nil && !null.Element {
			finding.Fields = append(finding.Fields, null.Field)
		}
	}
	if len(finding.Fields) == len(found.Nulls) && !slices.ContainsFunc(found.Nulls, func(null flow.Null) bool { return null.Encoded }) {
		finding.Unless = neverEncoded
	}
	isOutside := func(pos token.Pos) bool { return pos.IsValid() && (pos < finding.Pos || pos >= finding.End) }
	first := found.Nulls[0]
	for _, pos := range slices.Compact(found.Via) {
		if isOutside(pos) && pos != first.Sent {
			finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: pos, Message: "it goes on through this call"})
		}
	}
	if isOutside(first.Sent) {
		finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: first.Sent, Message: whereSent(first)})
	}
	return finding
}

func whereSent(null flow.Null) string {
	if null.Encoded {
		return "it is encoded here"
	}
	return "it leaves the function here"
}

// name says what is nil: the field that holds it, or else where it starts.
// It is part of a finding's subject, which baselines keep.
func name(found flow.NilCollection) string {
	if null := found.Nulls[0]; null.Element {
		return "an element of " + null.Name
	} else if null.Name != "" {
		return null.Name
	}
	if inside := found.Nulls[0].Inside; len(inside) > 0 && found.Source == "" {
		return inside[len(inside)-1]
	}
	switch start := found.Start.(type) {
	case *ast.Ident:
		if start.Name != "nil" {
			return start.Name
		}
	case *ast.CallExpr:
		if found.Cause == trace.Undecoded {
			return "the decoded " + found.Nulls[0].Kind.String()
		}
		if found.Cause == trace.Library {
			return "the result of " + types.ExprString(start.Fun)
		}
	case nil:
		if inside := found.Nulls[0].Inside; found.Source != "" && len(inside) > 0 {
			return inside[len(inside)-1] + " in the result of " + found.Source
		} else if found.Source != "" {
			return "the result of " + found.Source
		}
	}
	return "this nil " + found.Nulls[0].Kind.String()
}

// typeInside returns the type of the field that the names lead to, or nil.
func typeInside(t types.Type, names []string) types.Type {
	if len(names) == 0 {
		return t
	}
	if field := fieldInside(t, names); field != nil {
		return field.Type()
	}
	return nil
}

func fieldInside(t types.Type, names []string) (field *types.Var) {
	for _, name := range names {
		on := fieldsOn(t, [][]string{{name}})
		if len(on) == 0 {
			return nil
		}
		field, t = on[0], on[0].Type()
	}
	return field
}
