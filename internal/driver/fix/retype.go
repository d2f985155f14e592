package fix

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/retype"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// CheckWrappers returns nil if the user's code can import the wrapper types
// from path, and otherwise an error that says how to get them.
func (f *Fixer) CheckWrappers(ctx context.Context, path string) error {
	if err, checked := f.wrappers[path]; checked {
		return err
	}
	const way = `copy the wrapper types with "nulljsonlint wrappers DIR" and pass -wrappers=IMPORTPATH`
	pkg, err := f.Loader.Declarations(ctx, path)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		err = fmt.Errorf("the module cannot import %s: %s", path, way)
	case !known.IsWrappers(pkg):
		err = fmt.Errorf("%s does not hold the wrapper types: %s", path, way)
	}
	if f.wrappers == nil {
		f.wrappers = map[string]error{}
	}
	f.wrappers[path] = err
	return err
}

// retypeBatch picks the changes of type that can be planned together: those
// that import the same package, and one for each field.
func retypeBatch(open []*candidate) []*candidate {
	var batch []*candidate
	taken := map[source.Span]bool{}
	for _, c := range open {
		requests := c.fixes[0].Retypes
		if len(requests) == 0 || batch != nil && batch[0].fixes[0].Retypes[0].Import != requests[0].Import ||
			slices.ContainsFunc(requests, func(request check.Retype) bool { return taken[request.Field] }) {
			continue
		}
		for _, request := range requests {
			taken[request.Field] = true
		}
		batch = append(batch, c)
	}
	return batch
}

// retypeDrafter type-checks the whole module, to find every use of a field.
func (m *module) retypeDrafter(ctx context.Context, codecsOf func(*load.Package) *known.Codecs) (drafter, error) {
	g := m.whole
	var mu sync.Mutex
	var units []*load.Unit
	if err := g.Walk(ctx, g.Named, func(unit *load.Unit) {
		mu.Lock()
		defer mu.Unlock()
		if unit.Editable() && len(unit.Errors) == 0 {
			units = append(units, unit)
		}
	}); err != nil {
		return nil, err
	}
	slices.SortFunc(units, func(a, b *load.Unit) int { return cmp.Compare(a.ID, b.ID) })
	fields, pkgs := fieldsOf(g, units), m.searchable(units, codecsOf)

	return func(batch []*candidate) (source.Overlay, map[*candidate]*check.Note, error) {
		planned, leftOut, err := planWhole(g, pkgs, fields, batch)
		if err != nil {
			return nil, nil, err
		}
		edits := editSet{}
		for _, inFile := range planned.Edits {
			located, ok := g.Edits(inFile)
			if !ok {
				return nil, nil, errors.New("a use of the field is mixed up with a use of C")
			}
			for _, e := range located {
				edits[e.Path] = append(edits[e.Path], e)
			}
		}
		overlay, err := edits.apply(g.Files)
		return overlay, leftOut, err
	}, nil
}

// planWhole plans the batch so that each fix is made for all of its fields or for none.
func planWhole(g *load.Graph, pkgs []retype.Package, fields map[source.Span]*types.Var, batch []*candidate) (retype.Outcome, map[*candidate]*check.Note, error) {
	leftOut := map[*candidate]*check.Note{}
	for {
		var requests []edit.Retype
		var askers []*candidate
		for _, c := range batch {
			for _, request := range c.fixes[0].Retypes {
				if fields[request.Field] == nil && leftOut[c] == nil {
					leftOut[c] = &check.Note{At: request.Field, Message: "the field is not declared in a package of the module that compiles"}
				}
			}
			for _, request := range c.fixes[0].Retypes {
				if leftOut[c] == nil {
					requests, askers = append(requests, edit.Retype{Field: fields[request.Field], Wrapper: request.Wrapper}), append(askers, c)
				}
			}
		}
		planned, err := plan(pkgs, requests, batch[0].fixes[0].Retypes[0].Import)
		inPart := false
		for i, obstacle := range planned.Obstacles {
			if c := askers[i]; obstacle != nil && leftOut[c] == nil {
				leftOut[c] = &check.Note{At: g.Locate(obstacle.Pos, obstacle.Pos), Message: obstacle.Reason}
				inPart = inPart || len(c.fixes[0].Retypes) > 1
			}
		}
		if err != nil || !inPart {
			return planned, leftOut, err
		}
	}
}

// plan turns a panic into an error, so that sift can drop the one field behind it.
func plan(pkgs []retype.Package, requests []edit.Retype, wrappersPath string) (planned retype.Outcome, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error while rewriting the field's uses: %v", cause)
		}
	}()
	return retype.Plan(pkgs, requests, wrappersPath), nil
}

// fieldsOf finds fields by where they are declared, which is all that a
// finding keeps of them.
func fieldsOf(g *load.Graph, units []*load.Unit) map[source.Span]*types.Var {
	fields := map[source.Span]*types.Var{}
	for _, unit := range slices.Backward(units) { // a package wins over its test variants
		for name, obj := range unit.Info.Defs {
			if field, ok := obj.(*types.Var); ok && field.IsField() {
				fields[g.Locate(name.Pos(), name.Pos())] = field
			}
		}
	}
	return fields
}

// searchable returns the module as retype wants it. Files that have no types,
// for their build tags or because their package is broken, count as ignored:
// a use may hide in them.
func (m *module) searchable(units []*load.Unit, codecsOf func(*load.Package) *known.Codecs) []retype.Package {
	g := m.whole
	typed := map[string]bool{}
	for _, unit := range units {
		for _, file := range unit.Files {
			typed[file] = true
		}
	}
	untyped := map[string][]string{} // by directory
	files := workspace.FilesOfModules(m.dirs)
	for _, file := range slices.Concat(files.Source, files.Tests) {
		if !typed[file] {
			untyped[filepath.Dir(file)] = append(untyped[filepath.Dir(file)], file)
		}
	}
	var pkgs []retype.Package
	alone := maps.Clone(untyped)
	for _, unit := range units {
		delete(alone, unit.Dir)
		pkgs = append(pkgs, retype.Package{
			Fset: g.Fset(), Files: unit.Syntax, Types: unit.Types, Info: unit.Info,
			IgnoredFiles: untyped[unit.Dir], ReadFile: g.Files.Text, Codecs: codecsOf(unit.Package),
		})
	}
	for _, dir := range slices.Sorted(maps.Keys(alone)) {
		pkgs = append(pkgs, retype.Package{Fset: g.Fset(), IgnoredFiles: alone[dir], ReadFile: g.Files.Text})
	}
	return pkgs
}
