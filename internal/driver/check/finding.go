package check

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/token"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/engine"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// An Identity is what stays the same of a finding when lines move or its
// message is reworded. Several findings may share one.
type Identity struct {
	// File is the import path of the file's directory, then its name.
	File    string
	Rule    config.RuleName
	Subject string
}

// A Finding is a rule's finding with its places resolved, so that it keeps no
// syntax or types alive.
type Finding struct {
	Identity

	// Fingerprint stands for the identity and the finding's rank among those that share it.
	Fingerprint string
	Package     string
	At          source.Span
	Message     string
	Kind        string
	Related     []Note
	Group       Group
	// Unlikely, if set, says why the fault will hardly be met.
	Unlikely string
	// Hidden says that the settings do not ask for the finding. It is there for a baseline that has it.
	Hidden bool
	// Named says that the finding lies in a package that was named.
	Named bool
	// Replaces are the findings in whose place it is shown. A baseline that accepts one of those accepts it.
	Replaces []Identity
	// Fixes are all the alternatives. Chosen are those that suit the policy, in
	// the order that -fix tries them. Both are empty until the finding is judged.
	Fixes, Chosen []Fix
	// UnsafeFixes says that -fix also tries those that need review.
	UnsafeFixes bool
	// Withheld says why a fix is not offered, if one would break a build that is not checked.
	Withheld *Note
	// NotFixed says why -fix left the finding alone, if it had a fix to try.
	NotFixed *Note

	policy   config.Policy
	unjudged []unjudgedFix
	link     rule.Link
	symptom  rule.Symptom
	// standIn is the finding at the cause, if this one is an echo of it.
	standIn *Finding
	unless  func(rule.Evidence) bool
	field   token.Position
}

// Shown returns the finding that is shown for this one.
func (f *Finding) Shown() *Finding { return cmp.Or(f.standIn, f) }

type unjudgedFix struct {
	Fix

	substitute bool
	query      safety.Query
}

// NeedsReview returns why, if the policy has fixes for the finding and none is safe.
func (f *Finding) NeedsReview() *Note {
	if len(f.Chosen) == 0 || slices.ContainsFunc(f.Chosen, func(fix Fix) bool { return fix.Review == nil }) {
		return nil
	}
	return f.Chosen[0].Review
}

// Queries lists what Judge will ask.
func (f *Finding) Queries() []safety.Query {
	queries := make([]safety.Query, len(f.unjudged))
	for i, fix := range f.unjudged {
		queries[i] = fix.query
	}
	return queries
}

// Judge gives the finding its fixes, each with its verdict.
func (f *Finding) Judge(judge *safety.Judge) {
	fixes, judged := make([]Fix, len(f.unjudged)), make([]engine.JudgedFix, len(f.unjudged))
	for i, fix := range f.unjudged {
		verdict := judge.Verdict(fix.query)
		fixes[i], judged[i] = fix.Fix, engine.JudgedFix{Policy: fix.Policy, Wrapper: fix.Wrapper(), Substitute: fix.substitute, Verdict: verdict}
		if !verdict.Safe() {
			at := source.Point{Offset: verdict.At.Offset, Line: verdict.At.Line, Column: verdict.At.Column}
			fixes[i].Review = &Note{At: source.Span{Path: verdict.At.Filename, Start: at, End: at}, Message: verdict.Reason}
		}
		if verdict.Breaks {
			f.Withheld = fixes[i].Review
		}
	}
	choice := engine.Choose(judged, f.policy)
	for _, i := range choice.Offered {
		f.Fixes = append(f.Fixes, fixes[i])
	}
	for _, i := range choice.Chosen {
		f.Chosen = append(f.Chosen, fixes[i])
	}
	f.unjudged = nil
}

// A Note is a remark about a place. It may have no place.
type Note struct {
	At      source.Span
	Message string
}

// A Fix has either Edits or Retypes.
type Fix struct {
	Title  string
	Policy config.Policy
	// Before and After are the JSON, or what comes of it.
	Before, After string
	// Review says why the fix needs review; nil if it is safe.
	Review  *Note
	Edits   []source.Edit
	Retypes []Retype
}

// Wrapper is the type that the fix gives its first field; empty if it changes no type.
func (f Fix) Wrapper() edit.Wrapper {
	if len(f.Retypes) == 0 {
		return ""
	}
	return f.Retypes[0].Wrapper
}

// Applied is a fix that was made.
type Applied struct {
	Identity

	// Path is that of the finding's file.
	Path string
	Fix  Fix
}

// A Retype asks for the field declared at a place to become a wrapper type.
type Retype struct {
	Field   source.Span
	Wrapper edit.Wrapper
	// Import is the path of the package that has the wrapper.
	Import string
}

// resolve takes a query for each of the fixes, or none if they are not wanted.
func resolve(g *load.Graph, pkg *load.Package, settings config.Settings, found rule.Finding, queries []safety.Query) Finding {
	at := g.Locate(found.Pos, found.End)
	finding := Finding{
		Identity:    Identity{File: pkg.FileID(at.Path), Rule: found.Rule, Subject: found.Subject},
		Package:     pkg.Path,
		At:          at,
		Message:     found.Message,
		Kind:        found.Kind,
		UnsafeFixes: settings.UnsafeFixes,
		Unlikely:    found.Unlikely,
		Named:       pkg.Named,
		policy:      settings.Policy,
		link:        found.Link,
		symptom:     found.Symptom,
		unless:      found.Unless,
	}
	if found.Unless != nil {
		finding.field = g.Fset().Position(found.Fields[0].Pos())
	}
	for _, replaced := range found.Replaces {
		finding.Replaces = append(finding.Replaces, Identity{pkg.FileID(g.Locate(replaced.Pos, replaced.Pos).Path), replaced.Rule, replaced.Subject})
	}
	if first := found.Group.First; first.IsValid() {
		finding.Group = Group{First: g.Locate(first, first), Note: found.Group.Note}
	}
	for _, related := range found.Related {
		if place := g.Locate(related.Pos, related.End); place.Path != "" {
			finding.Related = append(finding.Related, Note{At: place, Message: related.Message})
		}
	}
	for i, query := range queries {
		if fix, ok := resolveFix(g, settings, found.Fixes[i]); ok && pkg.Editable() {
			finding.unjudged = append(finding.unjudged, unjudgedFix{fix, found.Fixes[i].Substitute && len(finding.unjudged) > 0, query})
		}
	}
	return finding
}

// resolveFix reports false for a fix that has no place in the user's text.
func resolveFix(g *load.Graph, settings config.Settings, fix rule.Fix) (Fix, bool) {
	resolved := Fix{Title: fix.Title, Policy: fix.Policy, Before: fix.Change.Before, After: fix.Change.After}
	for _, request := range fix.Retypes {
		declared := request.Field.Origin().Pos()
		resolved.Retypes = append(resolved.Retypes, Retype{Field: g.Locate(declared, declared), Wrapper: request.Wrapper, Import: settings.WrappersPath()})
	}
	var ok bool
	resolved.Edits, ok = g.Edits(fix.Edits)
	return resolved, ok && len(resolved.Edits)+len(resolved.Retypes) > 0
}

// arrange sorts the findings, drops repeats and gives each its fingerprint.
func arrange(findings []Finding) []Finding {
	compare := func(a, b Finding) int {
		return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message), cmp.Compare(a.Subject, b.Subject))
	}
	// Of a package's variants, one that was named has the fixes.
	slices.SortFunc(findings, func(a, b Finding) int { return cmp.Or(compare(a, b), namedFirst(a, b)) })
	findings = slices.CompactFunc(findings, func(a, b Finding) bool { return compare(a, b) == 0 })
	ranks := map[Identity]int{}
	for _, i := range FirstsThenRepeats(findings) {
		id := findings[i].Identity
		sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s\x00%d", id.File, id.Rule, id.Subject, ranks[id]))
		findings[i].Fingerprint = fmt.Sprintf("%x", sum[:16])
		ranks[id]++
	}
	return findings
}

func namedFirst(a, b Finding) int {
	switch {
	case a.Named == b.Named:
		return 0
	case a.Named:
		return -1
	}
	return 1
}
