package known_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"
)

// imports are the packages that a checked source can import, by path.
type imports map[string]*types.Package

func (i imports) Import(path string) (*types.Package, error) { return i[path], nil }

func parse(tb testing.TB, fset *token.FileSet, source string) *ast.File {
	tb.Helper()
	file, err := parser.ParseFile(fset, "p.go", "package p\n"+source, parser.ParseComments)
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

// check type-checks declarations as the package with the given path. Functions need no bodies.
func check(tb testing.TB, path, source string, deps ...*types.Package) *types.Package {
	tb.Helper()
	fset, importer := token.NewFileSet(), imports{}
	for _, dep := range deps {
		importer[dep.Path()] = dep
	}
	config := types.Config{Importer: importer, IgnoreFuncBodies: true}
	pkg, err := config.Check(path, fset, []*ast.File{parse(tb, fset, source)}, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return pkg
}

// object finds "Name" or "Type.Member".
func object(tb testing.TB, pkg *types.Package, name string) types.Object {
	tb.Helper()
	top, member, isMember := strings.Cut(name, ".")
	obj := pkg.Scope().Lookup(top)
	if obj != nil && isMember {
		obj, _, _ = types.LookupFieldOrMethod(obj.Type(), true, pkg, member)
	}
	if obj == nil {
		tb.Fatalf("%s has no %s", pkg.Path(), name)
	}
	return obj
}
