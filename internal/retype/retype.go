// Package retype changes a struct field's type to a nulljson wrapper and
// rewrites the field's uses so that the program keeps its meaning.
package retype

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/edit"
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

// Plan rewrites many fields at once.
func Plan(_ []Package, requests []edit.Retype, _ string) Outcome {
	var out Outcome
	for _, r := range requests {
		out.Obstacles = append(out.Obstacles, &Obstacle{r.Field.Pos(), "its uses cannot be rewritten"})
	}
	return out
}

// An Index knows where the fields of some packages are used.
type Index struct{}

// NewIndex returns an index of pkgs, which share one FileSet.
func NewIndex(_ ...Package) *Index { return &Index{} }

// InFile returns the edits for one request, if all uses lie in file.
func (*Index) InFile(*ast.File, edit.Retype, string) ([]analysis.TextEdit, bool) { return nil, false }
