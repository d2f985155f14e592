package engine

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/directive"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
	"golang.org/x/tools/go/analysis"
)

// sift returns the findings that directives leave, with the fallbacks whose fields no other finding is about.
func (r *Result) sift(findings, fallbacks []rule.Finding, directives *directive.Set) []rule.Finding {
	// Silencing a finding must not bring up the fallback that gave way to it,
	// and a directive for that fallback is not out of date.
	claimed, ceded := map[*types.Var]bool{}, map[*types.Var][]rule.Finding{}
	var left []rule.Finding
	for _, finding := range findings {
		silenced := directives.Silences(finding)
		if silenced {
			r.SilencedCauses = append(r.SilencedCauses, finding.Link.Causes...)
		} else {
			left = append(left, finding)
		}
		for _, field := range finding.Fields {
			if finding.Cedes && !silenced {
				ceded[field.Origin()] = append(ceded[field.Origin()], finding)
			} else {
				claimed[field.Origin()] = true
			}
		}
	}
	for _, fallback := range fallbacks {
		if directives.Silences(fallback) || slices.ContainsFunc(fallback.Fields, func(field *types.Var) bool { return claimed[field.Origin()] }) {
			continue
		}
		for _, field := range fallback.Fields {
			fallback.Replaces = append(fallback.Replaces, ceded[field.Origin()]...)
		}
		left = append(left, fallback)
	}
	return left
}

// markOffstage makes the findings unlikely that lie in a sample program, or in a file which is there for tests, whatever its name.
func (r *Result) markOffstage(pass *analysis.Pass) {
	if len(r.Findings) == 0 {
		return
	}
	isDouble := isTestDouble(pass)
	for _, file := range pass.Files {
		var why string
		switch {
		case rule.IsSample(pass):
			why = "this is a sample program"
		case isDouble, helpsTests(pass, file):
			why = "this file is there to help tests"
		}
		for i := range r.Findings {
			if finding := &r.Findings[i]; finding.Unlikely == "" && astquery.Within(file, finding.Pos) {
				finding.Unlikely = why
			}
		}
	}
}

// setAside marks the unlikely findings as such, and takes them out unless the settings ask for them.
func (r *Result) setAside() {
	for i := range r.Findings {
		if finding := &r.Findings[i]; finding.Unlikely != "" {
			if finding.Message += " (unlikely: " + finding.Unlikely + ")"; !r.Settings.ReportsUnlikely() {
				finding.Fixes = nil
				r.Unlikely = append(r.Unlikely, *finding)
			}
		}
	}
	if !r.Settings.ReportsUnlikely() {
		r.Findings = slices.DeleteFunc(r.Findings, func(finding rule.Finding) bool { return finding.Unlikely != "" })
	}
}
