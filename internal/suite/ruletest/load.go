package ruletest

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"
)

// load is packages.Load with syntax and types for all that lies under cfg.Dir,
// none of which it compiles. The rest is the standard library, which has no
// facts to give: it is read from export data, and left out of the import graph.
func load(ctx context.Context, cfg packages.Config, patterns ...string) ([]*packages.Package, error) {
	cfg.Context = ctx
	cfg.Mode = packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedTypesSizes | packages.NeedModule
	roots, err := packages.Load(&cfg, patterns...)
	if err != nil {
		return nil, err
	}
	if len(roots) == 0 {
		return nil, fmt.Errorf("no packages matched %s", patterns)
	}
	var standard []string
	packages.Visit(roots, func(pkg *packages.Package) bool {
		for path, imported := range pkg.Imports {
			if imported.Name != "" && !strings.HasPrefix(imported.Dir, cfg.Dir+string(filepath.Separator)) {
				standard = append(standard, path)
				delete(pkg.Imports, path)
			}
		}
		return true
	}, nil)
	fset := token.NewFileSet()
	library, err := standardImporter(ctx, fset, standard)
	if err != nil {
		return nil, err
	}
	for pkg := range packages.Postorder(roots) {
		typeCheck(pkg, fset, library)
	}
	return roots, nil
}

// typeCheck fills in a package whose imports are filled in. Faults go to its Errors.
func typeCheck(pkg *packages.Package, fset *token.FileSet, library types.Importer) {
	record := func(err error) { pkg.Errors = append(pkg.Errors, packages.Error{Msg: err.Error()}) }
	pkg.Fset, pkg.CompiledGoFiles = fset, pkg.GoFiles
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(fset, name, nil, parser.ParseComments)
		if err != nil {
			record(err)
			continue
		}
		pkg.Syntax = append(pkg.Syntax, file)
	}
	conf := types.Config{Sizes: pkg.TypesSizes, Error: record, Importer: importerFunc(func(path string) (*types.Package, error) {
		if own := pkg.Imports[path]; own != nil {
			return own.Types, nil
		}
		return library.Import(path)
	})}
	if pkg.Module != nil && pkg.Module.GoVersion != "" {
		conf.GoVersion = "go" + pkg.Module.GoVersion
	}
	pkg.TypesInfo = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{}, Instances: map[*ast.Ident]types.Instance{}, Scopes: map[ast.Node]*types.Scope{},
		Selections: map[*ast.SelectorExpr]*types.Selection{}, FileVersions: map[*ast.File]string{},
	}
	pkg.Types, _ = conf.Check(pkg.PkgPath, fset, pkg.Syntax, pkg.TypesInfo)
	pkg.IllTyped = len(pkg.Errors) > 0
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }
