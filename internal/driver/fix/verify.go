package fix

import (
	"bytes"
	"context"
	"path/filepath"
	"slices"
	"sort"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A module is all of the user's code with its tests, as the fixes so far leave
// it. A fix must not break any of it, and even a tag is part of a type.
type module struct {
	whole *load.Graph
	// loose has the files named on the command line, which may belong to no package; or it is nil.
	loose *load.Graph
	// dependents are the run's other modules that build with this one.
	dependents []*load.Graph
	dirs       []string
}

// loadModule brings f.module up to the overlay of the named packages.
func (f *Fixer) loadModule(ctx context.Context, named *load.Graph) (err error) {
	if f.module != nil {
		f.module.whole, err = f.module.whole.With(ctx, named.Files.Overlay)
	} else {
		f.module, err = newModule(ctx, f.Loader, named)
	}
	if err == nil && named.Named[0].Path == load.FilesPackage {
		f.module.loose = named
	}
	return err
}

func newModule(ctx context.Context, loader *load.Loader, named *load.Graph) (*module, error) {
	modules, err := loader.Modules(ctx)
	if err != nil {
		return nil, err
	}
	m := new(module)
	var patterns []string
	for _, listed := range modules {
		m.dirs = append(m.dirs, listed.Dir)
		patterns = append(patterns, filepath.Join(listed.Dir, "..."))
	}
	if len(patterns) == 0 || named.Named[0].Path != load.FilesPackage {
		patterns = append(patterns, named.Patterns()...) // they may reach into testdata
	}
	m.whole, err = loader.Load(ctx, load.Request{Patterns: patterns, Tests: func(string, string) bool { return true }, AlsoWithoutTests: true})
	if err == nil {
		m.dependents, err = loader.LoadDependents(ctx)
	}
	return m, err
}

// sift returns the overlay for as much of the batch as type-checks, and passes
// over the rest. The overlay that it returns has been checked as a whole.
func (m *module) sift(ctx context.Context, batch []*candidate, draft drafter) (source.Overlay, []*candidate, error) {
	var failed error
	// try looks only at the package given, if any.
	try := func(batch []*candidate, only string) (source.Overlay, map[*candidate]*check.Note, *breakage) {
		overlay, leftOut, err := draft(batch)
		if err != nil {
			return nil, nil, &breakage{message: err.Error()}
		}
		broken, err := m.firstBreakage(ctx, overlay, only)
		if err != nil {
			failed = err
		}
		return overlay, leftOut, broken
	}
	for len(batch) > 0 {
		overlay, leftOut, broken := try(batch, "")
		if failed != nil {
			return nil, nil, failed
		}
		batch = slices.DeleteFunc(batch, func(c *candidate) bool {
			if leftOut[c] != nil {
				c.passOver(leftOut[c])
			}
			return leftOut[c] != nil
		})
		if broken == nil || len(batch) == 0 {
			return overlay, batch, nil
		}
		// The culprit ends the shortest start of the batch that breaks that package.
		culprit := sort.Search(len(batch)-1, func(i int) bool {
			_, _, shorter := try(batch[:i+1], broken.pkg)
			if shorter != nil {
				broken = shorter
			}
			return shorter != nil || failed != nil
		})
		batch[culprit].passOver(&check.Note{At: broken.at, Message: broken.message})
		batch = slices.Delete(batch, culprit, culprit+1)
	}
	return nil, nil, failed
}

// A breakage is an error that a draft brings about.
type breakage struct {
	pkg     string // the package's ID; empty if the draft could not even be made
	at      source.Span
	message string
}

// firstBreakage type-checks what the overlay can affect, or only the package
// with the ID given. Errors that were there before do not count.
func (m *module) firstBreakage(ctx context.Context, overlay source.Overlay, only string) (*breakage, error) {
	for _, before := range append([]*load.Graph{m.whole, m.loose}, m.dependents...) {
		if before == nil {
			continue
		}
		after, err := before.With(ctx, overlay)
		if err != nil {
			return nil, err
		}
		targets := slices.DeleteFunc(affected(before.Files, after), func(p *load.Package) bool { return only != "" && p.ID != only })
		if broken := unrequiredImport(before, after, targets); broken != nil {
			return broken, nil
		}
		now, err := errorsIn(ctx, after, targets)
		if err != nil {
			return nil, err
		}
		earlier, err := errorsIn(ctx, before, slices.DeleteFunc(slices.Clone(before.Packages), func(p *load.Package) bool { return now[p.ID] == nil }))
		if err != nil {
			return nil, err
		}
		for _, p := range targets {
			if e, found := firstNew(earlier[p.ID], now[p.ID]); found {
				return &breakage{p.ID, before.Files.Trace(after.Files, e.At), "the result would not compile: " + e.Message}, nil
			}
		}
	}
	return nil, nil
}

// unrequiredImport finds a new import that only a go.work provides, so that the
// importer's module would no longer build alone.
func unrequiredImport(before, after *load.Graph, targets []*load.Package) *breakage {
	for _, p := range targets {
		var old, added []string
		for _, file := range p.Files {
			if !bytes.Equal(before.Files.Overlay[file], after.Files.Overlay[file]) {
				added = append(added, load.ImportsOf(after.Files, file)...)
			}
		}
		if len(added) == 0 || p.Module == nil {
			continue
		}
		modules := workspace.Of(p.Dir)
		if !modules.Shared() {
			return nil
		}
		for _, file := range p.Files {
			old = append(old, load.ImportsOf(before.Files, file)...)
		}
		for _, path := range added {
			if !slices.Contains(old, path) && !after.IsStandard(path) && !modules.CanImport(p.Path, path) {
				return &breakage{pkg: p.ID, message: "module " + p.Module.Path + " does not require the module of " + path}
			}
		}
	}
	return nil
}

// affected returns the packages that have a changed file or depend on one.
func affected(before source.View, after *load.Graph) []*load.Package {
	changed := func(file string) bool { return !bytes.Equal(before.Overlay[file], after.Files.Overlay[file]) }
	isAffected := map[*load.Package]bool{}
	var all []*load.Package
	for _, p := range after.Packages {
		if slices.ContainsFunc(p.Files, changed) || slices.ContainsFunc(p.Imports, func(dep *load.Package) bool { return isAffected[dep] }) {
			isAffected[p] = true
			all = append(all, p)
		}
	}
	return all
}

// errorsIn returns the errors of the targets and of what they import, by package ID.
func errorsIn(ctx context.Context, g *load.Graph, targets []*load.Package) (map[string][]load.Error, error) {
	var mu sync.Mutex
	found := map[string][]load.Error{}
	err := g.Walk(ctx, targets, func(unit *load.Unit) {
		mu.Lock()
		defer mu.Unlock()
		found[unit.ID] = unit.Errors
	})
	if err != nil {
		return nil, err
	}
	return found, nil
}

func firstNew(earlier, now []load.Error) (load.Error, bool) {
	known := map[string]int{}
	for _, e := range earlier {
		known[e.Message]++
	}
	for _, e := range now {
		if known[e.Message]--; known[e.Message] < 0 {
			return e, true
		}
	}
	return load.Error{}, false
}
