package nullable

import (
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// validated reports whether the field's own rules, or every decoder that fills it, reject its nil.
func (c candidate) validated() bool {
	rejects := func(v known.Validator) bool { return v.Rejects([]known.Field{{Tag: c.StructTag}}, c.kind) }
	return rejects(known.Validate) || rejects(known.Binding) ||
		len(c.decodes) > 0 && !slices.ContainsFunc(c.decodes, func(site *flow.Site) bool { return !site.FieldsTested && !rejects(site.Validator) })
}
