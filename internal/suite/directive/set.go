package directive

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule describes the findings about directives. It has no Run, since they
// depend on what all other rules have found.
var Rule = rule.Rule{
	Name:    "directive",
	Preset:  config.PresetBugs,
	Summary: "an ignore directive that is malformed, names an unknown rule or silences nothing",
	Doc: "A `" + usage + "` comment that does nothing misleads its readers,\n" +
		"and one that has outlived its finding would hide the next fault in the same place.\n" +
		"\n" +
		"```go\n" +
		"type User struct {\n" +
		"\t//nulljsonlint:ignore nullable clients expect null\n" +
		"\tNick *string `json:\"nick,omitempty\"` // never null, so nothing to silence\n" +
		"}\n" +
		"```\n" +
		"\n" +
		"The rule is silent about `//nolint` comments, about a directive for a rule that is switched off,\n" +
		"and about what a directive silences in a package that does not compile.\n" +
		"\n" +
		"There is no automatic fix: correct the directive or remove it.\n",
}

// A Set holds the directives of one package, and what they have silenced.
type Set struct {
	fset   *token.FileSet
	all    []*directive
	byFile map[*token.File][]*directive
	used   map[use]bool
}

// A use is a directive with one of its rules; for nolint, with none.
type use struct {
	directive *directive
	rule      config.RuleName
}

// Read collects the directives in files.
func Read(fset *token.FileSet, files []*ast.File) *Set {
	s := &Set{fset: fset, byFile: map[*token.File][]*directive{}, used: map[use]bool{}}
	for _, file := range files {
		if tokenFile := fset.File(file.FileStart); tokenFile != nil && file.Package.IsValid() {
			s.byFile[tokenFile] = directivesOf(tokenFile, file)
			s.all = append(s.all, s.byFile[tokenFile]...)
		}
	}
	return s
}

// Silences reports whether a directive covers the finding, or the declaration
// of a field that it is about. Every such directive then counts as used.
func (s *Set) Silences(finding rule.Finding) bool {
	if len(s.all) == 0 {
		return false
	}
	silenced := false
	visit := func(pos token.Pos, applies func(*directive) bool) {
		file := s.fset.File(pos)
		if len(s.byFile[file]) == 0 {
			return
		}
		at := line(file, pos)
		for _, d := range s.byFile[file] {
			switch {
			case !d.covers(at) || !applies(d):
			case d.nolint:
				s.used[use{directive: d}], silenced = true, true
			case slices.Contains(d.rules, finding.Rule):
				s.used[use{d, finding.Rule}], silenced = true, true
			}
		}
	}
	visit(finding.Pos, func(*directive) bool { return true })
	for _, field := range finding.Fields {
		// Neither of these was written with one field's null in mind.
		visit(field.Pos(), func(d *directive) bool { return !d.wholeFile && !d.blanket })
	}
	return silenced
}

// UsedNolints returns the positions of the nolint comments that have silenced a finding.
func (s *Set) UsedNolints() []token.Pos {
	var positions []token.Pos
	for _, d := range s.all {
		if d.nolint && s.used[use{directive: d}] {
			positions = append(positions, d.comment.Pos())
		}
	}
	return positions
}

// Faults returns the findings about the directives themselves. Only the rules
// in ran are expected to have had something to silence.
func (s *Set) Faults(known, ran []config.RuleName) []rule.Finding {
	var findings []rule.Finding
	for _, d := range s.all {
		report := func(subject, message string) {
			findings = append(findings, rule.Finding{
				Rule: Rule.Name, Pos: d.comment.Pos(), End: d.comment.End(), Subject: subject, Message: message,
			})
		}
		if d.malformed != nil {
			report("malformed", d.malformed.Error())
		}
		for _, name := range d.rules {
			switch {
			case !slices.Contains(known, name):
				report("unknown "+string(name), "directive names an "+config.Unknown("rule", name, known).Error())
			case slices.Contains(ran, name) && !s.used[use{d, name}]:
				report("unused "+string(name), fmt.Sprintf("directive silences no %s finding; %s", name, d.remedy()))
			}
		}
	}
	return findings
}

func (d *directive) remedy() string {
	if len(d.rules) > 1 {
		return "take the rule off its list"
	}
	return "remove it"
}
