// Package ssatest builds small programs for the tests of the analysis core.
package ssatest

import (
	"go/ast"
	"go/types"
	"testing"

	"golang.org/x/tools/go/ssa"
)

// Build compiles one file of a package p. It returns the package and its
// source functions in order, function literals included.
func Build(tb testing.TB, source string) (*ssa.Package, []*ssa.Function) {
	tb.Helper()
	pass := Pass(tb, source)
	prog := ssa.NewProgram(pass.Fset, 0)
	for _, imported := range pass.Pkg.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
	}
	pkg := prog.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false)
	pkg.Build()
	var funcs []*ssa.Function
	for _, decl := range pass.Files[0].Decls {
		if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
			obj, _ := pass.TypesInfo.Defs[decl.Name].(*types.Func)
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
