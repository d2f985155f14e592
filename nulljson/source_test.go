package nulljson_test

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func readFile(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func goFiles(t *testing.T) []string {
	t.Helper()
	names, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	return names
}

// A module that says go 1.24 limits the language, and vet then limits the standard library.
func TestCopyNeedsOnlyGo124(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	vet := func() (string, error) {
		cmd := exec.CommandContext(t.Context(), "go", "vet", "-stdversion", ".")
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	write("go.mod", "module example.com/copy\n\ngo 1.24\n")
	for _, name := range goFiles(t) {
		if !strings.HasSuffix(name, "_test.go") {
			write(name, string(readFile(t, name)))
		}
	}
	if out, err := vet(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}

	for source, version := range map[string]string{
		`var _ = new(1)`: "go1.26",
		`import "sync"; var _ = new(sync.WaitGroup).Go`: "go1.25",
	} {
		write("newer.go", "package nulljson; "+source)
		if out, err := vet(); err == nil || !strings.Contains(out, "requires "+version) {
			t.Errorf("the check lets %s pass: %v\n%s", source, err, out)
		}
	}
}

func documentation(t *testing.T) (*doc.Package, []*doc.Example) {
	t.Helper()
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range goFiles(t) {
		file, err := parser.ParseFile(fset, name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	examples := doc.Examples(files...)
	pkg, err := doc.NewFromFiles(fset, files, "nulljson")
	if err != nil {
		t.Fatal(err)
	}
	return pkg, examples
}

func TestGodocShowsTheSharedMethods(t *testing.T) {
	pkg, _ := documentation(t)
	for _, wrapper := range []string{"Optional", "OrZero", "Default", "Blank", "Lenient", "Required", "NonEmpty", "Collapse"} {
		typ := pkg.Types[slices.IndexFunc(pkg.Types, func(typ *doc.Type) bool { return typ.Name == wrapper })]
		for _, method := range []string{"Get", "V", "Ptr", "Ref", "IsSet", "IsZero", "Set", "SetPtr", "Unset", "Format"} {
			if !slices.ContainsFunc(typ.Methods, func(m *doc.Func) bool { return m.Name == method && m.Doc != "" }) {
				t.Errorf("%s.%s is not documented", wrapper, method)
			}
		}
	}
}

func TestEachNeedOfJSONNetUsersHasARunnableExample(t *testing.T) {
	_, examples := documentation(t)
	link := regexp.MustCompile("\\[`Example(\\w*)`\\]\\(\\.\\./nulljson/([\\w.]+)\\)")
	needs := 0
	for row := range strings.Lines(string(readFile(t, "../docs/jsonnet.md"))) {
		if !strings.HasPrefix(row, "| ") || strings.HasPrefix(row, "| Need ") {
			continue
		}
		needs++
		links := link.FindAllStringSubmatch(row, -1)
		if len(links) == 0 || len(links) != strings.Count(row, "`Example") {
			t.Errorf("no link to an Example in %s", row)
		}
		for _, match := range links {
			name, file := match[1], match[2]
			runs := slices.ContainsFunc(examples, func(e *doc.Example) bool { return e.Name == name && e.Output != "" })
			if !runs || !strings.Contains(string(readFile(t, file)), "func Example"+name+"()") {
				t.Errorf("%s has no Example%s with an output", file, name)
			}
		}
	}
	if needs == 0 {
		t.Error("the page lists no need")
	}
}
