package retype_test

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/retype"
)

var standardLibrary = sync.OnceValue(importer.Default)

// check type-checks sources as one package, whatever errors they have. The
// files are called 0.go, 1.go and so on.
func check(fset *token.FileSet, sources ...string) retype.Package {
	byName := map[string]string{}
	pkg := retype.Package{
		Fset: fset,
		Info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Instances: map[*ast.Ident]types.Instance{},
			Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{}, FileVersions: map[*ast.File]string{},
		},
		ReadFile: func(name string) ([]byte, error) { return []byte(byName[name]), nil },
	}
	for i, source := range sources {
		name := fmt.Sprintf("%d.go", i)
		byName[name] = source
		file, _ := parser.ParseFile(fset, name, source, parser.ParseComments|parser.AllErrors|parser.SkipObjectResolution)
		pkg.Files = append(pkg.Files, file)
	}
	config := types.Config{Importer: standardLibrary(), Error: func(error) {}}
	pkg.Types, _ = config.Check(modulePath+"/p", fset, pkg.Files, pkg.Info)
	return pkg
}

func TestInFile(t *testing.T) {
	const source = "package p\n\nimport (\n\t\"database/sql\"\n\t\"errors\"\n)\n\nvar _ = errors.New\n\n" +
		"type T struct {\n\tName sql.NullString `json:\"name\"` // retype:Optional\n}\n\nfunc (t T) has() bool { return t.Name.Valid }\n"
	const want = "package p\n\nimport (\n\t\"errors\"\n\n\t\"example.com/m/nulljson\"\n)\n\nvar _ = errors.New\n\n" +
		"type T struct {\n\tName nulljson.Optional[string] `json:\"name,omitzero\"` // retype:Optional\n}\n\nfunc (t T) has() bool { return t.Name.IsSet() }\n"
	for name, saved := range map[string]func(string) string{
		"plain": func(s string) string { return s },
		"CRLF":  func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"BOM":   func(s string) string { return "\uFEFF" + s },
	} {
		t.Run(name, func(t *testing.T) {
			pkg := check(token.NewFileSet(), saved(source), "package p\n\nvar _ = T{}\n")
			edits, ok := retype.NewIndex(pkg).InFile(pkg.Files[0], requestsIn([]retype.Package{pkg})[:1], wrappersPath)
			if got := string(apply(t, pkg.Fset, []byte(saved(source)), edits)); !ok || got != saved(want) {
				t.Errorf("got %v, %q\nwant %q", ok, got, saved(want))
			}
		})
	}
}

func TestInFileRefuses(t *testing.T) {
	const declaration = "package p\ntype T struct {\nN *int // retype:OrZero\n}\n"
	for name, c := range map[string]struct{ same, other, wrappers string }{
		"a use in another file":             {"", "var _ = T{}.N", wrappersPath},
		"a literal without keys in another": {"", "var _ = T{nil}", wrappersPath},
		"an obstacle":                       {"var t T; var _ = &t.N", "", wrappersPath},
		"wrappers internal to another tree": {"", "", modulePath + "/q/internal/nulljson"},
		"wrappers in the package itself":    {"", "", modulePath + "/p"},
	} {
		pkg := check(token.NewFileSet(), declaration+c.same, "package p\n"+c.other)
		if edits, ok := retype.NewIndex(pkg).InFile(pkg.Files[0], requestsIn([]retype.Package{pkg})[:1], c.wrappers); ok || edits != nil {
			t.Errorf("%s: got a fix", name)
		}
	}
}

func TestImportsLeftUnused(t *testing.T) {
	const added = `"example.com/m/nulljson"`
	for _, c := range []struct{ imports, typ, want string }{
		{`import "database/sql"`, "sql.NullBool", "import " + added},
		{`import . "database/sql"`, "NullBool", "import " + added},
		{"import (\n\tdb \"database/sql\"\n)", "db.NullTime", "import (\n\t\"time\"\n\n\t" + added + "\n)"},
		{`import "net/url"`, "url.Values", "import " + added},
		{"import \"database/sql\"\n\nvar _ sql.DB", "sql.NullBool", "import \"database/sql\"\n\nimport " + added + "\n\nvar _ sql.DB"},
	} {
		wrapper := "Optional"
		if c.typ == "url.Values" {
			wrapper = "Map"
		}
		source := "package p\n\n" + c.imports + "\n\ntype T struct {\n\tF " + c.typ + " // retype:" + wrapper + "\n}\n"
		pkg := check(token.NewFileSet(), source)
		edits, _ := retype.NewIndex(pkg).InFile(pkg.Files[0], requestsIn([]retype.Package{pkg})[:1], wrappersPath)
		got, err := format.Source(apply(t, pkg.Fset, []byte(source), edits))
		if want := "package p\n\n" + c.want + "\n\ntype T"; err != nil || !strings.HasPrefix(string(got), want) {
			t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
		}
	}
}

// A loader may parse a file once for its package and again for the test variant.
func TestFileParsedTwice(t *testing.T) {
	const source = "package p\n\ntype T struct {\n\tN *int // retype:OrZero\n}\n"
	const test = "package p\n\nvar _ = T{}.N == nil\n"
	fset := token.NewFileSet()
	pkgs := []retype.Package{check(fset, source), check(fset, source, test)}
	requests := requestsIn(pkgs)
	requests = append(requests, edit.Retype{Field: requests[0].Field, Wrapper: edit.WrapBlank})
	outcome := retype.Plan(pkgs, requests, wrappersPath)
	if outcome.Obstacles[0] != nil || outcome.Obstacles[1] != nil || outcome.Obstacles[2] == nil {
		t.Errorf("obstacles are %v, want one for the second wrapper only", outcome.Obstacles)
	}
	if got := string(apply(t, fset, []byte(source), outcome.Edits["0.go"])); strings.Count(got, "OrZero[") != 1 {
		t.Errorf("declaration became %q", got)
	}
	if got := string(apply(t, fset, []byte(test), outcome.Edits["1.go"])); !strings.Contains(got, "!T{}.N.IsSet()\n") {
		t.Errorf("use became %q", got)
	}
}

// An editor asks for fixes while the user is typing.
func TestHalfTypedCode(t *testing.T) {
	words := regexp.MustCompile(`\w+|[^\w\s]`)
	random := rand.New(rand.NewPCG(1, 2))
	sources := []string{"package p\nimport \"encoding/xml\"\ntype G[P any] struct {\nF *G[[]P] // retype:OrZero\n}\nvar _, _ = xml.Marshal(G[int]{})\n"}
	archives, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range archives {
		var whole string
		for _, file := range txtar.Parse(read(t, path)).Files {
			if file.Name == "p.go" {
				whole = string(file.Data)
			}
		}
		spans := words.FindAllStringIndex(whole, -1)
		for range min(len(spans), 40) {
			first := random.IntN(len(spans))
			last := min(first+random.IntN(3), len(spans)-1)
			sources = append(sources, whole[:spans[first][0]]+whole[spans[last][1]:])
		}
	}
	for _, source := range sources {
		pkg := check(token.NewFileSet(), source)
		outcome := retype.Plan([]retype.Package{pkg}, requestsIn([]retype.Package{pkg}), wrappersPath)
		apply(t, pkg.Fset, []byte(source), outcome.Edits["0.go"])
	}
}

func BenchmarkInFile(b *testing.B) {
	var source strings.Builder
	source.WriteString("package p\n")
	for i := range 1000 {
		fmt.Fprintf(&source, "type T%d struct {\nN *int // retype:OrZero\n}\nfunc f%[1]d(n int) int { return *T%[1]d{&n}.N }\n", i)
	}
	pkg := check(token.NewFileSet(), source.String())
	requests := requestsIn([]retype.Package{pkg})
	for b.Loop() {
		ix := retype.NewIndex(pkg)
		for _, request := range requests {
			if _, ok := ix.InFile(pkg.Files[0], []edit.Retype{request}, wrappersPath); !ok {
				b.Fatal("no fix")
			}
		}
	}
}
