// Package retype changes a struct field's type to a nulljson wrapper and
// rewrites the field's uses so that the program keeps its meaning.
package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Package is type-checked source in which uses are looked for.
type Package struct {
	Fset  *token.FileSet
	Files []*ast.File
	Types *types.Package
	Info  *types.Info
	// IgnoredFiles are the files that build constraints leave out.
	IgnoredFiles []string
	ReadFile     func(string) ([]byte, error)
	// Codecs are those of the package's settings; nil stands for the built-in table.
	Codecs *known.Codecs
}

// An Obstacle is the use, or the declaration, that stands in a request's way.
type Obstacle struct {
	Pos token.Pos
	// Reason is a clause about what happens at Pos.
	Reason string
}

// An Outcome is what Plan made of its requests.
type Outcome struct {
	// Edits are sorted and disjoint, by file name.
	Edits map[string][]analysis.TextEdit
	// Obstacles has an entry for each request: nil if the request is done.
	Obstacles []*Obstacle
}

// Plan rewrites many fields at once, across packages that share one FileSet and
// may hold test variants of the same files. Code outside them is taken to
// neither use the fields nor change what it passes in.
func Plan(pkgs []Package, requests []edit.Retype, wrappersPath string) Outcome {
	if len(requests) == 0 {
		return Outcome{}
	}
	return NewIndex(pkgs...).plan(requests, wrappersPath)
}

// InFile returns the edits for some requests, for drivers whose fixes are confined
// to a file. It reports false if one has an obstacle, or a use in another file.
func (ix *Index) InFile(syntax *ast.File, requests []edit.Retype, wrappersPath string) ([]analysis.TextEdit, bool) {
	ix.build()
	elsewhere := func(n node) bool { return n.file.syntax != syntax }
	for _, request := range requests {
		if request.Field == nil {
			return nil, false
		}
		k := ix.key(request.Field)
		declared, ok := ix.declarations[k]
		if !ok || elsewhere(declared) || slices.ContainsFunc(ix.uses[k], elsewhere) || slices.ContainsFunc(ix.unkeyed[k], elsewhere) {
			return nil, false
		}
	}
	outcome := ix.plan(requests, wrappersPath)
	return outcome.Edits[ix.fset.File(syntax.FileStart).Name()], !slices.ContainsFunc(outcome.Obstacles, func(o *Obstacle) bool { return o != nil })
}

func (ix *Index) plan(requests []edit.Retype, wrappersPath string) Outcome {
	ix.build()
	outcome := Outcome{Obstacles: make([]*Obstacle, len(requests))}
	asked := make([]*field, len(requests))
	byKey := map[key]*field{}
	var fields []*field
	for i, request := range requests {
		f, obstacle := ix.resolve(request)
		if obstacle != nil {
			outcome.Obstacles[i] = obstacle
			continue
		}
		switch earlier := byKey[f.key]; {
		case earlier == nil:
			byKey[f.key], asked[i], fields = f, f, append(fields, f)
			f.obstacle = ix.screen(f, wrappersPath)
		case earlier.wrapper == f.wrapper:
			asked[i] = earlier
		default:
			outcome.Obstacles[i] = at(f.name, "another fix makes it "+string(earlier.wrapper))
		}
	}

	// The edits for one field depend on which others change, so whenever some
	// drop out the rest are rewritten afresh.
	for outcome.Edits == nil {
		fields = slices.DeleteFunc(fields, blocked)
		r := newRewriter(ix, fields, wrappersPath)
		if r.rewriteEach(); !slices.ContainsFunc(fields, blocked) {
			r.checkTogether()
		}
		if !slices.ContainsFunc(fields, blocked) {
			outcome.Edits = r.edits()
		}
	}
	for i, f := range asked {
		if f != nil {
			outcome.Obstacles[i] = f.obstacle
		}
	}
	return outcome
}

func blocked(f *field) bool { return f.obstacle != nil }
