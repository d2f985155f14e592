package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// findRepairs notes the fields for which the package has code like "if v.F == nil { v.F = T{} }".
func (s *search) findRepairs() {
	s.repaired = map[*types.Var]bool{}
	for instr := range s.tracer.Instructions() {
		if store, ok := instr.(*ssa.Store); ok && s.followsTestOfItsTarget(store) {
			place := s.tracer.Ref(store.Addr, access.Deref).Direct
			s.repaired[fieldAt(place.Root.Type(), place.Path)] = true
		}
	}
}

func (s *search) followsTestOfItsTarget(store *ssa.Store) bool {
	preds := store.Block().Preds
	if _, isField := store.Addr.(*ssa.FieldAddr); !isField || len(preds) != 1 {
		return false
	}
	branch, ok := preds[0].Instrs[len(preds[0].Instrs)-1].(*ssa.If)
	if !ok {
		return false
	}
	comparison, ok := branch.Cond.(*ssa.BinOp)
	if !ok {
		return false
	}
	tested := comparison.X
	if list := ssaquery.LengthOf(tested); list != nil {
		tested = list
	}
	return s.tracer.Ref(tested, "").Same(s.tracer.Ref(store.Addr, access.Deref))
}
