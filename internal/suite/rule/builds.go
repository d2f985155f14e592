package rule

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
)

// AlwaysFills reports whether the package builds values of the struct type
// owner, and every one of them gives the field a value that then stays.
func (p *Pass) AlwaysFills(owner types.Type, field *types.Var) bool {
	st, ok := owner.Underlying().(*types.Struct)
	if !ok {
		return false
	}
	filled, unfilled := p.Fills(st, field)
	return filled && !unfilled
}

// Fills reports whether some value that the package builds of a struct gives the
// field a value, and whether some build or assignment may leave it without one.
func (p *Pass) Fills(st *types.Struct, field *types.Var) (filled, unfilled bool) {
	x := p.Index()
	for _, b := range x.Builds(st) {
		if call, ok := x.StandsForType(b); ok && !p.Flow.IsEncoding(call) {
			continue
		}
		switch x.Fills(b, field, p.Flow.IsDecoding) {
		case fielduse.Filled:
			filled = true
		case fielduse.Unfilled:
			return filled, true
		case fielduse.Unused:
		}
	}
	return filled, slices.ContainsFunc(x.Uses(field), x.Clears)
}
