package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
)

// Repaired reports whether the field's package has code like "if v.F == nil { v.F = T{} }",
// or hands the field's address to a function that does the same.
func (in *Info) Repaired(field *types.Var) bool {
	return in.fact(field).AssignedWhen == trace.FoundEmpty
}

func (s *search) findRepairs() {
	s.assignedWhen = map[*types.Var]trace.Emptiness{}
	for instr := range s.tracer.Instructions() {
		store, ok := instr.(*ssa.Store)
		if !ok || ssaquery.IsNil(store.Val) {
			continue
		}
		for _, field := range s.fieldsAt(store.Addr) {
			if when := s.tracer.OnEntry(store.Block(), s.tracer.Ref(store.Addr, access.Deref)); when > s.assignedWhen[field] {
				s.assignedWhen[field] = when
			}
		}
	}
}

// fieldsAt lists the fields that an address is, or that callers pass for it.
func (s *search) fieldsAt(address ssa.Value) []*types.Var {
	addresses := []ssa.Value{address}
	if slot, isInput := ssaquery.Slot(address); isInput {
		for _, call := range s.tracer.Callers(address.Parent()) {
			addresses = append(addresses, call.Args[slot].Value)
		}
	}
	var fields []*types.Var
	for _, address := range addresses {
		if field, ok := ssaquery.FieldAt(address); ok {
			fields = append(fields, field.Var())
		}
	}
	return fields
}
