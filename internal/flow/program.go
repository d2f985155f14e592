package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/known"
)

// build makes the SSA form of the package alone: imports stay bare types.
func (in *Info) build() {
	pass := in.pass
	in.prog = ssa.NewProgram(pass.Fset, 0)
	in.prog.SetNoReturn(func(fn *types.Func) bool {
		return fn.Signature().Results().Len() == 0 && known.Exits(fn)
	})
	for _, imported := range pass.Pkg.Imports() {
		in.prog.CreatePackage(imported, nil, nil, true)
	}
	pkg := in.prog.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false)
	pkg.Build()

	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok {
				if obj, ok := pass.TypesInfo.Defs[decl.Name].(*types.Func); ok {
					in.addFunc(in.prog.FuncValue(obj))
				}
			}
		}
	}
	// Function literals in package-level variables hang below the initializer.
	for _, literal := range pkg.Func("init").AnonFuncs {
		in.addFunc(literal)
	}
}

func (in *Info) addFunc(fn *ssa.Function) {
	if fn == nil || len(fn.Blocks) == 0 {
		return
	}
	in.funcs = append(in.funcs, fn)
	for _, literal := range fn.AnonFuncs {
		in.addFunc(literal)
	}
}

// Func returns the SSA form of a function that the package declares, or nil.
func (in *Info) Func(obj *types.Func) *ssa.Function {
	if in.prog == nil || obj.Pkg() != in.pass.Pkg {
		return nil
	}
	if fn := in.prog.FuncValue(obj.Origin()); fn != nil && len(fn.Blocks) > 0 {
		return fn
	}
	return nil
}

// File returns the file of the package that holds pos, or nil.
func (in *Info) File(pos token.Pos) *ast.File {
	if in.pass == nil {
		return nil
	}
	for _, file := range in.pass.Files {
		if file.FileStart <= pos && pos <= file.FileEnd {
			return file
		}
	}
	return nil
}

// CallSyntax returns the expression of a call, or nil if the call is implicit.
func (in *Info) CallSyntax(call ssa.CallInstruction) *ast.CallExpr {
	lparen := call.Common().Pos()
	root := call.Parent().Syntax()
	if root == nil {
		return nil
	}
	var found *ast.CallExpr
	ast.Inspect(root, func(node ast.Node) bool {
		if found != nil || node == nil || lparen < node.Pos() || lparen >= node.End() {
			return false
		}
		if expr, ok := node.(*ast.CallExpr); ok && expr.Lparen == lparen {
			found = expr
		}
		return true
	})
	return found
}
