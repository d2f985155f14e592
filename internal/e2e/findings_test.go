package e2e

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

// A finding is what every driver can tell about one.
type finding struct {
	file          string // in the project, with slashes
	line, column  int
	rule, message string
}

func (f finding) String() string {
	return fmt.Sprintf("%s:%d:%d: %s (%s)", f.file, f.line, f.column, f.message, f.rule)
}

// place leaves out the column and the wording.
func (f finding) place() string { return fmt.Sprintf("%s:%d: %s", f.file, f.line, f.rule) }

func ruleOf(f finding) string { return f.rule }

// sorted describes each finding, in order.
func sorted(findings []finding, describe func(finding) string) []string {
	lines := make([]string, len(findings))
	for i, f := range findings {
		lines[i] = describe(f)
	}
	slices.Sort(lines)
	return lines
}

func sameLines(t *testing.T, got, want []string) {
	t.Helper()
	text := func(lines []string) []byte { return []byte(strings.Join(lines, "\n") + "\n") }
	if changes := diff.Diff("want", text(want), "got", text(got)); changes != nil {
		t.Errorf("%s", changes)
	}
}

// wantRules checks which rules reported, given in alphabetical order.
func wantRules(t *testing.T, findings []finding, rules ...string) {
	t.Helper()
	if got := sorted(findings, ruleOf); !slices.Equal(got, rules) {
		t.Fatalf("got findings of %v, want %v\n%s", got, rules, strings.Join(sorted(findings, finding.String), "\n"))
	}
}

var findingLine = regexp.MustCompile(`^(.+?\.go):(\d+):(\d+): (.+) \((\w+)\)$`)

// parseFinding reads a line in the command's text format.
func (s shell) parseFinding(t testing.TB, line string) finding {
	t.Helper()
	parts := findingLine.FindStringSubmatch(line)
	if parts == nil {
		t.Fatalf("not a finding: %q", line)
	}
	f := finding{message: parts[4], rule: parts[5]}
	f.file = filepath.ToSlash(strings.TrimPrefix(parts[1], s.dir+string(filepath.Separator)))
	f.line, _ = strconv.Atoi(parts[2])
	f.column, _ = strconv.Atoi(parts[3])
	return f
}

// lint runs the standalone command, which must find something.
func (s shell) lint(t *testing.T, program string, args ...string) []finding {
	t.Helper()
	var findings []finding
	for line := range strings.Lines(s.expect(t, 1, program, args...).stdout) {
		findings = append(findings, s.parseFinding(t, strings.TrimSpace(line)))
	}
	return findings
}

// vet runs the command under go vet.
func (s shell) vet(t *testing.T) []finding {
	t.Helper()
	out := s.with(shortRuns).expect(t, 0, "go", "vet", "-vettool="+linter.get(t), "-json", "./...")
	var findings []finding
	for decoder := json.NewDecoder(strings.NewReader(out.stdout)); ; {
		var packages map[string]map[string][]struct {
			Category string `json:"category"`
			Posn     string `json:"posn"`
			Message  string `json:"message"`
		}
		if err := decoder.Decode(&packages); errors.Is(err, io.EOF) {
			return findings
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, out.stdout)
		}
		for _, analyzers := range packages {
			for _, d := range analyzers["nulljsonlint"] {
				findings = append(findings, s.parseFinding(t, d.Posn+": "+withRule(d.Message, d.Category)))
			}
		}
	}
}

// withRule ends a message in its rule, which a driver may show in a place of its own.
func withRule(message, rule string) string {
	return strings.TrimSuffix(message, " ("+rule+")") + " (" + rule + ")"
}

// underGolangci gives the project the sample configuration and a cache of its own.
func (s shell) underGolangci(t *testing.T) shell {
	t.Helper()
	s.write(t, ".golangci.yml", checkout.get(t).read(t, "examples/.golangci.yml"))
	return s.with("GOLANGCI_LINT_CACHE=" + t.TempDir())
}

// golangciRun runs our linter alone under golangci-lint, which must exit with the given status.
func (s shell) golangciRun(t *testing.T, status int, args ...string) output {
	t.Helper()
	return s.expect(t, status, golangci.get(t),
		append([]string{"run", "--allow-parallel-runners", "--enable-only=nulljsonlint", "--show-stats=false"}, args...)...)
}

// golangciLint returns what golangci-lint finds, which must be something.
func (s shell) golangciLint(t *testing.T) []finding {
	t.Helper()
	var report struct {
		Issues []struct {
			Text string `json:"Text"`
			Pos  struct {
				Filename string `json:"Filename"`
				Line     int    `json:"Line"`
				Column   int    `json:"Column"`
			} `json:"Pos"`
		} `json:"Issues"`
	}
	must(t, json.Unmarshal([]byte(s.golangciRun(t, 1, "--output.json.path=stdout").stdout), &report))
	var findings []finding
	for _, issue := range report.Issues {
		line := fmt.Sprintf("%s:%d:%d: %s", issue.Pos.Filename, issue.Pos.Line, issue.Pos.Column, issue.Text)
		findings = append(findings, s.parseFinding(t, line))
	}
	return findings
}

// ours returns the linter's own diagnostics for a file.
func (e *editor) ours(name string) []diagnostic {
	return slices.DeleteFunc(slices.Clone(e.diagnostics[e.uri(name)]), func(d diagnostic) bool {
		return !strings.HasPrefix(d.Source, "nulljsonlint")
	})
}

// findings returns what the editor shows in its open files.
func (e *editor) findings() []finding {
	e.t.Helper()
	var findings []finding
	for name := range e.buffers {
		for _, d := range e.ours(name) {
			line := fmt.Sprintf("%s:%d:%d: %s", name, d.Range.Start.Line+1, d.Range.Start.Character+1, withRule(d.Message, d.Code))
			findings = append(findings, e.project.parseFinding(e.t, line))
		}
	}
	return findings
}

// goFiles lists the project's Go files.
func (s shell) goFiles(t *testing.T) []string {
	t.Helper()
	var names []string
	must(t, fs.WalkDir(os.DirFS(s.dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, ".go") {
			names = append(names, name)
		}
		return err
	}))
	return names
}
