package rule

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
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
		if call, ok := x.StandsForType(b); ok && !hasCall(p.Flow.Encodes(), call) {
			continue
		}
		switch x.Fills(b, field, p.Decodes) {
		case fielduse.Filled:
			filled = true
		case fielduse.Unfilled:
			return false
		case fielduse.Unused:
		}
	}
	return filled && !slices.ContainsFunc(x.Uses(field), x.Clears)
}

// Decodes reports whether the call is one of the package's decoding sites.
func (p *Pass) Decodes(call *ast.CallExpr) bool { return hasCall(p.Flow.Decodes(), call) }

func hasCall(sorted []*flow.Site, call *ast.CallExpr) bool {
	if call == nil {
		return false
	}
	_, found := slices.BinarySearchFunc(sorted, call, func(site *flow.Site, call *ast.CallExpr) int {
		return int(site.Syntax.Lparen - call.Lparen)
	})
	return found
}
