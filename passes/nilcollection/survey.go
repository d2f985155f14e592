package nilcollection

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func survey(pass *rule.Pass) rule.Survey {
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	return pass.SurveyFates(func(field *types.Var) bool { return jsonmodel.KindOf(field.Type()).Nillable() })
}

// neverEncoded holds if all code that can get at a field is in sight, and none lets it near an encoder.
func neverEncoded(e rule.Evidence) bool { return e.NeverJSON() && !e.Has(rule.Exposed) }
