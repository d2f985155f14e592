package load

import (
	"context"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// FilesPackage is the import path that the go command gives to a list of files.
const FilesPackage = "command-line-arguments"

// A Package is a package that is read from source.
type Package struct {
	// ID tells a package from its test variants, as in "p [p.test]".
	ID, Path, Dir string
	Module        *analysis.Module // nil for the standard library
	// Files are the absolute paths of the files as the user wrote them.
	Files []string
	// IgnoredFiles are those that build constraints leave out.
	IgnoredFiles []string
	// Imports are the imported packages that are read from source too.
	Imports []*Package
	// Named says that the patterns match the package, so that it draws findings.
	Named bool
	// Users is false for a dependency that is read from source only because it
	// imports one of the user's packages. Its function bodies are skipped.
	Users bool

	listing listed
}

// Editable reports whether fixes may change the package: never in the module
// cache, in vendor/ or in the standard library.
func (p *Package) Editable() bool {
	if p.Module != nil {
		return p.Module.Main
	}
	return p.Users && !p.listing.Goroot
}

// FileID names one of the package's files wherever it is checked out: the
// import path of its directory, then its name.
func (p *Package) FileID(file string) string {
	if p.Module != nil && p.Module.Dir != "" {
		return path.Join(p.Module.Path, filepath.ToSlash(source.Relative(p.Module.Dir, file)))
	}
	return path.Join(strings.TrimSuffix(p.Path, "_test"), filepath.Base(file))
}

// A Graph is the named packages and what it takes to type-check them.
type Graph struct {
	// Packages has each package after its imports. Named is the part of it that draws findings.
	Packages, Named []*Package
	// Unmatched has an error for each pattern that names no package.
	Unmatched []error
	// Files is the text that the packages are read from.
	Files source.View

	loader    *Loader
	env       goEnv
	sizes     types.Sizes
	request   Request
	listings  map[string]*listed
	byID      map[string]*Package
	users     map[string]bool     // by import path
	matchedBy map[string][]string // by directory
	cgoFiles  map[string]cgoFile  // by the path of cgo's output
	compiled  *dependencies
}

func newGraph(loader *Loader, env goEnv, request Request, all []listed) *Graph {
	g := &Graph{
		Files:  source.View{Disk: loader.disk, Overlay: request.Overlay},
		loader: loader, env: env, sizes: types.SizesFor("gc", env.GOARCH), request: request,
		listings:  make(map[string]*listed, len(all)),
		byID:      map[string]*Package{},
		users:     map[string]bool{},
		matchedBy: map[string][]string{},
	}
	for i := range all {
		g.listings[all[i].ImportPath] = &all[i]
		if len(all[i].CgoFiles) > 0 && all[i].path() != "runtime/cgo" {
			all[i].Imports = append(all[i].Imports, "runtime/cgo", "syscall") // cgo's output imports them
		}
	}
	return g
}

// addNamed adds the packages that draw findings, and those below them that must be read from source.
// If one of them is in a main module, it adds the rest too.
func (g *Graph) addNamed(named map[string]bool, rest ...string) {
	seen := map[string]bool{}
	var add func(id string)
	add = func(id string) {
		listing := g.listings[id]
		if seen[id] || listing == nil || listing.missing() || id == "unsafe" {
			return
		}
		seen[id] = true
		p := &Package{ID: id, Path: listing.path(), Dir: listing.Dir, Module: listing.Module, Named: named[id], listing: *listing}
		for _, imported := range listing.Imports {
			add(imported)
			// In an import cycle one package is not there yet, which leaves the graph acyclic.
			if dep := g.byID[imported]; dep != nil {
				p.Imports = append(p.Imports, dep)
			}
		}
		plain := g.listings[p.Path]
		p.Users = p.Named || p.Module != nil && p.Module.Main || !listing.DepOnly || plain != nil && !plain.DepOnly
		if p.Users || len(p.Imports) > 0 || listing.ForTest != "" {
			g.insert(p)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(named)) {
		if named[id] {
			add(id)
		}
	}
	if slices.ContainsFunc(g.Named, func(p *Package) bool { return p.Module != nil && p.Module.Main }) {
		for _, id := range rest {
			add(id)
		}
	}
}

// A PatternError says why a pattern names no package.
type PatternError struct{ Pattern, Reason string }

func (e *PatternError) Error() string { return e.Reason }

// MatchedBy returns the patterns that name the package in a directory.
func (g *Graph) MatchedBy(dir string) []string { return g.matchedBy[dir] }

// IsUsers reports whether the graph has one of the user's packages at an import path.
func (g *Graph) IsUsers(path string) bool { return g.users[path] }

// IsStandard reports whether the graph imports a package of the standard library at the path.
func (g *Graph) IsStandard(path string) bool {
	return g.listings[path] != nil && g.listings[path].Goroot
}

// Patterns returns the patterns that the graph was loaded from.
func (g *Graph) Patterns() []string { return g.request.Patterns }

func (g *Graph) insert(p *Package) {
	p.Files, p.IgnoredFiles = p.listing.writtenFiles(), p.listing.inDir(p.listing.IgnoredGoFiles)
	g.byID[p.ID], g.users[p.Path] = p, p.Users
	g.Packages = append(g.Packages, p)
	if p.Named {
		g.Named = append(g.Named, p)
	}
}

// match returns the IDs of the packages that draw findings, and notes the
// patterns that fail. As under go vet, a test variant stands in for its package.
func (g *Graph) match(all []listed) map[string]bool {
	named, matched := map[string]bool{}, map[string]bool{}
	for _, p := range all {
		if len(p.Match) == 0 || p.DepOnly || p.ForTest != "" {
			continue
		}
		for _, pattern := range p.Match {
			matched[cleanPattern(pattern)] = true
		}
		g.matchedBy[p.Dir] = p.Match
		if p.missing() {
			g.Unmatched = append(g.Unmatched, &PatternError{p.Match[0], oneLine(p.Error.Err)})
			continue
		}
		id := p.ImportPath
		if g.request.wantsTestsOf(p) {
			variant := " [" + id + ".test]"
			named[id+"_test"+variant] = true
			if g.listings[id+variant] != nil {
				named[id] = g.request.AlsoWithoutTests
				id += variant
			}
		}
		named[id] = true
	}
	for _, pattern := range g.request.Patterns {
		if !matched[cleanPattern(pattern)] {
			g.Unmatched = append(g.Unmatched, &PatternError{pattern, pattern + " matches no Go package"})
		}
	}
	return named
}

func cleanPattern(pattern string) string { return path.Clean(filepath.ToSlash(pattern)) }

// path is the import path without the mark of a test variant.
func (p *listed) path() string {
	importPath, _, _ := strings.Cut(p.ImportPath, " [")
	return importPath
}

// missing reports whether go list found nothing to read.
func (p *listed) missing() bool {
	return p.Error != nil && len(p.GoFiles)+len(p.CgoFiles)+len(p.TestGoFiles)+len(p.XTestGoFiles) == 0
}

// readAhead puts the wait for the go command to use.
func (g *Graph) readAhead() {
	for _, p := range g.Packages {
		for _, file := range p.Files {
			_, _ = g.Files.Text(file) // parsing reports it
		}
	}
}

func (g *Graph) importsFromExportData() []string {
	paths := map[string]bool{}
	for _, p := range g.Packages {
		for _, id := range p.listing.Imports {
			if listing := g.listings[id]; listing != nil && !listing.missing() && g.byID[id] == nil && id != "unsafe" {
				paths[id] = true
			}
		}
	}
	return slices.Collect(maps.Keys(paths))
}

// With returns the graph as another overlay leaves it. It asks the go command
// again only if that could change the answer.
func (g *Graph) With(ctx context.Context, overlay source.Overlay) (*Graph, error) {
	next := *g
	next.Files.Overlay, next.request.Overlay = overlay, overlay
	for _, p := range g.Packages {
		for _, file := range p.Files {
			if g.Files.Overlay[file] == nil && overlay[file] == nil {
				continue
			}
			imports := ImportsOf(next.Files, file)
			if slices.Contains(imports, "C") || !slices.Equal(imports, ImportsOf(g.Files, file)) {
				return g.loader.Load(ctx, next.request)
			}
		}
	}
	return &next, nil
}

// ImportsOf returns the paths that a file imports, as far as it can be read.
func ImportsOf(files source.View, file string) []string {
	text, err := files.Text(file)
	if err != nil {
		return nil
	}
	syntax, _ := parser.ParseFile(token.NewFileSet(), file, text, parser.ImportsOnly|parser.SkipObjectResolution)
	var paths []string
	for _, spec := range syntax.Imports {
		if importPath, err := strconv.Unquote(spec.Path.Value); err == nil {
			paths = append(paths, importPath)
		}
	}
	return paths
}

// Closure returns the packages given and all that they import from source,
// each after its imports.
func Closure(roots ...*Package) []*Package {
	var order []*Package
	reached := map[*Package]bool{}
	var visit func(p *Package)
	visit = func(p *Package) {
		if !reached[p] {
			reached[p] = true
			for _, dep := range p.Imports {
				visit(dep)
			}
			order = append(order, p)
		}
	}
	for _, p := range roots {
		visit(p)
	}
	return order
}
