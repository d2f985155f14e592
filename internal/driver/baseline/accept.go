package baseline

import (
	"go/token"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
)

// A Baseline says which findings are accepted.
type Baseline map[check.Identity]Entry

// An Entry accepts the first Count findings of its identity.
type Entry struct {
	Count int
	// Wide is what format 1 means: it recorded only the first place of a group,
	// so the entry accepts the later ones too.
	Wide bool
}

// A Scope reports whether a run would have made the findings of an identity, had there been any.
type Scope func(check.Identity) bool

// Of returns the baseline that accepts exactly these findings.
func Of(findings []check.Finding) Baseline {
	b := Baseline{}
	for _, f := range findings {
		b[f.Identity] = Entry{Count: b[f.Identity].Count + 1}
	}
	return b
}

// Outside returns the entries of which a run can say nothing.
func (b Baseline) Outside(checked Scope) Baseline {
	outside := Baseline{}
	for id, entry := range b {
		if !checked(id) {
			outside[id] = entry
		}
	}
	return outside
}

// A Match is a baseline held against the findings of a run.
type Match struct {
	// Fresh are the findings that are not accepted.
	Fresh []check.Finding
	// Unlisted are those that only a wide entry for another place accepts.
	Unlisted []check.Finding
	// Left is the baseline with each count lowered by the findings that used it.
	Left Baseline
}

// Match sorts out findings, which must not yet be joined. Of several with one
// identity, the first ones count as accepted.
func (b Baseline) Match(findings []check.Finding, checked Scope) Match {
	left := maps.Clone(b)
	m := Match{Left: left}
	accepted, wideGroups := make([]bool, len(findings)), map[check.Group]bool{}
	// The second round comes when it is known which entries have no finding of their own.
	for _, entryFor := range []func(check.Identity) check.Identity{
		func(id check.Identity) check.Identity { return id },
		func(id check.Identity) check.Identity { return left.movedFrom(id, checked) },
	} {
		for _, i := range check.FirstsThenRepeats(findings) {
			f := findings[i]
			if accepted[i] {
				continue
			}
			if f.Repeats() && wideGroups[f.Group] && (left[f.Identity].Wide || left[f.Identity].Count == 0) {
				accepted[i], m.Unlisted = true, append(m.Unlisted, f)
			} else if id := entryFor(f.Identity); left[id].Count > 0 {
				accepted[i], wideGroups[f.Group] = true, wideGroups[f.Group] || left[id].Wide
				left[id] = Entry{left[id].Count - 1, left[id].Wide}
			}
		}
	}
	for i, f := range findings {
		if !accepted[i] && !slices.ContainsFunc(f.Replaces, func(id check.Identity) bool { return b[id].Count > 0 }) {
			m.Fresh = append(m.Fresh, f)
		}
	}
	return m
}

// Spare returns the counts above zero of the entries in scope.
func (b Baseline) Spare(checked Scope) map[check.Identity]int {
	spare := map[check.Identity]int{}
	for id, entry := range b {
		if entry.Count > 0 && checked(id) {
			spare[id] = entry.Count
		}
	}
	return spare
}

// Without returns b less what it has to spare.
func (b Baseline) Without(spare map[check.Identity]int) Baseline {
	pruned := Baseline{}
	for id, entry := range b {
		if entry.Count -= spare[id]; entry.Count > 0 {
			pruned[id] = entry
		}
	}
	return pruned
}

// movedFrom returns a wide entry in another package that may stand for a finding,
// or the zero identity. A nil is reported where it starts or else where it is
// encoded, and the releases that wrote format 1 saw less of its path.
func (b Baseline) movedFrom(now check.Identity, checked Scope) check.Identity {
	field, ok := nilField(now)
	if !ok {
		return check.Identity{}
	}
	var vacant []check.Identity
	for id, entry := range b {
		if !entry.Wide || entry.Count == 0 {
			continue
		}
		if other, _ := nilField(id); other == field && path.Dir(id.File) != path.Dir(now.File) && checked(id) {
			vacant = append(vacant, id)
		}
	}
	if len(vacant) == 0 {
		return check.Identity{}
	}
	return slices.MinFunc(vacant, func(a, b check.Identity) int { return strings.Compare(a.File+a.Subject, b.File+b.Subject) })
}

// nilField returns the "Type.Field" in the subject of a finding about a nil collection.
func nilField(id check.Identity) (string, bool) {
	_, name, _ := strings.Cut(id.Subject, ": ")
	owner, field, _ := strings.Cut(name, ".")
	if id.Rule != "nilcollection" || !token.IsIdentifier(owner) || !token.IsIdentifier(field) {
		return "", false
	}
	return name, true
}
