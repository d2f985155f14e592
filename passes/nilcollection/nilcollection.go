package nilcollection

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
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
	Run:     run,
}

func run(pass *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	for _, found := range pass.Flow.NilCollections() {
		places := append([]flow.NilCollection{found}, found.Alike...)
		for _, place := range places {
			finding := findingAt(pass, place)
			if len(places) > 1 {
				finding.Group = rule.Group{First: found.Node.Pos(), Note: "it is left out here too"}
				finding.Fixes = slices.DeleteFunc(finding.Fixes, func(fix rule.Fix) bool { return fix.Substitute })
			}
			findings = append(findings, finding)
		}
	}
	return findings
}

func findingAt(pass *rule.Pass, found flow.NilCollection) rule.Finding {
	finding := rule.Finding{
		Pos: found.Node.Pos(), End: found.Node.End(),
		Message: message(pass, found),
		Subject: pass.Flow.FuncName(found.Node.Pos()) + ": " + name(found),
		Fixes:   fixes(pass, found),
	}
	for _, null := range found.Nulls {
		if null.Field != nil && !null.Element {
			finding.Fields = append(finding.Fields, null.Field)
		}
	}
	if first := found.Nulls[0]; first.Sent.IsValid() && (first.Sent < finding.Pos || first.Sent >= finding.End) {
		finding.Related = []analysis.RelatedInformation{{Pos: first.Sent, Message: whereSent(first)}}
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
		} else if found.Cause == trace.Library {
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

func message(pass *rule.Pass, found flow.NilCollection) string {
	first := found.Nulls[0]
	verb := "encodes as"
	if first.Encoded {
		verb = "is sent as"
	}
	effect := fmt.Sprintf("%s %s %s", name(found), verb, wire(first))
	if found.Elsewhere.Harm != "" {
		effect += " by " + found.Elsewhere.Harm
	}
	if first.Slips {
		return fmt.Sprintf("%s: a nil %s in an interface is not == nil, so it passes the test meant to catch it; pass an untyped nil instead", effect, first.Kind)
	}
	if cause := cause(found); cause != "" {
		effect += " " + cause
	}
	var others []string
	for _, null := range found.Nulls[1:] {
		if null.Name != "" && null.Name != first.Name && !slices.Contains(others, null.Name) {
			others = append(others, null.Name)
		}
	}
	return effect + likewise(others) + "; " + wayOut(pass, found)
}

func wire(null flow.Null) string {
	if null.Key == "" {
		return "null"
	}
	return jsonpath.Quote(null.Key) + ":null"
}

func cause(found flow.NilCollection) string {
	first := found.Nulls[0]
	if found.Cause == trace.Undecoded {
		return "when the JSON that is decoded " + whereDecoded(found) + " has no " + found.When
	}
	if found.Elsewhere.Source != "" {
		return "when it gets the nil from " + found.Elsewhere.Source
	}
	if found.Source != "" && first.Name != "" {
		if found.When == "" {
			return "when " + found.Source + " leaves it nil"
		}
		return "when " + found.Source + " finds nothing"
	}
	switch start := found.Start.(type) {
	case *ast.CompositeLit:
		if found.When == "" {
			return "because this literal leaves it out"
		}
	case *ast.Ident:
		if start.Name == "nil" && first.Name == "" && found.When == "" {
			return ""
		}
		if start.Name == "nil" && found.When == "" {
			return "when it gets this nil"
		}
		if found.When == "" && first.Name != "" {
			return "when nothing is put in " + strings.Join(append([]string{start.Name}, first.Inside...), ".")
		}
	case nil:
		return "when there is nothing in it"
	}
	return "when " + cmp.Or(found.When, "nothing is put in it")
}

func whereDecoded(found flow.NilCollection) string {
	switch {
	case found.Start != nil:
		return "here"
	case found.Elsewhere.Source != "":
		return "at " + found.Elsewhere.Source
	}
	return "for it"
}

func likewise(others []string) string {
	const shown = 2
	switch {
	case len(others) == 0:
		return ""
	case len(others) > shown:
		return fmt.Sprintf(" (%d more fields too)", len(others))
	}
	return " (" + strings.Join(others, " and ") + " too)"
}

func wayOut(pass *rule.Pass, found flow.NilCollection) string {
	first := found.Nulls[0]
	if found.Cause == trace.Made {
		return "give each element an empty " + first.Kind.String()
	}
	if found.Cause == trace.Undecoded {
		return "make it an empty " + first.Kind.String() + " after decoding"
	}
	t := typeInside(found.Type, first.Inside)
	if t == nil {
		return "replace the nil with an empty " + first.Kind.String()
	}
	empty := types.TypeString(t, func(pkg *types.Package) string {
		if pkg == pass.Pkg {
			return ""
		}
		return pkg.Name()
	}) + "{}"
	const longest = 48
	if len(empty) > longest {
		empty = "an empty " + first.Kind.String()
	}
	if start, ok := found.Start.(*ast.Ident); ok && start.Name == "nil" {
		return "use " + empty
	}
	return "start it as " + empty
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
