package suite

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

func TestEveryRuleIsListed(t *testing.T) {
	dirs, err := os.ReadDir(filepath.Join("..", "..", "passes"))
	if err != nil {
		t.Fatal(err)
	}
	for _, dir := range dirs {
		if dir.IsDir() && !slices.Contains(Names(), config.RuleName(dir.Name())) {
			t.Errorf("passes/%s is not in Rules", dir.Name())
		}
	}
}

func TestIsUsers(t *testing.T) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	std := filepath.Join(strings.TrimSpace(string(out)), "src")
	type module = analysis.Module
	for _, test := range []struct {
		name, dir, path string
		module          *module
		want            bool
	}{
		{"main module", "/m", "m", &module{Path: "m", Main: true}, true},
		{"main module under Go 1.26's vet", "/m", "m", &module{Path: "m"}, true},
		{"dependency", "/cache/d", "d", &module{Path: "d", Version: "v1.0.0"}, false},
		{"replaced", "/d", "d", &module{Path: "d", Replace: &module{Path: "../d"}}, false},
		{"standard library", std + "/net/http", "net/http", nil, false},
		{"standard library under golangci-lint", std + "/fmt", "fmt", &module{}, false},
		{"GOPATH", "/gopath/src/net/mine", "net/mine", nil, true},
		{"vendored in GOPATH", "/gopath/src/m/vendor/d", "m/vendor/d", nil, false},
		{"vendored, from a driver that loads no modules", "/m/vendor/d", "d", nil, false},
		{"cached, from a driver that loads no modules", "/cache/d@v1.0.0/p", "d/p", nil, false},
		{"files on the command line", "/m", "command-line-arguments", nil, true},
	} {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, filepath.Join(test.dir, "a.go"), "package p", 0)
		if err != nil {
			t.Fatal(err)
		}
		pass := &analysis.Pass{Fset: fset, Files: []*ast.File{file}, Pkg: types.NewPackage(test.path, "p"), Module: test.module}
		if got := isUsers(pass); got != test.want {
			t.Errorf("%s: got %v", test.name, got)
		}
	}
}

func TestEditor(t *testing.T) {
	dir := t.TempDir()
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("go.mod", "module m\ngo 1.26")
	write("m.go", "package m\ntype T struct {\n A *int `json:\"a\"`\n B int `json:\"b,omitEmpty\"`\n}")
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	editor := NewEditor()
	run := func() (faults, advice []analysis.Diagnostic) {
		graph, err := checker.Analyze([]*analysis.Analyzer{editor.Faults, editor.Advice}, pkgs, nil)
		if err != nil {
			t.Fatal(err)
		}
		return graph.Roots[0].Diagnostics, graph.Roots[1].Diagnostics
	}

	faults, advice := run()
	if len(faults) != 1 || faults[0].Category != "tagtypo" {
		t.Errorf("faults: %+v", faults)
	}
	if len(advice) != 1 || advice[0].Category != "nullable" || len(advice[0].SuggestedFixes) != 2 {
		t.Errorf("want a nullable finding with the two fixes that need no wrappers, got %+v", advice)
	}

	write(config.FileName, "preset: bug")
	if faults, advice = run(); len(faults) != 1 || !strings.Contains(faults[0].Message, `did you mean "bugs"?`) || len(advice) != 0 {
		t.Errorf("with bad settings: %+v, %+v", faults, advice)
	}

	write(config.FileName, "preset: bugs")
	if faults, advice = run(); len(faults) != 1 || faults[0].Category != "tagtypo" || len(advice) != 0 {
		t.Errorf("with mended settings: %+v, %+v", faults, advice)
	}
}
