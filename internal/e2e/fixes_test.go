package e2e

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// A fixCase is a module in testdata/fixes whose package has "func Run() string".
// Lines of its comment may say:
//
//	review: TEXT        a fix is held back for this reason, and would change what Run returns
//	twin: OLD => NEW    with this edit nothing depends on the null, and -fix changes what Run returns
//	go fix: WHY         it is not tried under go fix
//	harmless: ...       -unsafe-fixes gives what -fix does
//	flags: FLAGS
//
// After -fix, Run must return the file "want", or else what it did before.
type fixCase struct {
	name  string
	says  map[string]string
	files map[string]string
}

func readFixCases(t *testing.T) []fixCase {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "fixes", "*.txtar"))
	must(t, err)
	var cases []fixCase
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		must(t, err)
		c := fixCase{name: strings.TrimSuffix(filepath.Base(path), ".txtar"), says: map[string]string{}}
		c.files = map[string]string{"go.mod": "module example.com/" + c.name + "\n\ngo 1.26\n"}
		for line := range strings.SplitSeq(string(archive.Comment), "\n") {
			key, text, _ := strings.Cut(line, ": ")
			c.says[key] = text
		}
		for _, file := range archive.Files {
			c.files[file.Name] = string(file.Data)
		}
		cases = append(cases, c)
	}
	return cases
}

func (c fixCase) twin() (fixCase, bool) {
	old, replacement, ok := strings.Cut(c.says["twin"], " => ")
	twin := fixCase{name: c.name, says: c.says, files: map[string]string{}}
	for name, text := range c.files {
		twin.files[name] = strings.ReplaceAll(text, old, replacement)
	}
	return twin, ok
}

// A fixLab is a workspace of cases with one program that runs them all.
type fixLab struct {
	shell

	cases []fixCase
}

func newFixLab(t *testing.T, cases []fixCase) fixLab {
	t.Helper()
	lab := fixLab{shell{dir: t.TempDir(), env: []string{"GOPROXY=off", anyDirectory, shortRuns}}, cases}
	var uses, imports, calls strings.Builder
	for _, c := range cases {
		for name, text := range c.files {
			lab.write(t, c.name+"/"+name, text)
		}
		if strings.Contains(c.says["flags"], "-wrappers") {
			lab.in(c).run(t, linter.get(t), "wrappers", "nulljson")
		}
		fmt.Fprintf(&uses, "use ./%s\n", c.name)
		fmt.Fprintf(&imports, "import %s_ %q\n", c.name, "example.com/"+c.name)
		fmt.Fprintf(&calls, "%q: %[1]s_.Run(),\n", c.name)
	}
	lab.write(t, "all.work", "go 1.26\nuse ./run\n"+uses.String())
	lab.write(t, "run/go.mod", "module run\n\ngo 1.26\n")
	lab.write(t, "run/main.go", "package main\nimport (\"encoding/json\"; \"os\")\n"+imports.String()+
		"func main() { json.NewEncoder(os.Stdout).Encode(map[string]string{\n"+calls.String()+"}) }\n")
	return lab
}

func (l fixLab) in(c fixCase) shell { return shell{dir: l.path(c.name), env: l.env} }

func (l fixLab) results(t *testing.T) (byCase map[string]string) {
	t.Helper()
	must(t, json.Unmarshal([]byte(l.with("GOWORK="+l.path("all.work")).run(t, "go", "run", "./run")), &byCase))
	return byCase
}

// fix runs a tool in each case, and returns what it says on standard error.
func (l fixLab) fix(t *testing.T, program string, args ...string) map[string]string {
	t.Helper()
	said := map[string]string{}
	for _, c := range l.cases {
		cmd := l.in(c).command(t, program, slices.Concat(args, strings.Fields(c.says["flags"]), []string{"./..."})...)
		var stderr strings.Builder
		cmd.Stderr = &stderr
		if exit, ok := errors.AsType[*exec.ExitError](cmd.Run()); ok && (exit.ExitCode() != 1 || program == "go") {
			t.Fatalf("%s: %s: %v\n%s", c.name, cmd, exit, &stderr)
		}
		said[c.name] = stderr.String()
	}
	return said
}

func (l fixLab) passTests(t *testing.T) {
	t.Helper()
	for _, c := range l.cases {
		if c.files["app_test.go"] != "" {
			l.in(c).run(t, "go", "test", "-vet=off", ".")
		}
	}
}

func TestFixesDoNoHarm(t *testing.T) {
	t.Parallel()
	cases := readFixCases(t)
	lab := newFixLab(t, cases)
	before := lab.results(t)
	said := lab.fix(t, linter.get(t), "-fix")
	safe := lab.results(t)
	lab.passTests(t)
	lab.fix(t, linter.get(t), "-fix", "-unsafe-fixes")
	unsafe := lab.results(t)
	for _, c := range cases {
		want, changes := c.files["want"]
		if want = strings.TrimSpace(want); !changes {
			want = before[c.name]
		}
		reason := c.says["review"]
		switch {
		case safe[c.name] != want:
			t.Errorf("%s: after -fix it returns %s, want %s\n%s", c.name, safe[c.name], want, said[c.name])
		case !strings.Contains(said[c.name], reason):
			t.Errorf("%s: -fix does not say %q:\n%s", c.name, reason, said[c.name])
		case (unsafe[c.name] != want) != (reason != ""):
			t.Errorf("%s: after -unsafe-fixes it returns %s, and after -fix %s\n%s", c.name, unsafe[c.name], want, said[c.name])
		case changes && c.says["harmless"] == "" && before[c.name] == want:
			t.Errorf("%s: it needs no fix to return %s", c.name, want)
		}
	}
}

func TestFixesAreMadeWhereNothingDependsOnTheNull(t *testing.T) {
	t.Parallel()
	var twins []fixCase
	for _, c := range readFixCases(t) {
		if twin, ok := c.twin(); ok {
			twins = append(twins, twin)
		}
	}
	lab := newFixLab(t, twins)
	before := lab.results(t)
	said := lab.fix(t, linter.get(t), "-fix")
	for name, after := range lab.results(t) {
		if after == before[name] {
			t.Errorf("%s: its twin still returns %s\n%s", name, after, said[name])
		}
	}
}

// go fix may make fewer fixes than the command, but no others.
func TestGoFixDoesNoHarm(t *testing.T) {
	slow(t)
	t.Parallel()
	cases := slices.DeleteFunc(readFixCases(t), func(c fixCase) bool { return c.says["go fix"] != "" })
	lab := newFixLab(t, cases)
	before := lab.results(t)
	// Under -trimpath, the go command would replay an earlier run's fixes, with that run's paths.
	fixLab{lab.with("GOFLAGS=-buildvcs=false"), cases}.fix(t, "go", "fix", "-fixtool="+linter.get(t))
	after, made := lab.results(t), 0
	lab.passTests(t)
	for _, c := range cases {
		if got := after[c.name]; got == strings.TrimSpace(c.files["want"]) {
			made++
		} else if got != before[c.name] {
			t.Errorf("%s: it returned %s, and after go fix %s", c.name, before[c.name], got)
		}
	}
	if made == 0 {
		t.Error("go fix made no fix")
	}
}
