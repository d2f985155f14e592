// Package astquery answers questions about syntax that need no flow analysis.
package astquery

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Typed is syntax with its types.
type Typed struct{ Info *types.Info }

// Callee returns the function or method that a call names, or nil.
func (x Typed) Callee(call *ast.CallExpr) *types.Func {
	if fn, ok := typeutil.Callee(x.Info, call).(*types.Func); ok {
		return fn.Origin()
	}
	return nil
}

// Var returns the variable or field that e names, or nil.
func (x Typed) Var(e ast.Expr) *types.Var {
	var id *ast.Ident
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		id = e
	case *ast.SelectorExpr:
		id = e.Sel
	default:
		return nil
	}
	if v, ok := x.Info.ObjectOf(id).(*types.Var); ok {
		return v.Origin()
	}
	return nil
}

// RootVar returns the variable at the start of a path such as &a.b[i].c, or nil.
func (x Typed) RootVar(e ast.Expr) *types.Var {
	for {
		switch n := e.(type) {
		case *ast.Ident:
			return x.Var(n)
		case *ast.SelectorExpr:
			if x.Info.Selections[n] == nil {
				return x.Var(n)
			}
			e = n.X
		case *ast.ParenExpr:
			e = n.X
		case *ast.StarExpr:
			e = n.X
		case *ast.IndexExpr:
			e = n.X
		case *ast.UnaryExpr:
			e = n.X
		case *ast.CallExpr:
			if !x.IsConversion(n) {
				return nil
			}
			e = n.Args[0]
		default:
			return nil
		}
	}
}

// IsConversion reports whether a call converts its argument to a type.
func (x Typed) IsConversion(call *ast.CallExpr) bool {
	return len(call.Args) == 1 && x.Info.Types[call.Fun].IsType()
}

// Builtin returns the name of the built-in function that e calls, if any.
func (x Typed) Builtin(e ast.Expr) string {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		if id, ok := ast.Unparen(call.Fun).(*ast.Ident); ok {
			if builtin, ok := x.Info.Uses[id].(*types.Builtin); ok {
				return builtin.Name()
			}
		}
	}
	return ""
}

// IsNil reports whether e is nil, perhaps converted.
func (x Typed) IsNil(e ast.Expr) bool {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok && x.IsConversion(call) {
		e = call.Args[0]
	}
	return x.Info.Types[e].IsNil()
}

// IsZero reports whether e is nil or a constant false, 0 or "".
func (x Typed) IsZero(e ast.Expr) bool {
	value := x.Info.Types[e].Value
	if value == nil {
		return x.IsNil(e)
	}
	switch value.Kind() {
	case constant.Bool:
		return !constant.BoolVal(value)
	case constant.String:
		return constant.StringVal(value) == ""
	case constant.Int, constant.Float:
		return constant.Sign(value) == 0
	default:
		return false
	}
}

// IsEmpty reports whether e makes a slice or map that is empty and not nil.
func (x Typed) IsEmpty(e ast.Expr) bool {
	if e == nil {
		return false
	}
	kind := jsonmodel.KindOf(x.Info.TypeOf(e))
	if kind != jsonmodel.Slice && kind != jsonmodel.Bytes && kind != jsonmodel.Map {
		return false
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.CallExpr:
		return x.Builtin(e) == "make" && (kind == jsonmodel.Map || len(e.Args) > 1 && x.IsZero(e.Args[1]))
	}
	return false
}

// HoldsNothing reports whether e is a value with nothing in it, or a pointer to one.
func (x Typed) HoldsNothing(e ast.Expr) bool {
	switch e := ast.Unparen(Pointee(e)).(type) {
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.CallExpr:
		return x.IsEmpty(e) || x.Builtin(e) == "new" && len(e.Args) == 1 && x.Info.Types[e.Args[0]].IsType()
	}
	return x.IsNil(e)
}

// Pointee strips the & from an expression that has one.
func Pointee(e ast.Expr) ast.Expr {
	if unary, ok := ast.Unparen(e).(*ast.UnaryExpr); ok && unary.Op == token.AND {
		return unary.X
	}
	return e
}

// IsFieldPath reports whether e only selects from a variable, and so picks no one element of many.
func IsFieldPath(e ast.Expr) bool {
	if sel, ok := e.(*ast.SelectorExpr); ok {
		return IsFieldPath(sel.X)
	}
	_, ok := e.(*ast.Ident)
	return ok
}
