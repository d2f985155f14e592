package jsonv2

import (
	"fmt"
	"go/ast"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

const ignoreCase = "case:ignore"

// checkCase notes a decoded member whose key is its Go name, which few senders spell the same.
func (c *checker) checkCase(f field) {
	_, options := f.Tag.Parts()
	if f.Tag.Name != "" || slices.Contains(options, ignoreCase) || slices.Contains(options, "case:strict") || strings.ToLower(f.Name) == f.Name {
		return
	}
	declared, ours := c.declared[f.Var.Origin()]
	if !ours {
		c.add(f, change{kind: caseMatters, effect: caseEffect(f)})
		return
	}
	i := slices.IndexFunc(c.untagged, func(fields []field) bool { return c.declared[fields[0].Var.Origin()].Struct == declared.Struct })
	if i < 0 {
		c.untagged = append(c.untagged, []field{f})
	} else if !slices.ContainsFunc(c.untagged[i], func(other field) bool { return other.Var.Origin() == f.Var.Origin() }) {
		c.untagged[i] = append(c.untagged[i], f)
	}
}

func caseEffect(f field) string {
	return fmt.Sprintf("has no key in a tag, so that v1 fills it from %s too, but v2 only from %s and with no error otherwise; "+
		"tag it with the key that is sent, or pass MatchCaseInsensitiveNames(true)", strconv.Quote(strings.ToLower(f.Name)), strconv.Quote(f.Name))
}

// caseFinding reports the untagged members of one struct, at the struct.
func (c *checker) caseFinding(fields []field) rule.Finding {
	first := c.declared[fields[0].Var.Origin()]
	finding := rule.Finding{
		Pos: first.Struct.Pos(), End: first.Struct.Fields.Opening, Kind: caseMatters.String(),
		Subject: strings.TrimSuffix(first.Display, "."+first.Ident.Name),
		Message: first.Display + " " + caseEffect(fields[0]) + rule.AndOthers(len(fields)-1),
		Related: []analysis.RelatedInformation{fielduse.Note(fields[0].site.Syntax, "decoded here")},
	}
	fix := rule.Fix{
		Title: "Add " + ignoreCase + ": a key in any case is still read",
		Change: safety.Change{
			Before: safety.Member(strings.ToLower(first.Name), ""), After: safety.Member(strings.ToLower(first.Name), ""), Effects: safety.Retags,
			Review: "v2 then also takes keys that differ by _ or -, so the key that is sent makes a better tag",
		},
	}
	var edited []*ast.Field
	for _, f := range fields {
		declared := c.declared[f.Var.Origin()]
		fix.Change.Fields = append(fix.Change.Fields, declared.Var)
		if slices.Contains(edited, declared.Syntax) {
			continue
		}
		edits, ok := c.TagEdits(declared, edit.AddOption(ignoreCase))
		if !ok {
			return finding
		}
		fix.Edits, edited = append(fix.Edits, edits...), append(edited, declared.Syntax)
	}
	finding.Fixes = []rule.Fix{fix}
	return finding
}
