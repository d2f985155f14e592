// Package review judges the fixes of a run by all the code of the main
// modules, whichever packages are named.
package review

import (
	"bytes"
	"context"
	"fmt"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"unicode"

	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Review gathers the evidence for the fixes of one check of a graph.
type Review struct {
	loader   *load.Loader
	named    *load.Graph
	codecsOf func(*load.Package) *known.Codecs
	evidence *safety.Graph
	// ignored has the files that build constraints leave out.
	ignored map[string]bool
}

// New starts a review. The packages of the graph that are checked must be handed to Prepare.
func New(loader *load.Loader, named *load.Graph, codecsOf func(*load.Package) *known.Codecs) *Review {
	r := &Review{loader: loader, named: named, codecsOf: codecsOf, evidence: safety.NewModule(), ignored: map[string]bool{}}
	r.noteIgnored(named)
	return r
}

// Prepare adds a package of the named graph, and returns a query for each change to it.
// Under a package driver it returns none, so that findings have no fixes: judging
// them would have the build system build the whole repository.
func (r *Review) Prepare(unit *load.Unit, changes []safety.Change) []safety.Query {
	if r.loader.UsesDriver() {
		return nil
	}
	return r.add(r.named, unit, changes)
}

func (r *Review) add(g *load.Graph, unit *load.Unit, changes []safety.Change) []safety.Query {
	return r.evidence.Add(safety.Package{
		Fset: g.Fset(), Files: unit.Syntax, Types: unit.Types, Info: unit.Info, Codecs: r.codecsOf(unit.Package),
		InGraph: func(pkg *types.Package) bool { return g.IsUsers(pkg.Path()) },
	}, changes)
}

func (r *Review) noteIgnored(g *load.Graph) {
	for _, p := range g.Packages {
		for _, file := range p.IgnoredFiles {
			r.ignored[file] = true
		}
	}
}

// Judge gives the findings their fixes. If there are any, it first reads the
// packages that were not named, and the tests that can get hold of a value in question.
func (r *Review) Judge(ctx context.Context, findings []check.Finding) error {
	var queries []safety.Query
	for i := range findings {
		queries = append(queries, findings[i].Queries()...)
	}
	if len(queries) == 0 {
		return nil
	}
	files, err := r.moduleFiles(ctx)
	if err != nil {
		return err
	}
	if err := r.addDirs(ctx, r.missing(files.Source), false); err != nil {
		return err
	}
	read := r.named.Files.Text
	r.evidence.AddSamples(files.Tests, read)
	r.evidence.AddSamples(files.Data, os.ReadFile)

	names, judge := map[string]bool{}, r.evidence.Judge()
	for _, query := range queries {
		for _, name := range judge.Names(query) {
			names[name] = true
		}
	}
	tests := slices.DeleteFunc(r.missing(files.Tests), func(file string) bool { return !mentions(read, file, names) })
	if err := r.addDirs(ctx, tests, true); err != nil {
		return err
	}
	ignoredTests := slices.DeleteFunc(files.Tests, func(file string) bool { return !r.ignored[file] })
	dependents := workspace.FilesOfModules(r.loader.DependentDirs(ctx))
	r.evidence.AddUnchecked(slices.Concat(files.Source, tests, ignoredTests, dependents.Source, dependents.Tests), read)

	judge = r.evidence.Judge()
	for i := range findings {
		findings[i].Judge(judge)
	}
	return nil
}

func (r *Review) moduleFiles(ctx context.Context) (workspace.Files, error) {
	modules, err := r.loader.Modules(ctx)
	var roots []string
	for _, m := range modules {
		roots = append(roots, m.Dir)
	}
	return workspace.FilesOfModules(roots), err
}

// missing returns those of the files that are not yet evidence, and may be built.
func (r *Review) missing(files []string) []string {
	return slices.DeleteFunc(slices.Clone(files), func(file string) bool { return r.ignored[file] || r.evidence.Has(file) })
}

// addDirs adds the packages of some files. Those that do not compile are left to count as unchecked.
func (r *Review) addDirs(ctx context.Context, files []string, withTests bool) error {
	dirs := map[string]bool{}
	for _, file := range files {
		dirs[filepath.Dir(file)] = true
	}
	if len(dirs) == 0 {
		return nil
	}
	g, err := r.loader.Load(ctx, load.Request{
		Patterns: slices.Sorted(maps.Keys(dirs)), Overlay: r.named.Files.Overlay,
		Tests: func(string, string) bool { return withTests },
	})
	if err != nil {
		return fmt.Errorf("reading the rest of the module, to tell which fixes are safe: %w", err)
	}
	r.noteIgnored(g)
	return g.Walk(ctx, g.Named, func(unit *load.Unit) {
		if len(unit.Errors) == 0 {
			r.add(g, unit, nil)
		}
	})
}

// mentions reports whether a file has one of the names as a word.
func mentions(read safety.Reader, file string, names map[string]bool) bool {
	if len(names) == 0 {
		return false
	}
	text, _ := read(file) // what cannot be read is not built
	for word := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if names[string(word)] {
			return true
		}
	}
	return false
}
