package safety

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
)

// An uncheckedFile is Go source that has no types, for its build constraints or its errors.
type uncheckedFile struct {
	dir     string
	imports []string
	// names has the identifiers, and givenNil the fields that are set to nil.
	names, givenNil map[string]place
	// shapes has the struct types, and whether one of each is anonymous.
	shapes map[string]uncheckedStruct
	// compares says that something in the file may tell nil from empty.
	compares bool
}

type uncheckedStruct struct {
	at        place
	anonymous bool
}

// AddUnchecked puts in the graph those of the Go files that it does not have
// with types. In them, any mention of a name counts as a use.
func (g *Graph) AddUnchecked(paths []string, read Reader) {
	for _, path := range paths {
		if g.Has(path) {
			continue
		}
		if content, err := read(path); err == nil { // what cannot be read is not built
			g.addUnchecked(path, content)
		}
	}
}

func (g *Graph) addUnchecked(path string, content []byte) {
	fset := token.NewFileSet()
	syntax, _ := parser.ParseFile(fset, path, content, parser.SkipObjectResolution) // what parses is still worth a look
	f := &uncheckedFile{dir: filepath.Dir(path), names: map[string]place{}, givenNil: map[string]place{}, shapes: map[string]uncheckedStruct{}}
	for _, spec := range syntax.Imports {
		if imported, err := strconv.Unquote(spec.Path.Value); err == nil {
			f.imports = append(f.imports, imported)
		}
	}
	at := func(n ast.Node) place { return place{fset.File(syntax.FileStart), n.Pos()} }
	noteNil := func(field, v ast.Expr) {
		if selector, ok := field.(*ast.SelectorExpr); ok {
			field = selector.Sel
		}
		if name, ok := field.(*ast.Ident); ok && isNil(v) && !strings.HasSuffix(path, "_test.go") {
			f.givenNil[name.Name] = at(v)
		}
	}
	ast.PreorderStack(syntax, nil, func(n ast.Node, stack []ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			if _, seen := f.names[n.Name]; !seen {
				f.names[n.Name] = at(n)
			}
			f.compares = f.compares || fielduse.HasWord(n.Name, "nil", "equal", "diff", "zero")
		case *ast.KeyValueExpr:
			noteNil(n.Key, n.Value)
		case *ast.AssignStmt:
			for i := range min(len(n.Lhs), len(n.Rhs)) {
				noteNil(n.Lhs[i], n.Rhs[i])
			}
		case *ast.StructType:
			spec, _ := stack[len(stack)-1].(*ast.TypeSpec)
			if shape := shapeOf(n); !f.shapes[shape].anonymous {
				f.shapes[shape] = uncheckedStruct{at(n), spec == nil || spec.Assign.IsValid()}
			}
		}
		return true
	})
	g.unchecked = append(g.unchecked, f)
}

func isNil(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && name.Name == "nil"
}

// sees reports whether an unchecked file can come by what a package declares.
func (g *Graph) sees(f *uncheckedFile, pkg string) bool {
	return g.imported(pkg, append(slices.Clip(f.imports), g.packageIn[f.dir]))
}

// nilUnchecked finds an unchecked file that may write nil to a field.
func (j *Judge) nilUnchecked(id nodeID) Verdict {
	if field := j.nodes[id].field; field != nil && field.owner != nil {
		for _, f := range j.unchecked {
			if at, ok := f.givenNil[field.name]; ok && j.sees(f, field.owner.pkg) {
				return because(&sign{at: at}, "a file that the build leaves out may write nil to the field on purpose")
			}
		}
	}
	return Verdict{}
}

// namedUnchecked finds an unchecked file that may get hold of a value of a package, and compare it.
func (j *Judge) namedUnchecked(pkg string, names []string) Verdict {
	for _, f := range j.unchecked {
		for _, name := range names {
			if at, ok := f.names[name]; ok && f.compares && j.sees(f, pkg) {
				return because(&sign{at: at}, "a file that the build leaves out may tell the nil from an empty value")
			}
		}
	}
	return Verdict{}
}

// mayAssignUnchecked finds an unchecked file that may assign between a struct
// and an identical one: of its own, or one of the twins.
func (j *Judge) mayAssignUnchecked(st *structInfo, twins []*structInfo) (place, bool) {
	for _, f := range j.unchecked {
		if own, ok := f.shapes[st.shape]; ok && (own.anonymous || st.name == "") && j.sees(f, st.pkg) {
			return own.at, true
		}
		for _, twin := range twins {
			if at, ok := j.mentions(f, st); ok && j.sees(f, st.pkg) && j.sees(f, twin.pkg) {
				if _, both := j.mentions(f, twin); both || len(j.nodes[twin.node].names) == 0 {
					return at, true
				}
			}
		}
	}
	return place{}, false
}

// mentions finds a name by which a file may get hold of a value of the struct.
func (j *Judge) mentions(f *uncheckedFile, st *structInfo) (place, bool) {
	for _, name := range j.reachOf(state{node: st.node, form: inside}).names {
		if at, ok := f.names[name]; ok {
			return at, true
		}
	}
	return place{}, false
}
