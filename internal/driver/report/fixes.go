package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A tally counts findings by the kind of fix that they have.
type tally struct {
	findings, safe, review int
	// retyped are those whose only safe fix changes a type, which may yet meet an obstacle.
	retyped int
}

func (t tally) with(f check.Finding) tally {
	t.findings++
	switch {
	case f.NeedsReview() != nil && (f.NotFixed == nil || !f.UnsafeFixes):
		t.review++
	case f.NotFixed != nil || len(f.Chosen) == 0:
	case slices.ContainsFunc(f.Chosen, func(fix check.Fix) bool { return fix.Review == nil && len(fix.Retypes) == 0 }):
		t.safe++
	default:
		t.retyped++
	}
	return t
}

func awaitingReview(n int) string {
	if n == 1 {
		return "1 fix needs review; -diff -unsafe-fixes shows it"
	}
	return fmt.Sprintf("%d fixes need review; -diff -unsafe-fixes shows them", n)
}

// WriteAwaitingReview says how many fixes were held back for review, if any were.
func (r *Report) WriteAwaitingReview(w io.Writer) {
	var all tally
	for _, f := range r.Findings {
		all = all.with(f)
	}
	if all.review > 0 {
		Say(w, "%s", awaitingReview(all.review))
	}
}

// WriteApplied lists the files that were changed, and under each its fixes with the JSON before and after.
func (r *Report) WriteApplied(w io.Writer, changes []source.Change) {
	for _, change := range changes {
		fmt.Fprintf(w, "  %s\n", Printable(source.Relative(r.Dir, change.Path)))
		for _, applied := range r.Applied {
			if applied.Path != change.Path {
				continue
			}
			line := applied.Subject + ": " + applied.Fix.Before + " -> " + applied.Fix.After
			if review := applied.Fix.Review; review != nil {
				line += " (needs review: " + review.Message + ")"
			}
			fmt.Fprintf(w, "    %s\n", Printable(line))
		}
	}
}

// A safety is the kind of a fix, as the formats for programs spell it.
type safety string

const (
	safe        safety = "safe"
	needsReview safety = "review"
)

func safetyOf(fix check.Fix) safety {
	if fix.Review != nil {
		return needsReview
	}
	return safe
}

// WriteNotFixed says, for each finding that -fix had to leave, what is in the way.
func (r *Report) WriteNotFixed(w io.Writer) {
	for _, f := range r.Findings {
		if note := f.NotFixed; note != nil {
			Say(w, "%s at %s is not fixed: %s", f.Subject, r.place(f.At), r.placed(note.At, note.Message))
		}
	}
}

// preferred reports whether fix is the one that -fix tries first.
func preferred(f check.Finding, fix check.Fix) bool {
	return len(f.Chosen) > 0 && f.Chosen[0].Title == fix.Title && f.Chosen[0].Policy == fix.Policy
}
