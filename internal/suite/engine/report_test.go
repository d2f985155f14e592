package engine

import (
	"go/token"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/rule"
)

func TestChoose(t *testing.T) {
	fixes := []rule.Fix{
		{Title: "any"},
		{Title: "omit", Policy: config.PolicyOmit},
		{Title: "slice", Policy: config.PolicyZero, Retype: &edit.Retype{Wrapper: edit.WrapSlice}},
		{Title: "orzero", Policy: config.PolicyZero, Retype: &edit.Retype{Wrapper: edit.WrapOrZero}},
	}
	for policy, want := range map[config.Policy][]string{
		config.PolicyOmit:  {"omit", "any"},
		config.PolicyNull:  {"any"},
		config.PolicyZero:  {"slice", "orzero", "any"},
		config.PolicyBlank: {"slice", "any"},
	} {
		var got []string
		for _, fix := range Choose(fixes, policy) {
			got = append(got, fix.Title)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", policy, got, want)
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
			{Title: "unimportable", Policy: config.PolicyZero, Retype: &edit.Retype{Wrapper: edit.WrapOrZero}},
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
