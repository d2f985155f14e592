package report

import (
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

func TestCountByKind(t *testing.T) {
	r := reportOn(t, "a.go", "package p\nvar here int\n", "m")
	for _, kind := range []string{"rare", "usual", "usual"} {
		finding := r.Findings[0]
		finding.Rule, finding.Kind, finding.Fixes, finding.Chosen = "advice", kind, nil, nil
		r.Findings = append(r.Findings, finding)
	}
	const want = "  advice    3\n       2  usual\n       1  rare\n  fault     1"
	if got := printed(t, r, config.FormatText, Style{Terminal: true}); !strings.Contains(got, want) {
		t.Errorf("on a terminal, got\n%s\nwant it to have\n%s", got, want)
	}
	if got := printed(t, r, config.FormatText, Style{}); strings.Contains(got, "usual") {
		t.Errorf("a pipe gets the count:\n%s", got)
	}
	if got := compact(t, printed(t, r, config.FormatJSON, Style{})); strings.Count(got, `"kind":`) != 3 || !strings.Contains(got, `"kind":"rare"`) {
		t.Errorf("as JSON, got %s", got)
	}
}
