package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// UsesDriver reports whether packages are listed by the program that
// GOPACKAGESDRIVER names, and not by the go command.
func (l *Loader) UsesDriver() bool {
	driver := os.Getenv("GOPACKAGESDRIVER")
	return driver != "" && driver != "off"
}

// loadFromDriver is Load under a package driver. go/packages runs the go command
// only if the driver declines.
func (l *Loader) loadFromDriver(ctx context.Context, request Request) (*Graph, error) {
	withTests := request.Tests != nil && request.Tests(l.dir, "")
	answer, err := l.askDriver(ctx, request, withTests)
	if err == nil && !withTests && slices.ContainsFunc(answer.roots, request.wantsTestsIn) {
		answer, err = l.askDriver(ctx, request, true)
	}
	if err != nil {
		return nil, err
	}

	g := newGraph(l, goEnv{}, request, answer.all)
	for _, root := range answer.roots {
		if root.missing() {
			g.Unmatched = append(g.Unmatched, errors.New(root.Error.Err))
		}
	}
	if runtime := g.listings["runtime"]; runtime != nil {
		g.env.GOROOT = filepath.Dir(filepath.Dir(runtime.Dir))
	}
	g.sizes, g.cgoFiles = answer.sizes, map[string]cgoFile{}
	g.addNamed(answer.named(request))
	for _, p := range g.Packages {
		for _, file := range p.listing.CompiledGoFiles {
			g.noteCgoOutput(p, file)
		}
	}
	below := slices.DeleteFunc(slices.Clone(answer.all), func(p listed) bool { return g.byID[p.ImportPath] != nil || p.ImportPath == "unsafe" })
	g.compiled = readDependencies(below, slices.Sorted(slices.Values(g.importsFromExportData())), g.sizes)
	return g, ctx.Err()
}

func (r Request) wantsTestsIn(p listed) bool {
	return r.Tests != nil && !p.missing() && r.Tests(p.Dir, strings.TrimSuffix(p.path(), "_test"))
}

// A driverAnswer is what a package driver lists, in the terms of go list.
type driverAnswer struct {
	// all has each package after its imports. roots is the part of it that the patterns match.
	all, roots []listed
	sizes      types.Sizes
}

func (l *Loader) askDriver(ctx context.Context, request Request, withTests bool) (driverAnswer, error) {
	roots, err := packages.Load(&packages.Config{
		Context: ctx, Dir: l.dir, BuildFlags: l.tagFlags(), Tests: withTests, Overlay: request.Overlay,
		Mode: packages.LoadImports | packages.NeedDeps | packages.NeedExportFile | packages.NeedTypesSizes,
	}, request.Patterns...)
	if err != nil {
		return driverAnswer{}, cmp.Or(ctx.Err(), fmt.Errorf("GOPACKAGESDRIVER: %s", oneLine(err.Error())))
	}
	roots = slices.DeleteFunc(roots, isTestMain)
	slices.SortFunc(roots, func(a, b *packages.Package) int { return cmp.Compare(a.ID, b.ID) })

	var answer driverAnswer
	user, ids := ownerOf(l.dir), goListIDs(roots)
	byDriverID := map[string]listed{}
	for p := range packages.Postorder(roots) {
		byDriverID[p.ID] = listingOf(p, ids, user)
		answer.all = append(answer.all, byDriverID[p.ID])
	}
	for _, p := range roots {
		answer.roots, answer.sizes = append(answer.roots, byDriverID[p.ID]), p.TypesSizes
	}
	return answer, nil
}

// isTestMain reports whether p is the program that the build system writes to run tests.
func isTestMain(p *packages.Package) bool {
	return p.Name == "main" && strings.HasSuffix(p.PkgPath, ".test")
}

func isTestFile(name string) bool { return strings.HasSuffix(name, "_test.go") }

// goListIDs replaces a driver's IDs, which may be any text, with those of go
// list: the import path for one package, and "path [mark]" for its variants.
func goListIDs(roots []*packages.Package) map[*packages.Package]string {
	ids, taken := map[*packages.Package]string{}, map[string]bool{}
	forTests := map[*packages.Package]bool{}
	for p := range packages.Postorder(roots) {
		forTests[p] = slices.ContainsFunc(p.GoFiles, isTestFile)
		for _, imported := range p.Imports {
			forTests[p] = forTests[p] || forTests[imported]
		}
		id := cmp.Or(p.PkgPath, p.ID)
		if forTests[p] || taken[id] {
			id += " [" + p.ID + "]"
		}
		ids[p], taken[id] = id, true
	}
	return ids
}

func listingOf(p *packages.Package, ids map[*packages.Package]string, user owner) listed {
	listing := listed{
		ImportPath: ids[p], Name: p.Name, Export: p.ExportFile, IgnoredGoFiles: p.IgnoredFiles,
		ImportMap: map[string]string{}, DepOnly: true, exportOptional: len(p.Errors) == 0,
	}
	if listing.path() != listing.ImportPath {
		listing.ForTest = listing.path() // export data could not tell it from the other package at that path
	}
	for _, path := range slices.Sorted(maps.Keys(p.Imports)) {
		listing.ImportMap[path] = ids[p.Imports[path]]
		listing.Imports = append(listing.Imports, ids[p.Imports[path]])
	}
	if len(p.Errors) > 0 {
		first := p.Errors[0]
		listing.Error = &listError{Pos: strings.TrimPrefix(first.Pos, "-"), Err: firstError(first.Msg)}
	}
	listing.sortFiles(p)
	// The user's packages count as more than dependencies. Their generated files may lie elsewhere.
	for _, file := range slices.Concat(p.GoFiles, p.CompiledGoFiles) {
		dir := filepath.Dir(file)
		if module, owned := user.owns(dir); owned {
			listing.Dir, listing.Module, listing.DepOnly = dir, module, false
			break
		}
		listing.Dir = cmp.Or(listing.Dir, dir)
	}
	return listing
}

// sortFiles tells the files that are compiled as written from those that are
// translated first, and from those that build constraints leave out.
func (p *listed) sortFiles(from *packages.Package) {
	compiled := from.CompiledGoFiles
	if len(compiled) == 0 {
		compiled = from.GoFiles
	}
	for _, file := range compiled {
		if slices.Contains(from.GoFiles, file) {
			p.GoFiles = append(p.GoFiles, file)
		} else {
			p.CompiledGoFiles = append(p.CompiledGoFiles, file)
		}
	}
	for _, file := range from.GoFiles {
		switch {
		case slices.Contains(compiled, file):
		case len(p.CompiledGoFiles) > 0:
			p.CgoFiles = append(p.CgoFiles, file)
		default:
			p.IgnoredGoFiles = append(p.IgnoredGoFiles, file)
		}
	}
}

// named returns the IDs of the packages that draw findings. A test variant
// stands in for the package whose files it has.
func (a driverAnswer) named(request Request) map[string]bool {
	named, inTests := map[string]bool{}, map[string]bool{}
	for _, p := range a.roots {
		if slices.ContainsFunc(p.GoFiles, isTestFile) && request.wantsTestsIn(p) {
			named[p.ImportPath] = true
			for _, file := range p.writtenFiles() {
				inTests[file] = true
			}
		}
	}
	for _, p := range a.roots {
		if !slices.ContainsFunc(p.GoFiles, isTestFile) {
			named[p.ImportPath] = request.AlsoWithoutTests || slices.ContainsFunc(p.writtenFiles(), func(file string) bool { return !inTests[file] })
		}
	}
	return named
}
