// Package ssatest builds small programs for the tests of the analysis core.
package ssatest

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

// Build compiles one file of a package p. It returns the package and its
// source functions in order, function literals included.
func Build(tb testing.TB, source string) (*ssa.Package, []*ssa.Function) {
	tb.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", "package p\n"+source, 0)
	if err != nil {
		tb.Fatal(err)
	}
	config := &types.Config{Importer: importer.ForCompiler(fset, "gc", nil)}
	pkg, info, err := ssautil.BuildPackage(config, fset, types.NewPackage("p", "p"), []*ast.File{file}, 0)
	if err != nil {
		tb.Fatal(err)
	}
	var funcs []*ssa.Function
	for _, decl := range file.Decls {
		if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
			obj, _ := info.Defs[decl.Name].(*types.Func)
			funcs = appendWithLiterals(funcs, pkg.Prog.FuncValue(obj))
		}
	}
	return pkg, funcs
}

func appendWithLiterals(funcs []*ssa.Function, fn *ssa.Function) []*ssa.Function {
	funcs = append(funcs, fn)
	for _, literal := range fn.AnonFuncs {
		funcs = appendWithLiterals(funcs, literal)
	}
	return funcs
}
