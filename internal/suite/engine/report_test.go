package engine

import (
	"go/token"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func TestChoose(t *testing.T) {
	review, breaks := safety.Verdict{Reason: "why"}, safety.Verdict{Reason: "why", Breaks: true}
	byPolicy := []JudgedFix{
		{}, {Policy: config.PolicyOmit}, {Policy: config.PolicyZero, Wrapper: edit.WrapSlice}, {Policy: config.PolicyZero, Wrapper: edit.WrapOrZero},
	}
	for name, test := range map[string]struct {
		fixes           []JudgedFix
		policy          config.Policy
		offered, chosen []int
	}{
		"omit":                             {byPolicy, config.PolicyOmit, []int{0, 1, 2, 3}, []int{1, 0}},
		"null":                             {byPolicy, config.PolicyNull, []int{0, 1, 2, 3}, []int{0}},
		"zero":                             {byPolicy, config.PolicyZero, []int{0, 1, 2, 3}, []int{2, 3, 0}},
		"blank":                            {byPolicy, config.PolicyBlank, []int{0, 1, 2, 3}, []int{2, 0}},
		"a safe fix needs no substitute":   {[]JudgedFix{{}, {Substitute: true}}, config.PolicyOmit, []int{0}, []int{0}},
		"a safe substitute goes first":     {[]JudgedFix{{Verdict: review}, {Substitute: true}}, config.PolicyOmit, []int{0, 1}, []int{1, 0}},
		"a substitute that is no safer":    {[]JudgedFix{{Verdict: review}, {Substitute: true, Verdict: review}}, config.PolicyOmit, []int{0}, []int{0}},
		"a fix that breaks a build is out": {[]JudgedFix{{Verdict: breaks}}, config.PolicyOmit, nil, nil},
	} {
		if got := Choose(test.fixes, test.policy); !slices.Equal(got.Offered, test.offered) || !slices.Equal(got.Chosen, test.chosen) {
			t.Errorf("%s: got %+v, want %v and %v", name, got, test.offered, test.chosen)
		}
	}
}

// A replacer makes the edit that replaces the first old in the source.
type replacer func(old, text string) analysis.TextEdit

// offered returns the fixes that a reporter offers for findings with the given fixes.
func offered(t *testing.T, offer Offer, policy config.Policy, source string, fixes func(replacer) [][]rule.Fix) [][]analysis.SuggestedFix {
	t.Helper()
	fixer := rule.Rule{Name: "fixer", Run: func(p *rule.Pass) (findings []rule.Finding) {
		start := p.Files[0].FileStart
		for i, alternatives := range fixes(func(old, text string) analysis.TextEdit {
			pos := start + token.Pos(strings.Index(source, old))
			return analysis.TextEdit{Pos: pos, End: pos + token.Pos(len(old)), NewText: []byte(text)}
		}) {
			findings = append(findings, rule.Finding{Pos: start + token.Pos(i), Message: "m", Fixes: alternatives})
		}
		return findings
	}}
	var all [][]analysis.SuggestedFix
	report := func(pass *analysis.Pass, result *Result) {
		reporter := Reporter{Offer: offer, CanImport: func(*analysis.Pass, string) bool { return false }}
		for _, diagnostic := range reporter.Diagnostics(pass, result) {
			all = append(all, diagnostic.SuggestedFixes)
		}
	}
	listed(t, analyse(t, Options{Rules: []rule.Rule{fixer}, Report: report}, config.Values{Policy: policy}, "-- a.go --\n"+source))
	return all
}

func titles(all [][]analysis.SuggestedFix) string {
	var findings []string
	for _, fixes := range all {
		var names []string
		for _, fix := range fixes {
			names = append(names, fix.Message)
		}
		findings = append(findings, strings.Join(names, ","))
	}
	return strings.Join(findings, "|")
}

func fix(title string, policy config.Policy, edits ...analysis.TextEdit) rule.Fix {
	return rule.Fix{Title: title, Policy: policy, Edits: edits}
}

func TestOffers(t *testing.T) {
	fixes := func(replace replacer) [][]rule.Fix {
		return [][]rule.Fix{{
			fix("omit", config.PolicyOmit, replace("1", "2")),
			fix("null", config.PolicyNull, replace("1", "3")),
			{Title: "unimportable", Policy: config.PolicyZero, Retypes: []edit.Retype{{Wrapper: edit.WrapOrZero}}},
		}}
	}
	for _, test := range []struct {
		offer  Offer
		policy config.Policy
		want   string
	}{
		{OfferAll, config.PolicyNull, "null,omit"},
		{OfferAll, config.PolicyZero, "omit,null"},
		{OfferFirst, config.PolicyNull, "null,omit"},
		{OfferFirst, config.PolicyZero, ""},
		{OfferOne, config.PolicyNull, "null"},
		{OfferOne, config.PolicyZero, ""},
	} {
		if got := titles(offered(t, test.offer, test.policy, "package p\nvar x = 1\n", fixes)); got != test.want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}

func TestOneFixEachCanBeAppliedTogether(t *testing.T) {
	const source = "package p\nimport \"dep\"\nvar a dep.T\nvar b dep.T\nvar c, d = 10+20, 30\n"
	got := titles(offered(t, OfferOne, "", source, func(replace replacer) [][]rule.Fix {
		addImport := replace("package p", "package p\nimport \"other\"")
		return [][]rule.Fix{
			{fix("first", "", addImport, replace("a dep.T", "a other.T"))},
			{fix("same import", "", addImport, replace("10", "11"))},
			{fix("overlaps", "", replace("30", "31"), replace("10+20", "0"))},
			{fix("touches", "", replace("+", "-"))},
			{fix("strands the import", "", replace("b dep.T", "b int"))},
			{fix("apart", "", replace("30", "32"))},
		}
	}))
	if want := "first|same import||||apart"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEditsKeepLineEnds(t *testing.T) {
	got := offered(t, OfferAll, "", "package p\r\nvar x = 1\r\n", func(replace replacer) [][]rule.Fix {
		return [][]rule.Fix{{fix("f", "", replace("1", "1\nvar y = 2"))}}
	})
	if text := string(got[0][0].TextEdits[0].NewText); text != "1\r\nvar y = 2" {
		t.Errorf("got %q", text)
	}
}

func TestGroups(t *testing.T) {
	grouper := rule.Rule{Name: "grouper", Run: func(p *rule.Pass) (findings []rule.Finding) {
		group := rule.Group{First: p.Files[0].Decls[0].Pos(), Note: "too"}
		for _, file := range p.Files {
			shared := analysis.TextEdit{Pos: file.Name.End(), End: file.Name.End(), NewText: []byte(";")}
			for _, decl := range file.Decls {
				own := analysis.TextEdit{Pos: decl.End(), End: decl.End(), NewText: []byte(";")}
				findings = append(findings, rule.Finding{Pos: decl.Pos(), Message: "m", Group: group, Fixes: []rule.Fix{fix("f", "", shared, own)}})
			}
		}
		return findings
	}}
	const files = "-- a.go --\npackage p\nvar a int //nulljsonlint:ignore grouper\nvar b int\nvar c int\n-- b.go --\npackage p\nvar d int\n"
	type shown struct{ line, related, edits int }
	for eachPlace, want := range map[bool][]shown{false: {{3, 2, 3}}, true: {{3, 0, 2}, {4, 0, 2}, {2, 0, 2}}} {
		var got []shown
		report := func(pass *analysis.Pass, result *Result) {
			for _, d := range (Reporter{EachPlace: eachPlace}).Diagnostics(pass, result) {
				got = append(got, shown{pass.Fset.Position(d.Pos).Line, len(d.Related), len(d.SuggestedFixes[0].TextEdits)})
			}
		}
		listed(t, analyse(t, Options{Rules: []rule.Rule{grouper}, Report: report}, config.Values{}, files))
		if !slices.Equal(got, want) {
			t.Errorf("EachPlace %v: got %v, want %v", eachPlace, got, want)
		}
	}
}
