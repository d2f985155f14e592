// Package report prints findings, for people and for programs.
package report

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A Report is everything that a run has to say.
type Report struct {
	Findings []check.Finding
	Failures []check.Failure
	// Applied are the fixes that -fix or -diff made.
	Applied []check.Applied
	// Unmatched has an error for each pattern that names no package.
	Unmatched []error
	Gaps      []check.Gap
	// Packages is how many were named, and Accepted how many findings the baseline hides.
	Packages, Accepted int

	Rules   []rule.Rule
	Version string
	// Files is the text that places refer to.
	Files source.View
	// Dir is the working directory, and Root that of the repository around it.
	Dir, Root string
}

// Write prints the findings in a format. Only text takes notice of the style.
func (r *Report) Write(w io.Writer, format config.Format, style Style) error {
	var out bytes.Buffer
	var err error
	switch format {
	case config.FormatJSON:
		err = writeJSON(&out, r.asJSON())
	case config.FormatSARIF:
		err = writeJSON(&out, r.asSARIF())
	case config.FormatGitHub:
		r.github(&out)
	case config.FormatText:
		r.text(&out, style)
	}
	if err != nil || out.Len() == 0 {
		return err
	}
	_, err = w.Write(out.Bytes())
	return err
}

// advisory reports whether a rule's findings are advice and not faults.
func (r *Report) advisory(name config.RuleName) bool {
	for _, known := range r.Rules {
		if known.Name == name {
			return known.Preset != config.PresetBugs && known.Preset != ""
		}
	}
	return false
}

// place spells the start of a span as path:line:column.
func (r *Report) place(at source.Span) string {
	return fmt.Sprintf("%s:%d:%d", source.Relative(r.Dir, at.Path), at.Start.Line, at.Start.Column)
}

// placed puts the place, if there is one, before a message.
func (r *Report) placed(at source.Span, message string) string {
	if at.Path == "" {
		return message
	}
	return r.place(at) + ": " + message
}

func slashed(dir, path string) string { return filepath.ToSlash(source.Relative(dir, path)) }

func headline(failure check.Failure) string {
	if failure.Broken {
		return "package " + failure.Package + " does not compile, so it was not checked"
	}
	return "package " + failure.Package + " could not be checked"
}

// columnIn returns the column of p when the text before it is measured by
// length. A place in a file that cannot be read keeps its column in bytes.
func (r *Report) columnIn(length func(string) int, path string, p source.Point) int {
	text, err := r.Files.Text(path)
	before, _, ok := source.LineAt(text, p)
	if err != nil || !ok {
		return max(p.Column, 1)
	}
	return length(string(before)) + 1
}

// Count spells a number of things, as in "1 file" and "2 files".
func Count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	if stem, ok := strings.CutSuffix(thing, "ry"); ok {
		return fmt.Sprintf("%d %sries", n, stem)
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
