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

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
)

// An Index answers questions about one package. It is not safe for concurrent use.
type Index struct {
	astquery.Typed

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
	built      []*types.Struct
	assignedIn map[*types.Var]map[*ast.FuncDecl]bool
	methods    map[ast.Node][]string
}

// New indexes the package.
func New(pass *analysis.Pass) *Index {
	x := &Index{
		Typed:      astquery.Typed{Info: pass.TypesInfo},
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
	switch obj := x.Info.Uses[id].(type) {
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
	switch obj := x.Info.Defs[id].(type) {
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

// Callers lists the places that name the function declared by decl.
func (x *Index) Callers(decl *ast.FuncDecl) []inspector.Cursor {
	if decl == nil {
		return nil
	}
	return x.refs[x.Info.Defs[decl.Name]]
}

// Arguments lists what the package's calls pass for a parameter of a declared function.
func (x *Index) Arguments(param *types.Var) []ast.Expr {
	c, ok := x.inits[param]
	if !ok || FuncOf(c) == nil {
		return nil
	}
	fn, ok := x.Info.Defs[FuncOf(c).Name].(*types.Func)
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
