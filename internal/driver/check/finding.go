package check

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/rule"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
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
	Related     []Note
	// Fixes are all the alternatives. Chosen are those that -fix tries, in order.
	Fixes, Chosen []Fix
	// NotFixed says why -fix left the finding alone, if it had a fix to try.
	NotFixed *Note
}

// A Note is a remark about a place. It may have no place.
type Note struct {
	At      source.Span
	Message string
}

// A Fix has either Edits or Retype.
type Fix struct {
	Title  string
	Policy config.Policy
	Edits  []source.Edit
	Retype *Retype
}

// A Retype asks for the field declared at a place to become a wrapper type.
type Retype struct {
	Field   source.Span
	Wrapper edit.Wrapper
	// Import is the path of the package that has the wrapper.
	Import string
}

func resolve(g *load.Graph, pkg *load.Package, settings config.Settings, found rule.Finding) Finding {
	at := g.Locate(found.Pos, found.End)
	finding := Finding{
		Identity: Identity{File: pkg.FileID(at.Path), Rule: found.Rule, Subject: found.Subject},
		Package:  pkg.Path,
		At:       at,
		Message:  found.Message,
	}
	for _, related := range found.Related {
		if place := g.Locate(related.Pos, related.End); place.Path != "" {
			finding.Related = append(finding.Related, Note{At: place, Message: related.Message})
		}
	}
	if pkg.Editable() {
		finding.Fixes = resolveFixes(g, settings, found.Fixes)
		finding.Chosen = resolveFixes(g, settings, suite.Choose(found.Fixes, settings.Policy))
	}
	return finding
}

// resolveFixes leaves out the fixes that have no place in the user's text.
func resolveFixes(g *load.Graph, settings config.Settings, fixes []rule.Fix) []Fix {
	var resolved []Fix
	for _, fix := range fixes {
		next := Fix{Title: fix.Title, Policy: fix.Policy}
		if request := fix.Retype; request != nil {
			declared := request.Field.Origin().Pos()
			next.Retype = &Retype{Field: g.Locate(declared, declared), Wrapper: request.Wrapper, Import: settings.WrappersPath()}
			resolved = append(resolved, next)
		} else if edits, ok := g.Edits(fix.Edits); ok && len(edits) > 0 {
			next.Edits = edits
			resolved = append(resolved, next)
		}
	}
	return resolved
}

// arrange sorts the findings, drops repeats and gives each its fingerprint.
func arrange(findings []Finding) []Finding {
	compare := func(a, b Finding) int {
		return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message), cmp.Compare(a.Subject, b.Subject))
	}
	slices.SortFunc(findings, compare)
	findings = slices.CompactFunc(findings, func(a, b Finding) bool { return compare(a, b) == 0 })
	ranks := map[Identity]int{}
	for i := range findings {
		id := findings[i].Identity
		sum := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s\x00%d", id.File, id.Rule, id.Subject, ranks[id]))
		findings[i].Fingerprint = fmt.Sprintf("%x", sum[:16])
		ranks[id]++
	}
	return findings
}
