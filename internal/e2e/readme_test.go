package e2e

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// block returns the README's first block of code that starts with the given text.
func block(t *testing.T, start string) string {
	t.Helper()
	_, rest, found := strings.Cut(checkout.get(t).read(t, "README.md"), "\n```"+start)
	if !found {
		t.Fatalf("README.md has no block that starts with %q", start)
	}
	text, _, _ := strings.Cut(start+rest, "```")
	_, text, _ = strings.Cut(text, "\n")
	return text
}

// readmeExample is a module with the example alone, which spares the linter the rest of the checkout.
func readmeExample(t *testing.T) shell {
	t.Helper()
	example := shell{dir: t.TempDir()}
	example.write(t, "go.mod", "module example.com/m\n\ngo 1.26\n")
	for name, text := range checkout.get(t).files {
		if strings.HasPrefix(name, "examples/orders/") {
			example.write(t, name, text)
		}
	}
	return example
}

func TestReadmeShowsARealFinding(t *testing.T) {
	t.Parallel()
	type place struct {
		File  string
		Start struct{ Line, Column int }
	}
	var report struct {
		Findings []struct {
			Rule, Message string
			Location      place
			Related       []struct {
				Message  string
				Location place
			}
		}
	}
	example := readmeExample(t)
	must(t, json.Unmarshal([]byte(example.expect(t, 1, linter.get(t), "-format=json", "./examples/...").stdout), &report))
	if len(report.Findings) != 5 {
		t.Fatalf("README.md promises five findings, but there are %d", len(report.Findings))
	}
	at := func(p place) string { return fmt.Sprintf("%s:%d:%d", p.File, p.Start.Line, p.Start.Column) }
	found := report.Findings[3]
	line := found.Location.Start.Line
	source := strings.Split(example.read(t, found.Location.File), "\n")[line-1]
	want := []string{fmt.Sprintf("%s: %s (%s)\n", at(found.Location), found.Message, found.Rule), fmt.Sprintf("%d | %s\n", line, strings.TrimSpace(source))}
	for _, step := range found.Related {
		want = append(want, fmt.Sprintf("  %s: %s\n", at(step.Location), step.Message))
	}
	for _, text := range want {
		if !strings.Contains(block(t, "\nexamples/"), text) {
			t.Errorf("README.md lacks %q", text)
		}
	}
}

func TestReadmeShowsARealDiff(t *testing.T) {
	t.Parallel()
	if printed := readmeExample(t).expect(t, 1, linter.get(t), "-diff", "./examples/...").stdout; !strings.Contains(printed, block(t, "diff\n")) {
		t.Errorf("README.md does not show what the command prints:\n%s", printed)
	}
}
