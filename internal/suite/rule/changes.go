package rule

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Omission is the change of a tag after which an unset member, today sent as before, is left out.
func Omission(m jsonmodel.Member, before string) safety.Change {
	effect := safety.Rewrites
	if before == safety.Member(m.Name, "null") {
		effect = safety.OmitsNull
	}
	return safety.Change{Before: before, After: safety.Absent, Effects: effect | safety.Retags, Fields: []*types.Var{m.Var}}
}

// DropsEmpty is the reason why omitempty on a collection needs review.
func DropsEmpty(empty string) string { return "omitempty also leaves out " + empty }
