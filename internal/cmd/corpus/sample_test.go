package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func numbered(n int) []finding {
	findings := make([]finding, n)
	for i := range findings {
		findings[i].Fingerprint, findings[i].Location.Start.Line = fmt.Sprint("f", i), i
	}
	return findings
}

func lines(findings []finding) []int {
	var numbers []int
	for _, f := range findings {
		numbers = append(numbers, f.Location.Start.Line)
	}
	return numbers
}

func TestDraw(t *testing.T) {
	all := numbered(20)
	reversed := slices.Clone(all)
	slices.Reverse(reversed)
	if a, b := lines(draw(all, 5, 1)), lines(draw(reversed, 5, 1)); len(a) != 5 || !slices.Equal(a, b) {
		t.Errorf("one seed gives %v and %v", a, b)
	}
	if got := lines(draw(reversed, 30, 1)); !slices.Equal(got, lines(all)) {
		t.Errorf("a sample of more than there are is %v", got)
	}

	times := make([]int, len(all))
	for seed := range int64(2000) {
		for _, line := range lines(draw(all, 5, seed)) {
			times[line]++
		}
	}
	// 500 is expected, with a standard deviation of 19.
	if slices.Min(times) < 420 || slices.Max(times) > 580 {
		t.Errorf("the findings were drawn unevenly: %v", times)
	}
}

func module(t *testing.T, source string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module example.com/" + filepath.Base(dir) + "\n\ngo 1.26\n", "m.go": source} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestPrintFinding(t *testing.T) {
	f := finding{Rule: "nilderef", Fingerprint: "0123456789", dir: module(t, "a\r\nb\r\nc\r\nd\r\n"), Related: make([]note, 1)}
	f.Message, f.Location.File, f.Location.Start.Line = "here", "m.go", 1
	f.Related[0].Message, f.Related[0].Location.File, f.Related[0].Location.Start.Line = "there", "m.go", 4
	var out strings.Builder
	printFinding(&out, 7, f, 2)
	want := fmt.Sprintf(`
## nilderef 7 [01234567]
%[1]s:1: here
>    1  a
     2  b
     3  c
related: %[1]s:4: there
     3  c
>    4  d
`, filepath.Join(f.dir, "m.go"))
	if out.String() != want {
		t.Errorf("got%swant%s", &out, want)
	}
}

func TestRun(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	linter, err := buildLinter(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	const source = "package m\n\ntype T struct {\n\tA *int `json:\"a\"`\n\tB *int `json:\"b\"`\n\tC int `json:\"c,omitemtpy\"`\n}\n"
	var out strings.Builder
	if err := sample([]string{"-linter", linter, "-n=3", module(t, source), module(t, source)}, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"# nullable: 3 of 4\n", "# tagtypo: 2 of 2\n", ">    6  \tC int"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}

	if err := sample([]string{"-linter", linter, module(t, "package m\n\nvar _ = missing\n")}, io.Discard, io.Discard); err == nil {
		t.Error("a module that does not compile passes for one with no findings")
	}
}
