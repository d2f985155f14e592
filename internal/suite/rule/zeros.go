package rule

import (
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// ZeroMatters reports whether omitempty would lose something on a
// field: the package sets it to zero or empty on purpose, or decodes it and
// may give it another default. A fix must not switch the option on there.
func (p *Pass) ZeroMatters(f Field) bool {
	if kind := jsonmodel.KindOf(f.Var.Type()); kind == jsonmodel.Pointer || kind == jsonmodel.Interface {
		return false
	}
	decoded := len(p.Flow.Use(f.Var).Decodes) > 0
	if _, ok := known.DefaultTag(f.StructTag); ok && decoded {
		return true
	}
	x := p.Index()
	return slices.ContainsFunc(x.Uses(f.Var), func(use fielduse.Use) bool {
		if use.Kind != fielduse.Set || use.Value == nil || x.IsNil(use.Value) {
			return false
		}
		return x.IsZero(use.Value) || x.IsEmpty(use.Value) || decoded && p.TypesInfo.Types[use.Value].Value != nil
	})
}
