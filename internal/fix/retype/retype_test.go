package retype_test

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/retype"
)

const (
	modulePath   = "example.com/m"
	wrappersPath = modulePath + "/nulljson"
)

// TestPlan rewrites the packages in testdata/*.txtar, all in one module.
//
// A field is asked for by a comment `retype:Wrapper [Name...]` on its line. It
// must be done, unless a comment `blocked:Name text` marks the line and the
// reason of its obstacle. Each package has a function Run, which must print the
// same before and after, except for its lines that start with "json ": these
// must become the section "json". Each line of the section "want" must occur in
// the rewritten source.
func TestPlan(t *testing.T) {
	dir, cases := writeModule(t)
	before := run(t, dir)
	pkgs := load(t, dir)
	requests := requestsIn(pkgs)
	outcome := retype.Plan(pkgs, requests, wrappersPath)
	fset := pkgs[0].Fset

	expected := markers(t, dir, "blocked:")
	for i, obstacle := range outcome.Obstacles {
		if obstacle == nil {
			continue
		}
		name, position := requests[i].Field.Name(), fset.Position(obstacle.Pos)
		found := slices.IndexFunc(expected, func(m marker) bool {
			field, reason, _ := strings.Cut(m.text, " ")
			return m.file == position.Filename && m.line == position.Line && field == name && strings.Contains(obstacle.Reason, reason)
		})
		if found < 0 {
			t.Errorf("%s: unexpected obstacle for %s: %s", position, name, obstacle.Reason)
			continue
		}
		expected = slices.Delete(expected, found, found+1)
	}
	for _, m := range expected {
		t.Errorf("%s:%d: missing obstacle %q", m.file, m.line, m.text)
	}

	rewritten := map[string]string{}
	for name, edits := range outcome.Edits {
		source := apply(t, fset, read(t, name), edits)
		formatted, err := format.Source(source)
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, source)
		}
		if was, is := bytes.Count(read(t, name), []byte("//")), bytes.Count(source, []byte("//")); was != is {
			t.Errorf("%s had %d comments and has %d", name, was, is)
		}
		write(t, name, formatted)
		rel, _ := filepath.Rel(dir, name)
		top, _, _ := strings.Cut(filepath.ToSlash(rel), "/")
		rewritten[top] += string(formatted)
	}
	again := load(t, dir)
	after := run(t, dir)

	for name, archive := range cases {
		t.Run(name, func(t *testing.T) {
			was, _ := splitOutput(before[name])
			is, encoded := splitOutput(after[name])
			if was != is || was == "" {
				t.Errorf("printed before:\n%s\nand after:\n%s", was, is)
			}
			if want := section(archive, "json"); encoded != want {
				t.Errorf("JSON is\n%swant\n%s", encoded, want)
			}
			for line := range strings.Lines(section(archive, "want")) {
				if !strings.Contains(squeeze(rewritten[name]), squeeze(line)) {
					t.Errorf("no %q", strings.TrimSpace(line))
				}
			}
			if t.Failed() {
				t.Log(rewritten[name])
			}
		})
	}
	for name := range retype.Plan(again, requestsIn(again), wrappersPath).Edits {
		t.Errorf("a second run changes %s", name)
	}
}

func writeModule(t *testing.T) (string, map[string]*txtar.Archive) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(dir, "go.mod"), []byte("module "+modulePath+"\n\ngo 1.26\n"))
	wrappers, _ := filepath.Glob("../../../nulljson/*.go")
	for _, name := range wrappers {
		if !strings.HasSuffix(name, "_test.go") {
			write(t, filepath.Join(dir, "nulljson", filepath.Base(name)), read(t, name))
		}
	}
	cases := map[string]*txtar.Archive{}
	var imports, calls strings.Builder
	archives, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range archives {
		name := strings.TrimSuffix(filepath.Base(path), ".txtar")
		cases[name] = txtar.Parse(read(t, path))
		for _, file := range cases[name].Files {
			if strings.HasSuffix(file.Name, ".go") {
				write(t, filepath.Join(dir, name, file.Name), file.Data)
			}
		}
		fmt.Fprintf(&imports, "import %s %q\n", name, modulePath+"/"+name)
		fmt.Fprintf(&calls, "fmt.Println(\"-- %s --\")\n%[1]s.Run()\n", name)
	}
	write(t, filepath.Join(dir, "main.go"), fmt.Appendf(nil, "package main\nimport \"fmt\"\n%s\nfunc main() {\n%s}\n", &imports, &calls))
	return dir, cases
}

// run returns what each case prints.
func run(t *testing.T, dir string) map[string]string {
	cmd := exec.CommandContext(t.Context(), "go", "run", "-trimpath", ".")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	printed := map[string]string{}
	for _, file := range txtar.Parse(out).Files {
		printed[file.Name] = string(file.Data)
	}
	return printed
}

func load(t *testing.T, dir string) []retype.Package {
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.LoadSyntax | packages.NeedModule, Dir: dir, Tests: true, Env: append(os.Environ(), "GOWORK=off"),
		BuildFlags: []string{"-trimpath"}, // so that the build cache serves a temporary directory
	}, "./...")
	if err != nil {
		t.Fatal(err)
	}
	var pkgs []retype.Package
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			t.Fatalf("%v\n%s", pkg.Errors, read(t, pkg.GoFiles[0]))
		}
		pkgs = append(pkgs, retype.Package{
			Fset: pkg.Fset, Files: pkg.Syntax, Types: pkg.Types, Info: pkg.TypesInfo, IgnoredFiles: pkg.IgnoredFiles, ReadFile: os.ReadFile,
		})
	}
	return pkgs
}

func requestsIn(pkgs []retype.Package) []edit.Retype {
	var requests []edit.Retype
	for _, pkg := range pkgs {
		for _, file := range pkg.Files {
			for n := range ast.Preorder(file) {
				field, ok := n.(*ast.Field)
				if !ok || field.Comment == nil {
					continue
				}
				_, asked, ok := strings.Cut(field.Comment.List[0].Text, "retype:")
				if !ok {
					continue
				}
				asked, _, _ = strings.Cut(asked, "blocked:")
				words := strings.Fields(asked)
				for part := range ast.Preorder(field) {
					id, _ := part.(*ast.Ident)
					v, ok := pkg.Info.Defs[id].(*types.Var)
					if ok && (field.Names == nil || slices.Contains(field.Names, id)) && (len(words) == 1 || slices.Contains(words, id.Name)) {
						requests = append(requests, edit.Retype{Field: v, Wrapper: edit.Wrapper(words[0])})
					}
				}
			}
		}
	}
	return requests
}

type marker struct {
	file string
	line int
	text string
}

func markers(t *testing.T, dir, prefix string) []marker {
	top, _ := filepath.Glob(filepath.Join(dir, "*", "*.go"))
	nested, _ := filepath.Glob(filepath.Join(dir, "*", "*", "*.go"))
	var found []marker
	for _, name := range append(top, nested...) {
		for i, line := range strings.Split(string(read(t, name)), "\n") {
			for _, text := range strings.Split(line, prefix)[1:] {
				found = append(found, marker{name, i + 1, strings.TrimSpace(text)})
			}
		}
	}
	return found
}

func apply(t *testing.T, fset *token.FileSet, source []byte, edits []analysis.TextEdit) []byte {
	var out []byte
	done := 0
	for i, e := range edits {
		pos, end := fset.Position(e.Pos).Offset, fset.Position(e.End).Offset
		if i > 0 && pos <= done || end < pos {
			t.Fatalf("%s: edits touch or are out of order", fset.Position(e.Pos))
		}
		out = append(append(out, source[done:pos]...), e.NewText...)
		done = end
	}
	return append(out, source[done:]...)
}

func splitOutput(out string) (plain, encoded string) {
	for line := range strings.Lines(out) {
		if rest, ok := strings.CutPrefix(line, "json "); ok {
			encoded += rest
		} else {
			plain += line
		}
	}
	return plain, encoded
}

func section(archive *txtar.Archive, name string) string {
	for _, file := range archive.Files {
		if file.Name == name {
			return string(file.Data)
		}
	}
	return ""
}

func squeeze(s string) string { return strings.Join(strings.Fields(s), " ") }

func read(t *testing.T, name string) []byte {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t *testing.T, name string, data []byte) {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, data, 0o644); err != nil {
		t.Fatal(err)
	}
}
