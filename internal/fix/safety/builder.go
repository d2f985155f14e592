package safety

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Package is type-checked source for a graph. It may have errors.
type Package struct {
	Fset   *token.FileSet
	Files  []*ast.File
	Types  *types.Package
	Info   *types.Info
	Codecs *known.Codecs
	// Encodes, unless nil, reports whether a call of a function that the graph lacks is known to encode.
	Encodes func(*ast.CallExpr) bool
	// InGraph reports whether an imported package is added too; nil means that none is.
	InGraph func(*types.Package) bool
}

// Add puts a package's files in the graph, unless they are there already, and
// returns a query for each of the changes, which must be to that package.
// It is safe for concurrent use.
func (g *Graph) Add(pkg Package, changes []Change) []Query {
	g.mu.Lock()
	defer g.mu.Unlock()
	b := &builder{Graph: g, Package: pkg, objects: map[types.Object]nodeID{}, made: map[ast.Expr][]nodeID{}, asked: map[ast.Expr]bool{}, boxed: map[ast.Expr]bool{}}
	for _, change := range changes {
		for _, start := range change.Nils {
			b.asked[start.Expr] = true
		}
	}
	for _, file := range pkg.Files {
		b.file = pkg.Fset.File(file.FileStart)
		name := b.file.Name()
		if flow.FromCgo(file) {
			name = pkg.Fset.Position(file.Package).Filename
		}
		if !g.files[name] || len(changes) > 0 {
			g.files[name], b.dir, b.inTest = true, filepath.Dir(name), strings.HasSuffix(name, "_test.go")
			b.addFile(file)
		}
	}
	queries := make([]Query, len(changes))
	for i, change := range changes {
		queries[i] = b.query(change)
	}
	return queries
}

// A builder adds one package.
type builder struct {
	*Graph
	Package

	objects map[types.Object]nodeID
	// made has the nodes of the expressions that changes have asked about.
	made  map[ast.Expr][]nodeID
	asked map[ast.Expr]bool
	// boxed has the struct literals that go straight into an interface argument,
	// where no code reads their fields by name.
	boxed map[ast.Expr]bool

	dir    string
	file   *token.File
	inTest bool
	// decl is what is known of the declared function being added.
	decl declContext
	// results are those of the innermost function, which may be a literal.
	results *types.Tuple
}

type declContext struct {
	updating, serves bool
	targets          targetState
}

func (b *builder) addFile(file *ast.File) {
	if !b.inTest {
		b.packageIn[b.dir] = b.Types.Path()
		for _, spec := range file.Imports {
			if name := b.Info.PkgNameOf(spec); name != nil {
				b.imports[b.Types.Path()] = append(b.imports[b.Types.Path()], name.Imported().Path())
			}
		}
	}
	b.addTypes(file)
	for _, decl := range file.Decls {
		b.decl, b.results = declContext{}, nil
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			b.addFunc(decl)
		case *ast.GenDecl:
			b.addStatements(decl)
		}
	}
}

func (b *builder) syntax() astquery.Typed { return astquery.Typed{Info: b.Info} }

func (b *builder) here(pos token.Pos) place { return place{b.file, pos} }

// sign marks nodes. Tests count only for what they can tell about a Go value:
// the requests that they make and the nils that they write are not the program's.
func (b *builder) sign(nodes []nodeID, s sign) {
	if b.inTest && s.kind == escapes {
		s.kind = comparesDeeply // an assertion of a library that is not known
	}
	if b.inTest && s.kind != testsList && s.kind != testsPointer && s.kind != comparesDeeply && s.kind != reflects && s.kind != isDecoded {
		return
	}
	for _, id := range nodes {
		if id != b.response {
			b.mark(id, s)
		}
	}
}

func (b *builder) inGraph(pkg *types.Package) bool {
	return !known.IsWrappers(pkg) && (pkg == b.Types || pkg != nil && b.InGraph != nil && b.InGraph(pkg))
}

// isExported reports whether importers that the graph lacks can name obj.
func (b *builder) isExported(obj types.Object) bool {
	return !b.whole && obj.Exported() && obj.Pkg() != nil && obj.Pkg().Name() != "main"
}

// The roles of a nodeKey. A function value's parameters and results follow.
const (
	roleObject = iota
	roleStruct
	roleFirstSlot
)

func (b *builder) keyOf(obj types.Object, role int) nodeKey {
	key := nodeKey{name: obj.Name(), role: role}
	if file := b.Fset.File(obj.Pos()); file != nil {
		key.file, key.offset = file.Name(), file.Offset(obj.Pos())
	}
	return key
}

// object returns the node of a variable, a function or a type's name.
func (b *builder) object(obj types.Object) nodeID {
	id, ok := b.objects[obj]
	if ok {
		return id
	}
	v, isVar := obj.(*types.Var)
	if isVar && v.Kind() == types.LocalVar {
		id = b.newNode()
	} else if id, ok = b.intern(b.keyOf(obj, roleObject)); ok && (!isVar || v.IsField() || v.Kind() == types.PackageVar) {
		b.nodes[id].shared, b.nodes[id].names = true, []string{obj.Name()}
	}
	b.objects[obj] = id
	return id
}

// variable returns the nodes of a variable or field: none if nothing of interest fits in it.
func (b *builder) variable(v *types.Var) []nodeID {
	switch {
	case v.Name() == "_" && v.Kind() != types.ResultVar, !carries(v.Type()):
		return nil
	case known.IsResponder(v.Type()):
		return []nodeID{b.response}
	}
	return []nodeID{b.object(v.Origin())}
}

// carries reports whether a value of type t can be or hold a collection, a struct or text.
func carries(t types.Type) bool {
	switch jsonmodel.KindOf(t) {
	case jsonmodel.Bool, jsonmodel.Number:
		return false
	case jsonmodel.Unsupported:
		_, isChannel := jsonmodel.Underlying(t).(*types.Chan)
		return isChannel
	case jsonmodel.Interface:
		return !jsonmodel.IsError(t) && !jsonmodel.IsNamed(t, "context", "Context")
	}
	return true
}

func isCollection(t types.Type) bool {
	kind := jsonmodel.KindOf(t)
	return kind == jsonmodel.Slice || kind == jsonmodel.Map || kind == jsonmodel.Bytes
}

func isInterface(t types.Type) bool { return jsonmodel.KindOf(t) == jsonmodel.Interface }

func hasMethod(t types.Type, name string) bool {
	if t == nil || jsonmodel.KindOf(t) == jsonmodel.String {
		return false
	}
	method, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	_, ok := method.(*types.Func)
	return ok
}

// A value is an expression with the nodes that stand for it.
type value struct {
	expr  ast.Expr // nil for one of several results, and for an element in a range
	typ   types.Type
	nodes []nodeID
}

// assign lets a value go to nodes of type t. A struct needs no edge until it
// enters an interface, since its type's node stands for all its values.
func (b *builder) assign(v value, t types.Type, to []nodeID, e edge) {
	from := v.nodes
	if isInterface(t) && len(to) > 0 {
		from = b.withTypes(v)
	}
	for _, e.to = range to {
		b.linkEdge(from, e)
	}
}

// withTypes returns a value's nodes and those of the types in it.
func (b *builder) withTypes(v value) []nodeID {
	return append(b.typeNodes(v.typ), v.nodes...)
}

// through returns a new node that the nodes lead to, or none if there are none.
func (b *builder) through(nodes []nodeID, s step) []nodeID {
	if len(nodes) == 0 {
		return nil
	}
	id := b.newNode()
	b.link(nodes, s, id)
	return []nodeID{id}
}
