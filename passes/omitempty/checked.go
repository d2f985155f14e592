package omitempty

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// isChecked reports whether a method of a field's struct that takes nothing and
// returns only an error, as a validator does, always comes to read the field.
func isChecked(p *rule.Pass, f rule.Field) bool {
	return slices.ContainsFunc(p.Index().Uses(f.Var), func(use fielduse.Use) bool {
		if use.Kind == fielduse.Set || use.Func == nil || fielduse.Conditional(use.At, use.Func.Pos()) {
			return false
		}
		method, ok := p.TypesInfo.Defs[use.Func.Name].(*types.Func)
		if !ok {
			return false
		}
		sig := method.Signature()
		return sig.Recv() != nil && types.Identical(jsonmodel.Deref(sig.Recv().Type()), f.Owner) &&
			sig.Params().Len() == 0 && sig.Results().Len() == 1 && jsonmodel.IsError(sig.Results().At(0).Type())
	})
}
