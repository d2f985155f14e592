package driver

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/fix"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// totals are what the jobs of a run have come to so far.
type totals struct {
	findings []check.Finding
	failures []check.Failure
	gaps     []check.Gap
	// unmatched has an error for each pattern, file or module that could not be loaded.
	unmatched []error
	packages  int
	// text is the source, with the fixes as its overlay.
	text    source.View
	applied []check.Applied
	fixed   int
	// hint and versionGap are advice on the fixes and on the failures; they may be empty.
	hint, versionGap string
	// functionsFound says whether each of the settings' encoders and decoders exists.
	functionsFound map[configured]bool
	acceptances    []acceptance
}

func (l *lint) add(outcome *fix.Outcome, accepted acceptance) {
	graph, left := outcome.Graph, outcome.Left
	l.findings = append(l.findings, left.Findings...)
	slices.SortStableFunc(l.findings, func(a, b check.Finding) int { return a.At.Compare(b.At) })
	l.failures = append(l.failures, left.Failures...)
	l.packages += len(graph.Named)
	l.text.Disk = graph.Files.Disk
	maps.Copy(l.text.Overlay, graph.Files.Overlay)
	l.applied, l.fixed = append(l.applied, outcome.Applied...), l.fixed+outcome.Fixed
	l.hint = cmp.Or(l.hint, outcome.Hint)
	if slices.ContainsFunc(left.Failures, func(f check.Failure) bool { return f.Broken }) {
		l.versionGap = cmp.Or(l.versionGap, graph.VersionGap())
	}
	// Two modules may have one path, and must not both use an entry.
	l.acceptances, l.baseline = append(l.acceptances, accepted), accepted.left
}

// skip notes code that the user may take to be checked. File is empty unless it is about one.
func (t *totals) skip(reason check.GapReason, name, file, format string, args ...any) {
	gap := check.Gap{Reason: reason, Name: name, Message: fmt.Sprintf(format, args...)}
	if start := (source.Point{Line: 1, Column: 1}); file != "" {
		gap.At = source.Span{Path: file, Start: start, End: start}
	}
	t.gaps = append(t.gaps, gap)
}
