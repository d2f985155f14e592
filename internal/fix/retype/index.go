package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"go/version"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A key identifies a declared object by position, so that the copies of it in
// a package's test variants and in instances of a generic type are one object.
type key token.Pos

// A file is one source file, seen through the first package that holds it.
type file struct {
	pkg       *Package
	syntax    *ast.File
	tokens    *token.File
	root      inspector.Cursor
	generated bool
	hasGoto   bool
	source    []byte
}

// text returns the file's contents, or nothing if they cannot be read.
func (f *file) text() []byte {
	if f.source == nil && f.pkg.ReadFile != nil {
		if source, err := f.pkg.ReadFile(f.tokens.Name()); err == nil && len(source) == f.tokens.Size() {
			f.source = source
		}
	}
	return f.source
}

// byteBefore returns the byte in front of pos, or 0.
func (f *file) byteBefore(pos token.Pos) byte {
	if offset := f.tokens.Offset(pos); offset > 0 && offset <= len(f.text()) {
		return f.text()[offset-1]
	}
	return 0
}

// before reports whether the file is written in a Go older than release.
func (f *file) before(release string) bool {
	v := f.pkg.Info.FileVersions[f.syntax]
	if v == "" {
		v = f.pkg.Types.GoVersion()
	}
	return version.IsValid(v) && version.Compare(version.Lang(v), release) < 0
}

// An Index knows where the fields of some packages are used. It is not safe
// for concurrent use.
type Index struct {
	pkgs  []Package
	fset  *token.FileSet
	files []*file
	// shift moves positions in a file that was parsed twice to its first copy.
	shift map[*token.File]token.Pos

	// declarations holds the identifier that declares each variable, field and
	// function; for the variable of a type switch, that of the switch.
	declarations map[key]node
	// uses holds identifiers, widened to the selector that they end.
	uses map[key][]node
	// unkeyed holds the values that literals without keys give each field.
	unkeyed map[key][]node
	// methods and dynamicUses, by name, stand in for dynamic dispatch.
	methods     map[string][]*types.Func
	dynamicUses map[string][]node
	calls       []node

	tracer *tracer
	// These are made when first needed.
	structs *structs
	codecs  *codecUse
	ignored *ignoredFiles
}

// NewIndex returns an index of pkgs, which share one FileSet and may hold test
// variants of the same files. It does no work until it is first used.
func NewIndex(pkgs ...Package) *Index {
	return &Index{pkgs: pkgs}
}

func (ix *Index) build() {
	if ix.tracer != nil {
		return
	}
	ix.tracer = newTracer(ix)
	ix.shift = map[*token.File]token.Pos{}
	ix.declarations = map[key]node{}
	ix.uses = map[key][]node{}
	ix.unkeyed = map[key][]node{}
	ix.methods = map[string][]*types.Func{}
	ix.dynamicUses = map[string][]node{}

	first := map[string]*token.File{}
	for i := range ix.pkgs {
		pkg := &ix.pkgs[i]
		ix.fset = pkg.Fset
		// A copy of the wrappers counts as the library that it is a copy of.
		if pkg.Info == nil || pkg.Types == nil || known.IsWrappers(pkg.Types) {
			continue
		}
		for _, syntax := range pkg.Files {
			tokens := pkg.Fset.File(syntax.FileStart)
			if tokens == nil {
				continue
			}
			if earlier, ok := first[tokens.Name()]; ok {
				if earlier != tokens {
					ix.shift[tokens] = token.Pos(earlier.Base() - tokens.Base())
				}
				continue
			}
			first[tokens.Name()] = tokens
			root, _ := inspector.New([]*ast.File{syntax}).Root().FirstChild()
			ix.files = append(ix.files, &file{pkg: pkg, syntax: syntax, tokens: tokens, root: root, generated: flow.Generated(syntax)})
		}
	}
	for _, f := range ix.files {
		for c := range f.root.Preorder((*ast.Ident)(nil), (*ast.CompositeLit)(nil), (*ast.CallExpr)(nil), (*ast.BranchStmt)(nil)) {
			n := node{c, f}
			switch syntax := c.Node().(type) {
			case *ast.Ident:
				ix.addIdent(n, syntax)
			case *ast.CompositeLit:
				ix.addLiteral(n, syntax)
			case *ast.CallExpr:
				ix.calls = append(ix.calls, n)
			case *ast.BranchStmt:
				f.hasGoto = f.hasGoto || syntax.Tok == token.GOTO
			}
		}
	}
}

func (ix *Index) addIdent(n node, id *ast.Ident) {
	if obj, ok := n.info().Defs[id]; ok {
		ix.declarations[key(id.Pos())] = n
		if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil && !isAbstract(fn) {
			ix.methods[id.Name] = append(ix.methods[id.Name], fn)
		}
	}
	obj := n.info().Uses[id]
	switch obj.(type) {
	case *types.Var, *types.Func:
	default:
		return
	}
	if sel, ok := n.parent().Node().(*ast.SelectorExpr); ok && sel.Sel == id {
		n = n.parent()
	}
	if fn, ok := obj.(*types.Func); ok && isAbstract(fn) {
		ix.dynamicUses[id.Name] = append(ix.dynamicUses[id.Name], n)
		return
	}
	k := ix.key(obj)
	ix.uses[k] = append(ix.uses[k], n)
}

func (ix *Index) addLiteral(n node, lit *ast.CompositeLit) {
	st, ok := underlying(pointee(n.typ())).(*types.Struct)
	if !ok || len(lit.Elts) != st.NumFields() || len(lit.Elts) == 0 {
		return
	}
	if _, keyed := lit.Elts[0].(*ast.KeyValueExpr); keyed {
		return
	}
	for i, element := range lit.Elts {
		k := ix.key(st.Field(i))
		ix.unkeyed[k] = append(ix.unkeyed[k], n.child(element))
	}
}

func (ix *Index) key(obj types.Object) key {
	pos := obj.Pos()
	if len(ix.shift) > 0 {
		pos += ix.shift[ix.fset.File(pos)]
	}
	return key(pos)
}

// declaration returns the identifier that declares obj, if it is in view.
func (ix *Index) declaration(obj types.Object) (node, bool) {
	n, ok := ix.declarations[ix.key(obj)]
	return n, ok
}

// A function is a declared function or a literal whose body is in view.
type function struct {
	node
	signature *types.Signature
}

// bodies returns the functions that a call may run. It returns none if the
// callee is a library's, or is not known.
func (ix *Index) bodies(call node) []function {
	syntax := call.Node().(*ast.CallExpr)
	if fun := call.child(syntax.Fun).inner(); is[*ast.FuncLit](fun) {
		return functionsAt(fun)
	}
	switch callee := typeutil.Callee(call.info(), syntax).(type) {
	case *types.Func:
		return ix.implementations(callee)
	case *types.Var:
		if !isLocal(callee) || isParameter(callee) {
			return nil
		}
		var found []function
		for _, from := range ix.stores(callee) {
			if !is[*ast.FuncLit](from.node) {
				return nil
			}
			found = append(found, functionsAt(from.node)...)
		}
		return found
	}
	return nil
}

func (ix *Index) implementations(fn *types.Func) []function {
	candidates := []*types.Func{fn}
	if isAbstract(fn) {
		if _, ours := ix.declaration(fn); !ours {
			return nil
		}
		candidates = ix.methods[fn.Name()]
	}
	var found []function
	for _, candidate := range candidates {
		name, ok := ix.declaration(candidate)
		if ok && candidate.Signature().Params().Len() == fn.Signature().Params().Len() &&
			candidate.Signature().Results().Len() == fn.Signature().Results().Len() {
			found = append(found, functionsAt(name.parent())...)
		}
	}
	return found
}

// functionsAt returns the function that n declares, or none if it has no body.
func functionsAt(n node) []function {
	var t types.Type
	switch syntax := n.Node().(type) {
	case *ast.FuncDecl:
		if obj := n.info().Defs[syntax.Name]; obj != nil && syntax.Body != nil {
			t = obj.Type()
		}
	case *ast.FuncLit:
		t = n.typ()
	}
	if signature, ok := t.(*types.Signature); ok {
		return []function{{n, signature}}
	}
	return nil
}

// callers returns the calls of fn, and whether those are all: they are not if
// it is also used as a value.
func (ix *Index) callers(fn function) (calls []node, complete bool) {
	var mentions []node
	switch syntax := fn.Node().(type) {
	case *ast.FuncDecl:
		mentions = append(mentions, ix.uses[key(syntax.Name.Pos())]...)
		if syntax.Recv != nil {
			mentions = append(mentions, ix.dynamicUses[syntax.Name.Name]...)
		}
	default:
		mentions = []node{fn.node}
		if to := destinationOf(fn.node); to.kind == toVariable && isLocal(to.variable) {
			mentions = ix.uses[ix.key(to.variable)]
		}
	}
	complete = true
	for _, mention := range mentions {
		if call, ok := callOf(mention); ok {
			calls = append(calls, call)
		} else if _, assigned := assignedTo(mention); !assigned {
			complete = false
		}
	}
	return calls, complete
}

// isAbstract reports whether fn is a method of an interface.
func isAbstract(fn *types.Func) bool {
	recv := fn.Signature().Recv()
	return recv != nil && types.IsInterface(recv.Type())
}
