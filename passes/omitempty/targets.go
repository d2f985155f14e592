package omitempty

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// targetFields finds the fields that seem only to be decoded, by code that is
// out of sight: they enter an interface behind a pointer to a blank value,
// or stand in a table of types, and enter one in no other way.
func targetFields(p *rule.Pass) map[*types.Var]bool {
	registered := p.Index().Registered()
	blank := slices.Clone(registered)
	var filled []types.Type
	if tracer := p.Flow.Tracer(); tracer != nil {
		for _, boxed := range tracer.Boxings() {
			if boxed.Blank {
				blank = append(blank, boxed.Type)
			} else if !boxed.Constant || !slices.Contains(registered, boxed.Type) {
				filled = append(filled, boxed.Type)
			}
		}
	}
	targets := map[*types.Var]bool{}
	mark := func(roots []types.Type, opaque func(types.Type) bool, target bool) {
		walker := jsonmodel.Walker{Opaque: opaque}
		for _, root := range roots {
			walker.Walk(root, func(path jsonmodel.Path) bool {
				targets[path.Last().Var.Origin()] = target
				return true
			})
		}
	}
	mark(blank, jsonmodel.CustomDecoding, true)
	mark(filled, jsonmodel.CustomEncoding, false)
	return targets
}
