package report

import (
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
)

// The JSON format is a promise: within a version, members may be added, but
// none is removed, renamed or given another meaning. No member is ever null.
const jsonVersion = 1

type jsonReport struct {
	Version  int           `json:"version"`
	Findings []jsonFinding `json:"findings"`
	Errors   []jsonError   `json:"errors"`
	Gaps     []jsonGap     `json:"gaps,omitempty"`
}

type jsonFinding struct {
	Rule        config.RuleName `json:"rule"`
	Severity    string          `json:"severity"`
	Message     string          `json:"message"`
	Package     string          `json:"package"`
	Subject     string          `json:"subject"`
	Kind        string          `json:"kind,omitempty"`
	Unlikely    string          `json:"unlikely,omitempty"`
	Fingerprint string          `json:"fingerprint"`
	Location    jsonLocation    `json:"location"`
	Related     []jsonNote      `json:"related"`
	Fixes       []jsonFix       `json:"fixes"`
	NotFixed    jsonNote        `json:"notFixed,omitzero"`
}

type jsonLocation struct {
	File  string    `json:"file"`
	Start jsonPoint `json:"start"`
	End   jsonPoint `json:"end"`
}

type jsonPoint struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

type jsonNote struct {
	Message  string       `json:"message"`
	Location jsonLocation `json:"location,omitzero"`
}

type jsonFix struct {
	Title     string        `json:"title"`
	Policy    config.Policy `json:"policy,omitempty"`
	Preferred bool          `json:"preferred"`
	Safety    safety        `json:"safety"`
	Review    jsonNote      `json:"review,omitzero"`
	Before    string        `json:"before"`
	After     string        `json:"after"`
	Wrapper   edit.Wrapper  `json:"wrapper,omitempty"`
	Edits     []jsonEdit    `json:"edits"`
}

type jsonEdit struct {
	Location jsonLocation `json:"location"`
	// Offset and Length count the bytes of the file as saved.
	Offset  int    `json:"offset"`
	Length  int    `json:"length"`
	NewText string `json:"newText"`
}

type jsonError struct {
	Package  string       `json:"package,omitempty"`
	Message  string       `json:"message"`
	Location jsonLocation `json:"location,omitzero"`
}

type jsonGap struct {
	Reason   check.GapReason `json:"reason"`
	Name     string          `json:"name"`
	Budget   string          `json:"budget,omitempty"`
	Message  string          `json:"message"`
	Location jsonLocation    `json:"location,omitzero"`
}

func (r *Report) asJSON() jsonReport {
	document := jsonReport{Version: jsonVersion, Findings: []jsonFinding{}, Errors: []jsonError{}}
	saved := r.savedFiles()
	for _, f := range r.Findings {
		finding := jsonFinding{
			Rule: f.Rule, Severity: "warning", Message: f.Message,
			Package: f.Package, Subject: f.Subject, Kind: f.Kind, Unlikely: f.Unlikely, Fingerprint: f.Fingerprint,
			Location: r.jsonLocation(f.At), Related: []jsonNote{}, Fixes: []jsonFix{},
		}
		if r.advisory(f.Rule) || f.Unlikely != "" {
			finding.Severity = "info"
		}
		for _, related := range f.Related {
			finding.Related = append(finding.Related, jsonNote{related.Message, r.jsonLocation(related.At)})
		}
		for _, fix := range f.Fixes {
			finding.Fixes = append(finding.Fixes, r.jsonFix(saved, fix, preferred(f, fix)))
		}
		if note := f.NotFixed; note != nil {
			finding.NotFixed = jsonNote{note.Message, r.jsonLocation(note.At)}
		}
		document.Findings = append(document.Findings, finding)
	}
	for _, err := range r.Unmatched {
		document.Errors = append(document.Errors, jsonError{Message: err.Error()})
	}
	for _, failure := range r.Failures {
		for _, e := range failure.Errors {
			document.Errors = append(document.Errors, jsonError{failure.Package, e.Message, r.jsonLocation(e.At)})
		}
	}
	for _, gap := range r.Gaps {
		document.Gaps = append(document.Gaps, jsonGap{gap.Reason, gap.Name, gap.Budget, gap.Message, r.jsonLocation(gap.At)})
	}
	return document
}

func (r *Report) jsonFix(saved func(string) savedFile, fix check.Fix, isPreferred bool) jsonFix {
	out := jsonFix{
		Title: fix.Title, Policy: fix.Policy, Preferred: isPreferred, Safety: safetyOf(fix),
		Before: fix.Before, After: fix.After, Wrapper: fix.Wrapper(), Edits: []jsonEdit{},
	}
	if note := fix.Review; note != nil {
		out.Review = jsonNote{note.Message, r.jsonLocation(note.At)}
	}
	for _, e := range fix.Edits {
		file := saved(e.Path)
		start := file.offset(e.Start)
		out.Edits = append(out.Edits, jsonEdit{r.jsonLocation(e.Span), start, file.offset(e.End) - start, file.text(e.NewText)})
	}
	return out
}

func (r *Report) jsonLocation(at source.Span) jsonLocation {
	if at.Path == "" {
		return jsonLocation{}
	}
	return jsonLocation{slashed(r.Dir, at.Path), jsonPoint{at.Start.Line, at.Start.Column}, jsonPoint{at.End.Line, at.End.Column}}
}

// A savedFile translates edits of clean text into edits of the file on disk.
type savedFile struct {
	lineStarts []int
	lineEnd    string
}

func (f savedFile) offset(p source.Point) int {
	if p.Line > len(f.lineStarts) {
		return p.Offset
	}
	return f.lineStarts[p.Line-1] + p.Column - 1
}

func (f savedFile) text(clean string) string { return strings.ReplaceAll(clean, "\n", f.lineEnd) }

// savedFiles returns a function that looks at each file only once.
func (r *Report) savedFiles() func(path string) savedFile {
	seen := map[string]savedFile{}
	return func(path string) savedFile {
		saved, ok := seen[path]
		if !ok {
			saved.lineEnd = "\n"
			if file, err := r.Files.Saved(path); err == nil {
				saved = savedFile{file.LineStarts(), file.LineEnd()}
			}
			seen[path] = saved
		}
		return saved
	}
}
