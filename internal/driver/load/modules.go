package load

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// In returns a Loader for another module or workspace, which reads the same
// version of each file. Alone makes it disregard go.work.
func (l *Loader) In(ctx context.Context, dir string, alone bool) *Loader {
	other := New(ctx, dir, l.tags)
	other.disk = l.disk
	if alone {
		other.environment = []string{"GOWORK=off"}
	}
	return other
}

// Dir is where the Loader runs the go command.
func (l *Loader) Dir() string { return l.dir }

// IsManaged reports whether a directory is in the module cache or the Go installation.
func (l *Loader) IsManaged(dir string) bool {
	env, err := l.env()
	return err == nil && slices.ContainsFunc([]string{env.GOMODCACHE, env.GOROOT}, func(root string) bool {
		return root != "" && source.Within(resolved(root), resolved(dir))
	})
}

// A dependent is another module of the run that builds with the source of the main modules.
type dependent struct {
	loader *Loader
	// paths are what it calls those modules.
	paths []string
}

// AddDependent says that the other Loader's modules take those at the paths from this one's directories.
func (l *Loader) AddDependent(other *Loader, paths []string) {
	l.dependents = append(l.dependents, dependent{other, paths})
}

// DependentDirs returns the roots of the dependent modules.
func (l *Loader) DependentDirs(ctx context.Context) []string {
	var dirs []string
	for _, d := range l.dependents {
		dirs = append(dirs, d.dirs(ctx)...)
	}
	return dirs
}

func (d dependent) dirs(ctx context.Context) []string {
	modules, _ := d.loader.Modules(ctx) // its own job reports the error
	dirs := make([]string, len(modules))
	for i, m := range modules {
		dirs[i] = m.Dir
	}
	return dirs
}

// LoadDependents loads the dependent modules with their tests, and with the
// main modules read from source, so that an overlay of those can be checked.
func (l *Loader) LoadDependents(ctx context.Context) ([]*Graph, error) {
	var graphs []*Graph
	for _, d := range l.dependents {
		dirs := d.dirs(ctx)
		request := Request{AlsoWithoutTests: true, Tests: func(dir, _ string) bool {
			return slices.ContainsFunc(dirs, func(root string) bool { return source.Within(root, dir) })
		}}
		for _, dir := range dirs {
			request.Patterns = append(request.Patterns, filepath.Join(dir, "..."))
		}
		for _, path := range d.paths {
			request.Patterns = append(request.Patterns, path+"/...")
		}
		g, err := d.loader.Load(ctx, request)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil { // what does not load cannot be broken, and its own job reports it
			graphs = append(graphs, g)
		}
	}
	return graphs, nil
}
