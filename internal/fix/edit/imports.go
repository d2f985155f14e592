package edit

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// A File spells names as one source file must, and collects the imports that this takes.
type File struct {
	fset   *token.FileSet
	pkg    *types.Package
	info   *types.Info
	syntax *ast.File
	// added maps the paths of new imports to their specs.
	added map[string]newImport
}

type newImport struct {
	name, spec string
}

// NewFile starts a set of edits to one file of a package.
func NewFile(fset *token.FileSet, pkg *types.Package, info *types.Info, syntax *ast.File) *File {
	return &File{fset: fset, pkg: pkg, info: info, syntax: syntax, added: map[string]newImport{}}
}

// Import returns the prefix, such as "json.", by which code at pos refers to a
// package, and notes a new import if the file has none that is visible there.
// The prefix is empty for the file's own package and for a dot import.
func (f *File) Import(importPath, name string, pos token.Pos) string {
	if importPath == f.pkg.Path() {
		return ""
	}
	for _, spec := range f.syntax.Imports {
		imported := f.info.PkgNameOf(spec)
		switch {
		case imported == nil, imported.Imported().Path() != importPath, imported.Name() == "_":
		case imported.Name() == ".":
			return ""
		case f.lookup(imported.Name(), pos) == imported:
			return imported.Name() + "."
		}
	}
	if added, ok := f.added[importPath]; ok {
		return added.name + "."
	}
	local := name
	for n := 2; f.taken(local); n++ {
		local = name + strconv.Itoa(n)
	}
	spec := strconv.Quote(importPath)
	if local != path.Base(importPath) {
		spec = local + " " + spec
	}
	f.added[importPath] = newImport{local, spec}
	return local + "."
}

// taken reports whether a new import of that name could clash or be shadowed
// anywhere in the file, so that all fixes for one file agree on the name.
func (f *File) taken(name string) bool {
	for _, added := range f.added {
		if added.name == name {
			return true
		}
	}
	return f.pkg.Scope().Lookup(name) != nil || declares(f.info.Scopes[f.syntax], name)
}

func declares(scope *types.Scope, name string) bool {
	if scope == nil {
		return false
	}
	for child := range scope.Children() {
		if declares(child, name) {
			return true
		}
	}
	return scope.Lookup(name) != nil
}

func (f *File) lookup(name string, pos token.Pos) types.Object {
	scope := f.info.Scopes[f.syntax]
	if scope == nil {
		scope = f.pkg.Scope()
	} else if inner := scope.Innermost(pos); inner != nil {
		scope = inner
	}
	_, obj := scope.LookupParent(name, pos)
	return obj
}

// ImportEdits returns the edits that add the imports noted so far, each in its
// sorted place. Fixes that need the same import make the same edit.
func (f *File) ImportEdits() []analysis.TextEdit {
	var edits []analysis.TextEdit
	paths := slices.Sorted(maps.Keys(f.added))
	standard := slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return !isStandard(p) })
	for _, importPath := range append(standard, slices.DeleteFunc(paths, isStandard)...) {
		edit := f.importEdit(importPath, f.added[importPath].spec)
		if i := slices.IndexFunc(edits, func(e analysis.TextEdit) bool { return e.Pos == edit.Pos }); i >= 0 {
			edits[i].NewText = append(edits[i].NewText, edit.NewText...)
		} else {
			edits = append(edits, edit)
		}
	}
	return edits
}

func (f *File) importEdit(importPath, spec string) analysis.TextEdit {
	var last *ast.GenDecl
	for _, decl := range f.syntax.Decls {
		decl, ok := decl.(*ast.GenDecl)
		if !ok || decl.Tok != token.IMPORT {
			break
		}
		last = decl
		if decl.Lparen.IsValid() && len(decl.Specs) > 0 && !slices.ContainsFunc(decl.Specs, isCgo) {
			return f.groupEdit(decl, importPath, spec)
		}
	}
	if last == nil {
		return insert(f.pastLineComment(f.syntax.Name.End()), "\n\nimport "+spec)
	}
	return insert(f.pastLineComment(last.End()), "\n\nimport "+spec)
}

// groupEdit puts an import among those of its kind, standard or not, or starts a group for that kind.
func (f *File) groupEdit(decl *ast.GenDecl, importPath, spec string) analysis.TextEdit {
	var before, first *ast.ImportSpec
	for _, other := range decl.Specs {
		other, ok := other.(*ast.ImportSpec)
		if !ok || isStandard(pathOf(other)) != isStandard(importPath) {
			continue
		}
		if first == nil {
			first = other
		}
		if pathOf(other) > importPath {
			break
		}
		before = other
	}
	switch {
	case before != nil:
		return insert(f.pastLineComment(before.End()), "\n\t"+spec)
	case first != nil:
		return insert(startOf(first), spec+"\n\t")
	case isStandard(importPath):
		return insert(startOf(decl.Specs[0]), spec+"\n\n\t")
	default:
		return insert(f.pastLineComment(decl.Specs[len(decl.Specs)-1].End()), "\n\n\t"+spec)
	}
}

// pastLineComment moves pos past a comment that follows it on the same line.
func (f *File) pastLineComment(pos token.Pos) token.Pos {
	for _, group := range f.syntax.Comments {
		comment := group.List[0]
		if comment.Pos() < pos {
			continue
		}
		if file := f.fset.File(pos); file != nil && file.PositionFor(comment.Pos(), false).Line == file.PositionFor(pos, false).Line {
			return comment.End()
		}
		break
	}
	return pos
}

func startOf(spec ast.Spec) token.Pos {
	if spec, ok := spec.(*ast.ImportSpec); ok && spec.Doc != nil {
		return spec.Doc.Pos()
	}
	return spec.Pos()
}

func pathOf(spec *ast.ImportSpec) string {
	return strings.Trim(spec.Path.Value, "\"`")
}

// isCgo holds for import "C", whose preamble must stay with it alone.
func isCgo(spec ast.Spec) bool {
	imported, ok := spec.(*ast.ImportSpec)
	return ok && pathOf(imported) == "C"
}

func isStandard(importPath string) bool {
	first, _, _ := strings.Cut(importPath, "/")
	return !strings.Contains(first, ".")
}

func insert(pos token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: pos, NewText: []byte(text)}
}
