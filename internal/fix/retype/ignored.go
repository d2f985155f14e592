package retype

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// ignoredFiles are the files that build constraints leave out. They have no
// types, so any mention of a field's name counts as a use of it.
type ignoredFiles struct {
	files    []ignoredFile
	packages map[string]*types.Package
}

type ignoredFile struct {
	dir     string
	imports []string
	// members are the names after a dot or before a colon, and unkeyed the
	// names of the types of literals without keys.
	members, unkeyed map[string]token.Pos
}

func (ix *Index) parseIgnored() *ignoredFiles {
	ignored := &ignoredFiles{packages: map[string]*types.Package{}}
	seen := map[string]bool{}
	for _, f := range ix.files {
		seen[f.tokens.Name()] = true
	}
	for _, pkg := range ix.pkgs {
		if pkg.Types != nil {
			ignored.packages[pkg.Types.Path()] = pkg.Types
		}
		for _, name := range pkg.IgnoredFiles {
			if seen[name] || !strings.HasSuffix(name, ".go") || pkg.ReadFile == nil {
				continue
			}
			seen[name] = true
			source, err := pkg.ReadFile(name)
			if err != nil {
				continue
			}
			// What can be parsed of a broken file is still worth a look.
			if syntax, _ := parser.ParseFile(pkg.Fset, name, source, parser.SkipObjectResolution); syntax != nil {
				ignored.files = append(ignored.files, summarise(filepath.Dir(name), syntax))
			}
		}
	}
	return ignored
}

func summarise(dir string, syntax *ast.File) ignoredFile {
	f := ignoredFile{dir: dir, members: map[string]token.Pos{}, unkeyed: map[string]token.Pos{}}
	packageNames := map[string]bool{}
	for _, spec := range syntax.Imports {
		if path, err := strconv.Unquote(spec.Path.Value); err == nil {
			f.imports = append(f.imports, path)
			// Only the standard library's names are sure to be those of their paths.
			packageNames[filepath.Base(path)] = spec.Name == nil && !strings.Contains(path, ".")
		}
	}
	note := func(names map[string]token.Pos, n ast.Node) {
		if id, ok := n.(*ast.Ident); ok && !names[id.Name].IsValid() {
			names[id.Name] = id.Pos()
		}
	}
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if id, ok := n.X.(*ast.Ident); !ok || !packageNames[id.Name] {
				note(f.members, n.Sel)
			}
		case *ast.KeyValueExpr:
			note(f.members, n.Key)
		case *ast.CompositeLit:
			if n.Type != nil && hasUnkeyed(n) {
				for part := range ast.Preorder(n.Type) {
					note(f.unkeyed, part)
				}
			}
		}
		return true
	})
	return f
}

// hasUnkeyed reports whether a literal, or one in it with no type of its own,
// has an element without a key.
func hasUnkeyed(literal *ast.CompositeLit) bool {
	return slices.ContainsFunc(literal.Elts, func(element ast.Expr) bool {
		pair, keyed := element.(*ast.KeyValueExpr)
		if keyed {
			element = pair.Value
		}
		if inner, ok := element.(*ast.CompositeLit); ok && inner.Type == nil {
			return hasUnkeyed(inner)
		}
		return !keyed
	})
}

func (ix *Index) inIgnoredFile(f *field) *Obstacle {
	if ix.ignored == nil {
		ix.ignored = ix.parseIgnored()
	}
	home := f.name.file
	for _, ignored := range ix.ignored.files {
		pos := ignored.members[f.variable.Name()]
		if spec, ok := f.owner.parent().Node().(*ast.TypeSpec); ok && !pos.IsValid() {
			pos = ignored.unkeyed[spec.Name.Name]
		}
		if pos.IsValid() && ix.sees(ignored, home) {
			return &Obstacle{pos, "it may be used in this file, which build constraints leave out"}
		}
	}
	return nil
}

// sees reports whether an ignored file can come by the types declared in home.
func (ix *Index) sees(ignored ignoredFile, home *file) bool {
	paths := slices.Clone(ignored.imports)
	for _, f := range ix.files {
		if filepath.Dir(f.tokens.Name()) == ignored.dir {
			paths = append(paths, f.pkg.Types.Path())
		}
	}
	seen := map[string]bool{}
	for len(paths) > 0 {
		path := paths[len(paths)-1]
		paths = paths[:len(paths)-1]
		if pkg := ix.ignored.packages[path]; pkg != nil && !seen[path] {
			for _, imported := range pkg.Imports() {
				paths = append(paths, imported.Path())
			}
		}
		seen[path] = true
	}
	return seen[home.pkg.Types.Path()]
}
