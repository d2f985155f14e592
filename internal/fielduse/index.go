// Package fielduse indexes how the source of one package uses struct fields:
// where it tests, reads and sets them, and where it builds the structs.
package fielduse

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// An Index answers questions about one package. It is not safe for concurrent use.
type Index struct {
	info  *types.Info
	root  inspector.Cursor
	decls map[*types.Func]inspector.Cursor
	// refs holds the identifiers that name a variable, a field or a function.
	refs   map[types.Object][]inspector.Cursor
	fields []*types.Var
	// inits holds the identifier that declares each variable.
	inits map[*types.Var]inspector.Cursor
	// instantiates says that the package calls reflect.New.
	instantiates bool

	uses       map[*types.Var][]Use
	paramKind  map[*types.Var]Kind
	builds     map[*types.Var][]Build
	assignedIn map[*types.Var]map[*ast.FuncDecl]bool
	methods    map[ast.Node][]string
}

// New indexes the package.
func New(pass *analysis.Pass) *Index {
	x := &Index{
		info:       pass.TypesInfo,
		root:       inspector.New(pass.Files).Root(),
		decls:      map[*types.Func]inspector.Cursor{},
		refs:       map[types.Object][]inspector.Cursor{},
		inits:      map[*types.Var]inspector.Cursor{},
		uses:       map[*types.Var][]Use{},
		paramKind:  map[*types.Var]Kind{},
		assignedIn: map[*types.Var]map[*ast.FuncDecl]bool{},
		methods:    map[ast.Node][]string{},
	}
	for c := range x.root.Preorder((*ast.Ident)(nil)) {
		x.add(c)
	}
	return x
}

func (x *Index) add(c inspector.Cursor) {
	id, _ := c.Node().(*ast.Ident)
	switch obj := x.info.Uses[id].(type) {
	case *types.Var:
		obj = obj.Origin()
		if obj.IsField() && x.refs[obj] == nil {
			x.fields = append(x.fields, obj)
		}
		x.refs[obj] = append(x.refs[obj], c)
		return
	case *types.Func:
		x.instantiates = x.instantiates || isReflect(obj, "New")
		x.refs[obj.Origin()] = append(x.refs[obj.Origin()], c)
		return
	}
	switch obj := x.info.Defs[id].(type) {
	case *types.Var:
		x.inits[obj] = c
	case *types.Func:
		if _, ok := c.Parent().Node().(*ast.FuncDecl); ok {
			x.decls[obj] = c.Parent()
		}
	}
}

// Root is the cursor above the indexed files.
func (x *Index) Root() inspector.Cursor { return x.root }

// Fields lists the fields that the package names, whoever declares them, in
// the order of their first mention.
func (x *Index) Fields() []*types.Var { return x.fields }

// Refs lists the identifiers that refer to a variable, field or function.
func (x *Index) Refs(obj types.Object) []inspector.Cursor { return x.refs[obj] }

// Decl returns the declaration of a function of the package.
func (x *Index) Decl(fn *types.Func) (inspector.Cursor, bool) {
	if fn == nil {
		return inspector.Cursor{}, false
	}
	c, ok := x.decls[fn.Origin()]
	return c, ok
}

// Callee returns the function or method that a call names, or nil.
func (x *Index) Callee(call *ast.CallExpr) *types.Func {
	if fn, ok := typeutil.Callee(x.info, call).(*types.Func); ok {
		return fn.Origin()
	}
	return nil
}

// Callers lists the places that name the function declared by decl.
func (x *Index) Callers(decl *ast.FuncDecl) []inspector.Cursor {
	if decl == nil {
		return nil
	}
	return x.refs[x.info.Defs[decl.Name]]
}

// Arguments lists what the package's calls pass for a parameter of a declared function.
func (x *Index) Arguments(param *types.Var) []ast.Expr {
	c, ok := x.inits[param]
	if !ok || FuncOf(c) == nil {
		return nil
	}
	fn, ok := x.info.Defs[FuncOf(c).Name].(*types.Func)
	if !ok {
		return nil
	}
	i := slices.Index(slices.Collect(fn.Signature().Params().Variables()), param)
	var args []ast.Expr
	for _, name := range x.refs[fn] {
		if kind, _ := name.ParentEdge(); kind == edge.SelectorExpr_Sel {
			name = name.Parent()
		}
		if call, ok := name.Parent().Node().(*ast.CallExpr); ok && call.Fun == name.Node() && 0 <= i && i < len(call.Args) {
			args = append(args, call.Args[i])
		}
	}
	return args
}

// Initial returns the expression that a variable is declared with. It reports
// false if that is not known, and nil and true for the zero value.
func (x *Index) Initial(v *types.Var) (ast.Expr, bool) {
	c, ok := x.inits[v]
	if !ok {
		return nil, false
	}
	_, i := c.ParentEdge()
	switch decl := c.Parent().Node().(type) {
	case *ast.ValueSpec:
		if len(decl.Values) == 0 {
			return nil, true
		}
		return valueAt(decl.Values, i), true
	case *ast.AssignStmt:
		return valueAt(decl.Rhs, i), true
	}
	return nil, v.Kind() == types.ResultVar
}

// valueAt returns the expression that yields the i-th of several assigned values.
func valueAt(values []ast.Expr, i int) ast.Expr {
	return values[min(i, len(values)-1)]
}

// Var returns the variable or field that e names, or nil.
func (x *Index) Var(e ast.Expr) *types.Var {
	var id *ast.Ident
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		id = e
	case *ast.SelectorExpr:
		id = e.Sel
	default:
		return nil
	}
	if v, ok := x.info.ObjectOf(id).(*types.Var); ok {
		return v.Origin()
	}
	return nil
}

// RootVar returns the variable at the start of a path such as &a.b[i].c, or nil.
func (x *Index) RootVar(e ast.Expr) *types.Var {
	for {
		switch n := e.(type) {
		case *ast.Ident:
			return x.Var(n)
		case *ast.SelectorExpr:
			if x.info.Selections[n] == nil {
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
			if !x.isConversion(n) {
				return nil
			}
			e = n.Args[0]
		default:
			return nil
		}
	}
}

func (x *Index) isConversion(call *ast.CallExpr) bool {
	return len(call.Args) == 1 && x.info.Types[call.Fun].IsType()
}

// Builtin returns the name of the built-in function that e calls, if any.
func (x *Index) Builtin(e ast.Expr) string {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		if id, ok := ast.Unparen(call.Fun).(*ast.Ident); ok {
			if builtin, ok := x.info.Uses[id].(*types.Builtin); ok {
				return builtin.Name()
			}
		}
	}
	return ""
}

// FuncOf returns the declared function around c, or nil.
func FuncOf(c inspector.Cursor) *ast.FuncDecl {
	for outer := range c.Enclosing((*ast.FuncDecl)(nil)) {
		decl, _ := outer.Node().(*ast.FuncDecl)
		return decl
	}
	return nil
}

// FileOf returns the file around c.
func FileOf(c inspector.Cursor) *ast.File {
	for outer := range c.Enclosing((*ast.File)(nil)) {
		file, _ := outer.Node().(*ast.File)
		return file
	}
	return nil
}

// outside steps over the parentheses around c.
func outside(c inspector.Cursor) inspector.Cursor {
	for {
		if _, ok := c.Parent().Node().(*ast.ParenExpr); !ok {
			return c
		}
		c = c.Parent()
	}
}

// Note attaches a remark to a piece of syntax.
func Note(n ast.Node, remark string) analysis.RelatedInformation {
	return analysis.RelatedInformation{Pos: n.Pos(), End: n.End(), Message: remark}
}
