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
	x, filled := p.Index(), false
	for _, b := range x.Builds(st) {
		if call, ok := x.StandsForType(b); ok && !p.Flow.IsEncoding(call) {
			continue
		}
		switch x.Fills(b, field, p.Flow.IsDecoding) {
		case fielduse.Filled:
			filled = true
		case fielduse.Unfilled:
			return false
		case fielduse.Unused:
		}
	}
	return filled && !slices.ContainsFunc(x.Uses(field), x.Clears)
}
