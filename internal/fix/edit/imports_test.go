package edit_test

import (
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"path"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
)

// anyPackage gives every import the types T and t.
type anyPackage struct{}

func (anyPackage) Import(importPath string) (*types.Package, error) {
	pkg := types.NewPackage(importPath, path.Base(importPath))
	for _, name := range []string{"T", "t"} {
		pkg.Scope().Insert(types.NewNamed(types.NewTypeName(0, pkg, name, nil), types.Typ[types.Int], nil).Obj())
	}
	pkg.MarkComplete()
	return pkg, nil
}

// open returns the file and the place of the word here in it.
func open(t *testing.T, source string) (*token.FileSet, *edit.File, token.Pos) {
	t.Helper()
	fset, file := parse(t, source)
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{}, Scopes: map[ast.Node]*types.Scope{}}
	config := types.Config{Importer: anyPackage{}, FakeImportC: true, Error: func(error) {}} // the imports are unused
	pkg, _ := config.Check("example.com/app/p", fset, []*ast.File{file}, info)
	return fset, edit.NewFile(fset, pkg, info, file), file.FileStart + token.Pos(strings.Index(source, "here"))
}

func TestImport(t *testing.T) {
	const body = "\n\nvar here int\n"
	tests := []struct{ before, path, prefix, after string }{
		{"package p // c" + body, "io", "io.", "package p // c\n\nimport \"io\"" + body},
		{"package p\n\nimport in \"io\"" + body, "io", "in.", ""},
		{"package p\n\nimport . \"io\"" + body, "io", "", ""},
		{"package p\n\n// int x;\nimport \"C\"" + body, "io", "io.", "package p\n\n// int x;\nimport \"C\"\n\nimport \"io\"" + body},
		{"package p\n\nimport (\n\t\"fmt\" // c\n\t\"os\"\n)" + body, "io", "io.", "package p\n\nimport (\n\t\"fmt\" // c\n\t\"io\"\n\t\"os\"\n)" + body},
		{"package p\n\nimport (\n\t\"os\"\n)" + body, "io", "io.", "package p\n\nimport (\n\t\"io\"\n\t\"os\"\n)" + body},
		{"package p\n\nimport (\n\t\"os\"\n)" + body, "a.org/x", "x.", "package p\n\nimport (\n\t\"os\"\n\n\t\"a.org/x\"\n)" + body},
		{"package p\n\nimport (\n\t\"a.org/x\"\n)" + body, "io", "io.", "package p\n\nimport (\n\t\"io\"\n\n\t\"a.org/x\"\n)" + body},
		{
			"package p\n\nimport \"io\"\n\nfunc f(io int) { _ = \"here\" }\n", "io", "io2.",
			"package p\n\nimport \"io\"\n\nimport io2 \"io\"\n\nfunc f(io int) { _ = \"here\" }\n",
		},
	}
	for _, test := range tests {
		fset, file, pos := open(t, test.before)
		prefix := file.Import(test.path, path.Base(test.path), pos)
		got, want := apply(fset, test.before, file.ImportEdits()), test.after
		if want == "" {
			want = test.before
		}
		if prefix != test.prefix || got != want {
			t.Errorf("got %q and\n%s\nwant %q and\n%s", prefix, got, test.prefix, want)
		}
		if formatted, err := format.Source([]byte(got)); err != nil || string(formatted) != got {
			t.Errorf("not gofmt-clean (%v):\n%s", err, got)
		}
	}
}

func TestStandardImportsComeFirst(t *testing.T) {
	const source = "package p\n\nimport (\n\t\"io\"\n)\n\nvar here int\n"
	fset, file, pos := open(t, source)
	file.Import("a.org/x", "x", pos)
	file.Import("time", "time", pos)
	if got := apply(fset, source, file.ImportEdits()); !strings.Contains(got, "\"io\"\n\t\"time\"\n\n\t\"a.org/x\"\n)") {
		t.Errorf("got\n%s", got)
	}
}

func TestTypeIsSpelledOnlyWhereItCanBeNamed(t *testing.T) {
	listOf := func(importPath, name string) types.Type {
		pkg, _ := anyPackage{}.Import(importPath)
		return types.NewSlice(pkg.Scope().Lookup(name).Type())
	}
	tests := []struct {
		typ     types.Type
		want    string
		imports int
	}{
		{listOf("io", "T"), "[]in.T", 0},
		{listOf("example.com/app/internal/db", "T"), "[]db.T", 1},
		{listOf("example.com/other/internal/db", "T"), "", 0},
		{listOf("io", "t"), "", 0},
		{types.NewMap(types.Typ[types.Int], types.Universe.Lookup("any").Type()), "map[int]any", 0},
		{types.NewSlice(types.Typ[types.String]), "", 0},
	}
	for _, test := range tests {
		_, file, pos := open(t, "package p\nimport in \"io\"\nfunc f(string int) { _ = \"here\" }")
		if got, ok := file.Type(test.typ, pos); got != test.want || ok != (got != "") || len(file.ImportEdits()) != test.imports {
			t.Errorf("%s: got %q, %t and %d imports", test.typ, got, ok, len(file.ImportEdits()))
		}
	}
}
