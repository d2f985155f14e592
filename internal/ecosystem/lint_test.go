package ecosystem_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// fixtures maps the path of a Go file to its text. A line that must draw a
// finding ends in "// want RULE", and no other line may draw one.
type fixtures map[string]string

// TestFindings lints a package for each library, in one run of the real command.
func TestFindings(t *testing.T) {
	command, files := buildCommand(t), writtenFixtures(t)
	for _, lib := range libraries {
		files[lib.name+"/calls.go"] = lib.fixture()
	}
	check(t, command, files, nil)
	check(t, command, fixtures{jsonV2.name + "/calls.go": jsonV2.fixture()}, []string{"GOEXPERIMENT=jsonv2"})
}

func buildCommand(t *testing.T) string {
	t.Helper()
	command := filepath.Join(t.TempDir(), "nulljsonlint.exe")
	run(t, "../..", nil, "go", "build", "-o", command, "./cmd/nulljsonlint")
	return command
}

func writtenFixtures(t *testing.T) fixtures {
	t.Helper()
	names, err := filepath.Glob("testdata/*/*.go")
	if err != nil || len(names) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	files := fixtures{}
	for _, name := range names {
		files[strings.TrimPrefix(filepath.ToSlash(name), "testdata/")] = readFile(t, name)
	}
	return files
}

type position struct {
	file string
	line int
}

type finding struct {
	Rule     string `json:"rule"`
	Message  string `json:"message"`
	Unlikely string `json:"unlikely"`
	Location struct {
		File  string `json:"file"`
		Start struct {
			Line int `json:"line"`
		} `json:"start"`
	} `json:"location"`
}

// check holds the findings against the "// want RULE" comments, in which a question mark follows an unlikely one.
func check(t *testing.T, command string, files fixtures, env []string) {
	t.Helper()
	var report struct {
		Findings []finding `json:"findings"`
	}
	out := run(t, writeModule(t, files), env, command, "-format=json", "-unlikely", "./...")
	if err := json.Unmarshal(out, &report); err != nil {
		t.Fatalf("%v in %s", err, out)
	}
	found := map[position][]finding{}
	for _, f := range report.Findings {
		at := position{f.Location.File, f.Location.Start.Line}
		if _, ok := files[at.file]; !ok {
			t.Errorf("a finding outside the fixtures: %+v", f)
		}
		found[at] = append(found[at], f)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		t.Run(name, func(t *testing.T) {
			for i, line := range strings.Split(files[name], "\n") {
				_, want, _ := strings.Cut(line, "// want ")
				var rules, messages []string
				for _, f := range found[position{name, i + 1}] {
					if rules = append(rules, f.Rule); f.Unlikely != "" {
						rules[len(rules)-1] += "?"
					}
					messages = append(messages, fmt.Sprintf("%s (%s)", f.Message, f.Rule))
				}
				if !slices.Equal(rules, strings.Fields(want)) {
					t.Errorf("%s:%d: %s\ngot %q", name, i+1, strings.TrimSpace(line), messages)
				}
			}
		})
	}
}

// writeModule lays the fixtures out as a module with this one's requirements.
func writeModule(t *testing.T, files fixtures) string {
	t.Helper()
	dir := t.TempDir()
	all := fixtures{"go.mod": readFile(t, "go.mod"), "go.sum": readFile(t, "go.sum")}
	maps.Copy(all, files)
	for name, text := range all {
		name = filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	run(t, dir, nil, "go", "mod", "edit", "-module=example.com/fixtures", "-replace=github.com/nulljsonlint/nulljsonlint="+root)
	return dir
}

// run returns a command's output. Only the linter may exit with 1, which means findings.
func run(t *testing.T, dir string, env []string, name string, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Env = dir, slices.Concat(os.Environ(), env, []string{"GOWORK=off"})
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil && (name == "go" || cmd.ProcessState.ExitCode() != 1) {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return out
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
