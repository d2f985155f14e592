package fix

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A rewrite is a small rule: each match of the pattern is a finding, and each
// replacement one of its fixes. An import, if any, goes with every fix.
type rewrite struct {
	pattern      string
	replacements []string
	imports      string
}

func (r rewrite) findings(path, text string) []check.Finding {
	span := func(start, end int) source.Span {
		return source.Span{Path: path, Start: source.Point{Offset: start}, End: source.Point{Offset: end}}
	}
	var findings []check.Finding
	for _, match := range regexp.MustCompile(r.pattern).FindAllStringIndex(text, -1) {
		finding := check.Finding{Identity: check.Identity{Rule: "rewrite", Subject: r.pattern}}
		for _, replacement := range r.replacements {
			edits := []source.Edit{{Span: span(match[0], match[1]), NewText: replacement}}
			if r.imports != "" {
				edits = append(edits, source.Edit{Span: span(len(clause), len(clause)), NewText: "import \"" + r.imports + "\"\n\n"})
			}
			finding.Chosen = append(finding.Chosen, check.Fix{Edits: edits})
		}
		findings = append(findings, finding)
	}
	return findings
}

const clause = "package p\n\n"

// fixed runs the rewrites on a module of one file and returns the new text after the package clause.
func fixed(t *testing.T, body string, rewrites ...rewrite) (string, *Outcome, error) {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "p.go")
	for name, content := range map[string]string{"go.mod": "module p\n\ngo 1.26\n", "p.go": clause + body} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	fixer := &Fixer{Loader: load.New(t.Context(), dir, nil), Status: func(string) {}}
	fixer.Check = func(_ context.Context, g *load.Graph) (*check.Result, error) {
		text, err := g.Files.Text(path)
		result := new(check.Result)
		for _, r := range rewrites {
			result.Findings = append(result.Findings, r.findings(path, string(text))...)
		}
		return result, err
	}
	graph, err := fixer.Loader.Load(t.Context(), load.Request{Patterns: []string{"."}})
	if err != nil {
		t.Fatal(err)
	}
	result, err := fixer.Check(t.Context(), graph)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := fixer.Run(t.Context(), graph, result)
	if err != nil {
		return "", nil, err
	}
	text, err := outcome.Graph.Files.Text(path)
	return strings.TrimPrefix(string(text), clause), outcome, err
}

func TestRounds(t *testing.T) {
	for _, test := range []struct {
		name, body string
		rewrites   []rewrite
		want       string
		fixed      int
		notFixed   string
	}{
		{
			name: "identical edits are made once", body: "var a, b = 4, 4\n",
			rewrites: []rewrite{{pattern: `4`, replacements: []string{"utf8.UTFMax"}, imports: "unicode/utf8"}},
			want:     "import \"unicode/utf8\"\n\nvar a, b = utf8.UTFMax, utf8.UTFMax\n", fixed: 2,
		},
		{
			name: "an overlapping fix waits", body: "var a = 1 + 2\n",
			rewrites: []rewrite{{pattern: `1 \+ 2`, replacements: []string{"2 * 3"}}, {pattern: `2`, replacements: []string{"5"}}},
			want:     "var a = 5 * 3\n", fixed: 2,
		},
		{
			name: "the next fix stands in for one that does not compile", body: "var a int = 1\n",
			rewrites: []rewrite{{pattern: `1`, replacements: []string{`"one"`, "(", "2"}}},
			want:     "var a int = 2\n", fixed: 1,
		},
		{
			name: "only the fix that does not compile is left out", body: "var a, b, c int = 1, 2, 3\n",
			rewrites: []rewrite{
				{pattern: `1`, replacements: []string{"7"}}, {pattern: `2`, replacements: []string{"nil"}}, {pattern: `3`, replacements: []string{"9"}},
			},
			want: "var a, b, c int = 7, 2, 9\n", fixed: 2, notFixed: "the result would not compile: cannot use nil",
		},
		{
			name: "an import that the module lacks", body: "var a = 1\n",
			rewrites: []rewrite{{pattern: `1`, replacements: []string{"absent.X"}, imports: "p/absent"}},
			want:     "var a = 1\n", notFixed: "the result would not compile: could not import p/absent",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			got, outcome, err := fixed(t, test.body, test.rewrites...)
			if err != nil {
				t.Fatal(err)
			}
			if got != test.want || outcome.Fixed != test.fixed {
				t.Errorf("got %q after %d fixes, want %q after %d", got, outcome.Fixed, test.want, test.fixed)
			}
			var reasons string
			for _, left := range outcome.Left.Findings {
				reasons += left.NotFixed.Message
			}
			if !strings.HasPrefix(reasons, test.notFixed) || (reasons == "") != (test.notFixed == "") {
				t.Errorf("left because %q, want %q", reasons, test.notFixed)
			}
		})
	}
}

func TestFixThatNeverSettles(t *testing.T) {
	_, _, err := fixed(t, "var a = 1\n", rewrite{pattern: `1`, replacements: []string{"10"}})
	if err == nil || !strings.Contains(err.Error(), "does not settle") {
		t.Errorf("got %v, want an error", err)
	}
}
