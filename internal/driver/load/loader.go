// Package load turns package patterns into type-checked packages.
//
// Only the user's packages are read from source, and they are never compiled:
// one cheap go list finds them, and a second supplies export data for what they
// import. Asked for types, go/packages compiles the user's packages too, after
// every edit, and stock drivers parse every dependency as soon as an analyzer
// declares a fact.
//
// Under GOPACKAGESDRIVER the listing comes from go/packages, and the rest is the same.
package load

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A Loader loads packages as the build system sees them from one directory.
// It is not safe for concurrent use.
type Loader struct {
	dir  string
	tags []string
	disk *source.Set
	// environment is added to that of the go command.
	environment []string
	dependents  []dependent

	env      func() (goEnv, error)
	modules  []analysis.Module
	compiled *dependencies
}

// New returns a Loader for the absolute directory and the build tags.
func New(ctx context.Context, dir string, tags []string) *Loader {
	l := &Loader{dir: dir, tags: tags, disk: new(source.Set), compiled: newDependencies()}
	l.env = sync.OnceValues(func() (goEnv, error) {
		envs, err := runGo[goEnv](ctx, l, "env", "-json", "GOARCH", "GOROOT", "GOMOD", "GOWORK", "GOVERSION", "GOMODCACHE")
		if err != nil {
			return goEnv{}, err
		}
		if len(envs) == 0 {
			return goEnv{}, errors.New("go env printed nothing")
		}
		return envs[0], nil
	})
	return l
}

// Release lets go of the types of dependencies. They are read again if they are needed.
func (l *Loader) Release() { l.compiled = newDependencies() }

// A Request says what to load.
type Request struct {
	Patterns []string
	// Tests reports whether the test files of a named package are wanted; nil means never.
	Tests func(dir, importPath string) bool
	// AlsoWithoutTests names a package beside its test variant, which otherwise stands in for it.
	AlsoWithoutTests bool
	// Rest adds the other packages of the main modules, unnamed, if a named one is in those.
	Rest bool
	// Overlay stands in for files on disk.
	Overlay source.Overlay
}

// Load lists the packages and gets their dependencies ready. A package that is
// broken, or a pattern that fails among others that do not, is no error here.
func (l *Loader) Load(ctx context.Context, request Request) (*Graph, error) {
	if l.UsesDriver() {
		return l.loadFromDriver(ctx, request)
	}
	var background sync.WaitGroup
	defer background.Wait()
	background.Go(func() { _, _ = l.env() }) // its error is taken up below

	added := l.restPatterns(ctx, request)
	all, rest, err := l.listRequest(ctx, request, added)
	env, envErr := l.env()
	if envErr != nil {
		return nil, envErr
	}
	graph := newGraph(l, env, request, all)
	graph.addNamed(graph.match(all), rest...)
	if len(graph.Named) == 0 && ctx.Err() == nil && env.GOMOD == os.DevNull && !env.inWorkspace() {
		return nil, fmt.Errorf("no go.mod in %s or above it; run nulljsonlint inside a Go module", l.dir)
	}
	if err != nil {
		return nil, err
	}
	if len(graph.Unmatched) > 0 && env.inWorkspace() {
		if patterns := l.spreadOverModules(ctx, request.Patterns); !slices.Equal(patterns, request.Patterns) {
			request.Patterns = patterns
			return l.Load(ctx, request)
		}
	}

	if len(graph.Named) > 0 && graph.Named[0].Path == FilesPackage {
		l.adoptFiles(ctx, graph)
	}

	var cgoErr error
	background.Go(func() { cgoErr = graph.runCgo(ctx) })
	background.Go(graph.readAhead)
	err = l.loadDependencies(ctx, graph.importsFromExportData(), graph.sizes)
	background.Wait()
	graph.compiled = l.compiled
	return graph, errors.Join(err, cgoErr)
}

func (e goEnv) inWorkspace() bool { return e.GOWORK != "" && e.GOWORK != "off" }

// listRequest lists with tests only when some are wanted, as they can double the work.
func (l *Loader) listRequest(ctx context.Context, request Request, added []string) (all []listed, rest []string, err error) {
	patterns := slices.Concat(request.Patterns, added)
	if request.Tests == nil || !request.Tests(l.dir, "") {
		all, err = l.list(ctx, request.Overlay, patterns, listedFields, "-deps")
		if rest = setRestAside(all, added); err != nil || !slices.ContainsFunc(all, request.wantsTestsOf) {
			return all, rest, err
		}
	}
	all, err = l.list(ctx, request.Overlay, patterns, listedFields, "-deps", "-test")
	return all, setRestAside(all, added), err
}

func (r Request) wantsTestsOf(p listed) bool {
	return r.Tests != nil && !p.DepOnly && p.ForTest == "" &&
		len(p.TestGoFiles)+len(p.XTestGoFiles) > 0 && r.Tests(p.Dir, p.ImportPath)
}

// Modules returns the user's modules: the main one, or those of the workspace.
func (l *Loader) Modules(ctx context.Context) ([]analysis.Module, error) {
	env, err := l.env()
	if err != nil || l.modules != nil || !filepath.IsAbs(env.GOMOD) && !env.inWorkspace() {
		return l.modules, err
	}
	modules, err := runGo[analysis.Module](ctx, l, "list", "-m", "-json")
	l.modules = slices.DeleteFunc(modules, func(m analysis.Module) bool { return m.Dir == "" })
	return l.modules, err
}

// adoptFiles gives loose files the module that they lie in, and so its Go
// version, which go list leaves out.
func (l *Loader) adoptFiles(ctx context.Context, g *Graph) {
	modules, _ := l.Modules(ctx) // they can do without
	for _, p := range g.Named {
		for i, m := range modules {
			if source.Within(m.Dir, p.Dir) && (p.Module == nil || len(m.Dir) > len(p.Module.Dir)) {
				p.Module = &modules[i]
			}
		}
	}
}

// spreadOverModules makes ./... work at the root of a workspace, where the go
// command refuses it, by naming the modules below instead.
func (l *Loader) spreadOverModules(ctx context.Context, patterns []string) []string {
	modules, err := l.Modules(ctx)
	if err != nil {
		return patterns
	}
	var spread []string
	for _, pattern := range patterns {
		dir, isTree := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
		if build.IsLocalImport(dir) {
			dir = filepath.Join(l.dir, dir)
		}
		var below []string
		for _, m := range modules {
			if isTree && source.Within(dir, m.Dir) {
				below = append(below, filepath.Join(m.Dir, "..."))
			}
		}
		if len(below) == 0 || slices.ContainsFunc(modules, func(m analysis.Module) bool { return source.Within(m.Dir, dir) }) {
			below = []string{pattern}
		}
		spread = append(spread, below...)
	}
	return spread
}

// Declarations returns the types of the package at an import path, or the
// reason why the user's code cannot import it.
func (l *Loader) Declarations(ctx context.Context, path string) (*types.Package, error) {
	g, err := l.Load(ctx, Request{Patterns: []string{path}})
	if err != nil {
		return nil, err
	}
	if len(g.Named) != 1 {
		return nil, fmt.Errorf("no module provides the package %s", path)
	}
	var unit *Unit
	if err := g.Walk(ctx, g.Named, func(u *Unit) {
		if u.Named {
			unit = u
		}
	}); err != nil {
		return nil, err
	}
	return unit.Types, nil
}
