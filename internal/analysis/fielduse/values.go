package fielduse

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// gives reports whether storing value leaves the field set. A struct or array
// takes more proof than a pointer does, since a copy of an unset one is common.
func (x *Index) gives(field *types.Var, value ast.Expr) bool {
	if kind := jsonmodel.KindOf(field.Type()); kind == jsonmodel.Struct || kind == jsonmodel.Array {
		// A copy of the same field is as full as the others are.
		return x.hasContent(value, maxHops) || x.Var(value) == field.Origin()
	}
	return !x.MayBeNil(value)
}

// Clears reports whether the use is an assignment that may leave its field unset.
func (x *Index) Clears(use Use) bool {
	if _, inLiteral := use.Literal(); use.Kind != Set || inLiteral || use.Value == nil {
		return false
	}
	if kind := jsonmodel.KindOf(x.Info.TypeOf(use.Expr())); kind == jsonmodel.Struct || kind == jsonmodel.Array {
		return !x.hasContent(use.Value, maxHops)
	}
	return x.IsNil(use.Value)
}

// maxHops bounds how many variables and calls a value is followed through.
const maxHops = 3

// hasContent reports whether e comes from a literal that is not empty, or from the clock.
func (x *Index) hasContent(e ast.Expr, hops int) bool {
	if hops < 0 {
		return false
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		return len(e.Elts) > 0
	case *ast.Ident:
		v := x.Var(e)
		initial, _ := x.Initial(v)
		return initial != nil && v.Kind() == types.LocalVar && x.hasContent(initial, hops-1) &&
			!slices.ContainsFunc(x.Uses(v), func(use Use) bool { return use.Kind == Set || use.Kind == Address })
	case *ast.CallExpr:
		fn := x.Callee(e)
		if decl, ours := x.Decl(fn); ours {
			return x.returnsContent(decl, hops-1)
		}
		if fn == nil || fn.Pkg() == nil || fn.Pkg().Path() != "time" {
			return false
		}
		method, ok := e.Fun.(*ast.SelectorExpr)
		return fn.Name() == "Now" || ok && fn.Signature().Recv() != nil && x.hasContent(method.X, hops)
	}
	return false
}

func (x *Index) returnsContent(decl inspector.Cursor, hops int) bool {
	some, all := false, true
	decl.Inspect([]ast.Node{(*ast.FuncLit)(nil), (*ast.ReturnStmt)(nil)}, func(c inspector.Cursor) bool {
		if ret, ok := c.Node().(*ast.ReturnStmt); ok {
			some, all = true, all && len(ret.Results) == 1 && x.hasContent(ret.Results[0], hops)
		}
		return false
	})
	return some && all
}

// setsPart reports whether an assignment to target puts something other than zero inside the struct that the field holds.
func (x *Index) setsPart(field *types.Var, target, value ast.Expr) bool {
	sel, ok := target.(*ast.SelectorExpr)
	return ok && jsonmodel.KindOf(field.Type()) == jsonmodel.Struct && x.Var(sel.X) == field.Origin() && !x.IsZero(value)
}

// StandsForType reports whether a build is a blank value that goes straight
// into an interface argument, a registry or a factory, as when a library is told of a type.
// It returns the call, if there is one.
func (x *Index) StandsForType(b Build) (*ast.CallExpr, bool) {
	e, _ := b.At.Node().(ast.Expr)
	if !x.HoldsNothing(e) {
		return nil, false
	}
	kind, i := b.At.ParentEdge()
	if kind != edge.CallExpr_Args {
		return nil, x.inRegistry(b.At) || x.inFactory(b.At)
	}
	call := callAround(b.At)
	sig, ok := x.Info.TypeOf(call.Fun).(*types.Signature)
	if !ok || x.Builtin(call) != "" || sig.Params().Len() == 0 {
		return nil, false
	}
	last := sig.Params().Len() - 1
	param := sig.Params().At(min(i, last)).Type()
	if list, ok := param.(*types.Slice); ok && sig.Variadic() && i >= last {
		param = list.Elem()
	}
	return call, types.IsInterface(param)
}

// Registered lists the types of which the package makes blank values on demand,
// by a factory or by reflection from a table, as it does to decode by a type name.
func (x *Index) Registered() []types.Type {
	var registered []types.Type
	for c := range x.root.Preorder((*ast.CompositeLit)(nil), (*ast.CallExpr)(nil)) {
		if e, _ := c.Node().(ast.Expr); x.HoldsNothing(e) && (x.inRegistry(withAddress(c)) || x.inFactory(withAddress(c))) {
			registered = append(registered, x.Info.TypeOf(e))
		}
	}
	return registered
}

// inFactory reports whether the value at c is a pointer that a function of no
// arguments does nothing but return as an interface, for its caller to fill.
func (x *Index) inFactory(c inspector.Cursor) bool {
	ret, ok := c.Parent().Node().(*ast.ReturnStmt)
	if !ok || len(ret.Results) != 1 || len(astquery.Statements(c.Parent().Parent().Node())) != 1 {
		return false
	}
	var fn *ast.FuncType
	switch outer := c.Parent().Parent().Parent().Node().(type) {
	case *ast.FuncDecl:
		fn = outer.Type
	case *ast.FuncLit:
		fn = outer.Type
	default:
		return false
	}
	_, isPointer := jsonmodel.Underlying(x.Info.TypeOf(ret.Results[0])).(*types.Pointer)
	if !isPointer || fn.Params.NumFields() > 0 || fn.Results.NumFields() != 1 {
		return false
	}
	_, isInterface := jsonmodel.Underlying(x.Info.TypeOf(fn.Results.List[0].Type)).(*types.Interface)
	return isInterface
}

// inRegistry reports whether the value at c, or the reflect.Type or constructor that a call makes of it, is an entry of a table of types.
func (x *Index) inRegistry(c inspector.Cursor) bool {
	if !x.instantiates {
		return false
	}
	makesConstructor := false
	if call := callAround(c); call != nil && len(call.Args) == 1 {
		if _, makesConstructor = jsonmodel.Underlying(x.Info.TypeOf(call)).(*types.Signature); makesConstructor || isReflect(x.Callee(call), "TypeOf") {
			c = c.Parent()
		}
	}
	if kind, _ := c.ParentEdge(); kind != edge.KeyValueExpr_Value {
		return false
	}
	literal := c.Parent().Parent()
	e, _ := literal.Node().(ast.Expr)
	table, ok := jsonmodel.Underlying(x.Info.TypeOf(e)).(*types.Map)
	return ok && (makesConstructor || types.IsInterface(table.Elem())) && FuncOf(literal) == nil
}

func isReflect(fn *types.Func, name string) bool {
	return fn != nil && fn.Name() == name && fn.Pkg() != nil && fn.Pkg().Path() == "reflect"
}
