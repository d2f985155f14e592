package retype

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A node is a piece of syntax with its surroundings and its types.
type node struct {
	inspector.Cursor
	file *file
}

func is[T ast.Node](n node) bool {
	_, ok := n.Node().(T)
	return ok
}

func (n node) info() *types.Info        { return n.file.pkg.Info }
func (n node) pos() token.Pos           { return n.Node().Pos() }
func (n node) end() token.Pos           { return n.Node().End() }
func (n node) parent() node             { return node{n.Parent(), n.file} }
func (n node) child(of ast.Node) node   { return node{n.Child(of), n.file} }
func (n node) holds(pos token.Pos) bool { return n.pos() <= pos && pos < n.end() }

// typ is never nil, not even in code that does not compile.
func (n node) typ() types.Type {
	if e, ok := n.Node().(ast.Expr); ok {
		if t := n.info().TypeOf(e); t != nil {
			return t
		}
	}
	return types.Typ[types.Invalid]
}

// outer returns n with the parentheses around it.
func (n node) outer() node {
	for is[*ast.ParenExpr](n.parent()) {
		n = n.parent()
	}
	return n
}

// inner returns n without parentheses.
func (n node) inner() node {
	for is[*ast.ParenExpr](n) {
		n = n.first()
	}
	return n
}

// first returns the operand of a unary expression, a selector or an index.
func (n node) first() node {
	c, _ := n.FirstChild()
	return node{c, n.file}
}

func (n node) isNil() bool {
	id, ok := n.inner().Node().(*ast.Ident)
	return ok && n.info().Uses[id] == types.Universe.Lookup("nil")
}

func (n node) isAddress() bool {
	unary, ok := n.Node().(*ast.UnaryExpr)
	return ok && unary.Op == token.AND
}

// variable returns the variable or field that n names, if any.
func (n node) variable() *types.Var {
	id, _ := n.inner().Node().(*ast.Ident)
	if sel, ok := n.inner().Node().(*ast.SelectorExpr); ok {
		id = sel.Sel
	}
	if id == nil {
		return nil
	}
	v, _ := n.info().ObjectOf(id).(*types.Var)
	return v
}

// selection returns what n selects, or nil if it is no field or method.
func (n node) selection() *types.Selection {
	sel, _ := n.Node().(*ast.SelectorExpr)
	return n.info().Selections[sel]
}

// callee returns what n calls, or nil if n is no call of anything named.
func (n node) callee() types.Object {
	if call, ok := n.Node().(*ast.CallExpr); ok {
		return typeutil.Callee(n.info(), call)
	}
	return nil
}

// builtin returns the name of the built-in function that n calls, if any.
func (n node) builtin() string {
	if b, ok := n.callee().(*types.Builtin); ok {
		return b.Name()
	}
	return ""
}

func (n node) isConversion() bool {
	call, ok := n.Node().(*ast.CallExpr)
	return ok && len(call.Args) == 1 && n.info().Types[call.Fun].IsType()
}

// arguments returns a call's arguments, or a literal's elements without keys.
func (n node) arguments() []node {
	var found []node
	for c := range n.Children() {
		child := node{c, n.file}
		switch syntax := n.Node().(type) {
		case *ast.CallExpr:
			if c.Node() == syntax.Fun {
				continue
			}
		case *ast.CompositeLit:
			if c.Node() == syntax.Type {
				continue
			}
		}
		if pair, ok := c.Node().(*ast.KeyValueExpr); ok {
			child = child.child(pair.Value)
		}
		found = append(found, child)
	}
	return found
}

// function returns the innermost function around n.
func (n node) function() (function, bool) {
	for c := range n.Parent().Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		if found := functionsAt(node{c, n.file}); found != nil {
			return found[0], true
		}
		break
	}
	return function{}, false
}

// statement returns the innermost statement or declaration around n.
func (n node) statement() node {
	for !is[ast.Stmt](n) && !is[ast.Decl](n) {
		n = n.parent()
	}
	return n
}

// root returns the expression at the start of a path such as &a.b[i].c.
func (n node) root() node {
	for {
		switch {
		case is[*ast.ParenExpr](n), is[*ast.StarExpr](n), is[*ast.IndexExpr](n), n.isAddress(), n.selection() != nil:
			n = n.first()
		default:
			return n
		}
	}
}

// callOf returns the call whose function is fun.
func callOf(fun node) (node, bool) {
	fun = fun.outer()
	if up := fun.parent(); (is[*ast.IndexExpr](up) || is[*ast.IndexListExpr](up)) && up.first() == fun {
		fun = up.outer()
	}
	call, ok := fun.parent().Node().(*ast.CallExpr)
	return fun.parent(), ok && call.Fun == fun.Node()
}

// nilTest returns the comparison of n with nil.
func nilTest(n node) (*ast.BinaryExpr, bool) {
	up := n.outer().parent()
	test, ok := up.Node().(*ast.BinaryExpr)
	return test, ok && (up.child(test.X).isNil() || up.child(test.Y).isNil())
}

func underlying(t types.Type) types.Type { return jsonmodel.Underlying(t) }

func isPointer(t types.Type) bool {
	_, ok := underlying(t).(*types.Pointer)
	return ok
}

// pointee returns what t points to, or t if it is no pointer.
func pointee(t types.Type) types.Type {
	if p, ok := underlying(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}

func isArray(t types.Type) bool {
	_, ok := underlying(t).(*types.Array)
	return ok
}

// isNamed reports whether t is a defined type or a type parameter.
func isNamed(t types.Type) bool {
	return types.Unalias(t) != t.Underlying()
}

func isLocal(v *types.Var) bool {
	return v != nil && !v.IsField() && v.Kind() != types.PackageVar
}

func isParameter(v *types.Var) bool {
	return v.Kind() == types.ParamVar || v.Kind() == types.RecvVar
}

// heldFields calls visit for each field stored inside a value of type t, that
// is, not behind a pointer, slice or map.
func heldFields(t types.Type, visit func(*types.Var)) {
	switch t := t.Underlying().(type) {
	case *types.Array:
		heldFields(t.Elem(), visit)
	case *types.Struct:
		for field := range t.Fields() {
			visit(field)
			heldFields(field.Type(), visit)
		}
	}
}
