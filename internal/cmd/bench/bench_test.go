//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	actAsIdleAnalyzer()
	actAsLoader()
	m.Run()
}

func module(t *testing.T, source string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module example.com/m\n\ngo 1.26\n", "m.go": source} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestRun(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	dir := module(t, "package m\n\ntype T struct {\n\tP *int `json:\"p\"`\n}\n")
	var out strings.Builder
	if err := run(t.Context(), []string{"-n=1", "-packages=1", "-parts=standalone,vet,scale,client", dir}, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, row := range regexp.MustCompile(`(?m)^\| (\w+).* [1-9]\d* MB \|`).FindAllStringSubmatch(out.String(), -1) {
		names = append(names, row[1])
	}
	if got, want := strings.Join(names, " "), "floor nulljsonlint declares nulljsonlint 1x 10x floor nulljsonlint floor nulljsonlint"; got != want {
		t.Errorf("got rows %q, want %q in\n%s", got, want, &out)
	}
}

func TestAFailedRunIsNotMeasured(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	broken := programs{idle: self}.standalone(module(t, "package m\n\nvar _ = missing\n"))
	if _, err := broken.measure(t.Context(), 1, t.TempDir()); err == nil || !strings.Contains(err.Error(), "missing") {
		t.Errorf("got %v, want the compiler's error", err)
	}
}

func TestEachLoaderChecksFunctionBodies(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	const program = "package m\n\nimport \"errors\"\n\nfunc f() error { return errors.New(%s) }\n"
	tables, err := programs{idle: self}.warmLoading(t.Context(), module(t, fmt.Sprintf(program, `""`)), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	edits := map[string]bool{}
	broken := module(t, fmt.Sprintf(program, "missing"))
	for _, loader := range tables[1].tools {
		if _, err := loader.runOnce(t.Context(), t.TempDir()); err != nil {
			t.Fatal(err)
		}
		edit, err := os.ReadFile(filepath.Join(loader.dir, "edited_by_bench.go"))
		if err != nil || edits[string(edit)] {
			t.Errorf("%s met no new edit (%v)", loader.name, err)
		}
		edits[string(edit)] = true

		loader.dir = broken
		if _, err := loader.runOnce(t.Context(), t.TempDir()); err == nil || !strings.Contains(err.Error(), "undefined: missing") {
			t.Errorf("%s: got %v, want the type error", loader.name, err)
		}
	}
}

func TestVetMeetsNoEarlierResults(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	vet := underVet("idle", module(t, "package m\n"), self, roleVariable+"="+roleFact)
	for i := range 2 {
		empty := t.TempDir()
		cmd, err := vet.command(t.Context(), empty)
		if err != nil {
			t.Fatal(err)
		}
		cmd.Dir, cmd.Env = vet.dir, append(cmd.Env, "GOFLAGS=-x")
		trace, err := cmd.CombinedOutput()
		if ran := regexp.MustCompile(regexp.QuoteMeta(empty) + `.*vet\.cfg`).Match(trace); err != nil || !ran {
			t.Errorf("run %d did not start the analyzer (%v):\n%s", i+1, err, trace)
		}
	}
}

func TestTable(t *testing.T) {
	var out strings.Builder
	printTable(&out, "title", []row{
		{"odd", []float64{9, 1, 2}, []float64{4, 3, 5}, []float64{100, 100, 900}},
		{"even", []float64{2, 4, 1, 8}, []float64{1, 1, 3, 3}, []float64{200, 300, 200, 300}},
	})
	const want = "| odd | 2.00 s | 1.00 to 9.00 s | 1.00 | 4.00 s | 1.00 | 100 MB | 1.00 |\n" +
		"| even | 3.00 s | 1.00 to 8.00 s | 1.50 | 2.00 s | 0.50 | 250 MB | 2.50 |\n"
	if !strings.HasSuffix(out.String(), want) {
		t.Errorf("got\n%swant it to end in\n%s", &out, want)
	}
}

func TestBadArguments(t *testing.T) {
	for args, want := range map[string]string{
		"-parts=vett .": `unknown part "vett"`,
		"-parts=vet":    "no directory given",
		"-n=0 .":        "at least 1",
		"main.go":       "not a directory",
	} {
		if _, err := parseArgs(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", args, err, want)
		}
	}
}
