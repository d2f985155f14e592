package main

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"slices"
	"sync"

	"golang.org/x/tools/go/packages"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
)

// With one of these roles, this program type-checks ./... and runs no analyzer.
const (
	roleLoader   = "loader"
	rolePackages = "packages"
	roleSplit    = "split"
)

// actAsLoader returns only if the program has none of the loaders' roles.
func actAsLoader() {
	loadAll := map[string]func() error{
		roleLoader: withOwnLoader, rolePackages: withPackages, roleSplit: withPackagesSplit,
	}[os.Getenv(roleVariable)]
	if loadAll == nil {
		return
	}
	if err := loadAll(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	os.Exit(0)
}

func withOwnLoader() error {
	ctx := context.Background()
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	graph, err := load.New(ctx, dir, nil).Load(ctx, load.Request{Patterns: []string{"./..."}})
	if err != nil {
		return err
	}
	var mu sync.Mutex
	var broken []error
	err = graph.Walk(ctx, graph.Named, func(unit *load.Unit) {
		mu.Lock()
		defer mu.Unlock()
		for _, e := range unit.Errors {
			broken = append(broken, errors.New(e.Message))
		}
	})
	return errors.Join(append(broken, err)...)
}

// withPackages leaves out NeedDeps, so that dependencies come from export data.
func withPackages() error {
	_, err := loadPackages(&packages.Config{Mode: packages.LoadSyntax, ParseFile: parseFile}, "./...")
	return err
}

// withPackagesSplit does what the own loader does to keep the user's packages
// from being compiled: go/packages lists them and reads what they import, and
// the type-checking is done here. It does not handle cgo.
func withPackagesSplit() error {
	own, err := loadPackages(&packages.Config{Mode: packages.NeedName | packages.NeedFiles | packages.NeedImports}, "./...")
	if err != nil {
		return err
	}
	outside := map[string]bool{}
	for _, p := range own {
		for _, imported := range p.Imports {
			outside[imported.ID] = true
		}
	}
	for _, p := range own {
		delete(outside, p.ID)
	}
	fset := token.NewFileSet()
	typesOf := map[string]func() (*types.Package, error){}
	if len(outside) > 0 {
		compiled, err := loadPackages(&packages.Config{Mode: packages.NeedTypes, Fset: fset}, slices.Collect(maps.Keys(outside))...)
		if err != nil {
			return err
		}
		for _, p := range compiled {
			typesOf[p.ID] = func() (*types.Package, error) { return p.Types, nil }
		}
	}
	for _, p := range own {
		typesOf[p.ID] = sync.OnceValues(func() (*types.Package, error) { return typeCheck(fset, p, typesOf) })
	}
	for _, p := range own {
		if _, err := typesOf[p.ID](); err != nil {
			return err
		}
	}
	return nil
}

func typeCheck(fset *token.FileSet, p *packages.Package, typesOf map[string]func() (*types.Package, error)) (*types.Package, error) {
	var files []*ast.File
	for _, name := range p.GoFiles {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		file, err := parseFile(fset, name, text)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	conf := types.Config{Importer: importerFunc(func(path string) (*types.Package, error) { return typesOf[p.Imports[path].ID]() })}
	return conf.Check(p.PkgPath, fset, files, load.NewInfo())
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

func parseFile(fset *token.FileSet, name string, text []byte) (*ast.File, error) {
	return parser.ParseFile(fset, name, text, parser.ParseComments|parser.SkipObjectResolution)
}

func loadPackages(cfg *packages.Config, patterns ...string) ([]*packages.Package, error) {
	roots, err := packages.Load(cfg, patterns...)
	if err == nil && packages.PrintErrors(roots) > 0 {
		err = errors.New("the packages have errors")
	}
	return roots, err
}
