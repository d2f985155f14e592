package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/flow/access"
	"github.com/nulljsonlint/nulljsonlint/internal/flow/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
)

// nilTests holds what the package compares with nil. It is built on first use.
type nilTests struct {
	causes map[string]bool
	fields map[access.Path]bool
}

func (x *nilTests) covers(s *search, id string, nulls []Null) bool {
	if x.causes == nil {
		x.build(s)
	}
	return x.causes[id] || slices.ContainsFunc(nulls, func(null Null) bool {
		return null.Slips || null.Field != nil && x.fields[access.Field(null.Field.Name())]
	})
}

// findRepairs notes the fields for which the package has code like "if v.F == nil { v.F = T{} }".
func (s *search) findRepairs() {
	s.repaired = map[*types.Var]bool{}
	s.tracer.EachInstruction(func(instr ssa.Instruction) {
		if store, ok := instr.(*ssa.Store); ok && s.followsTestOfItsTarget(store) {
			place := s.tracer.Ref(store.Addr, access.Deref).Direct
			s.repaired[fieldAt(place.Root.Type(), place.Path)] = true
		}
	})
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
	if list := trace.LengthOf(tested); list != nil {
		tested = list
	}
	return s.tracer.Ref(tested, "").Same(s.tracer.Ref(store.Addr, access.Deref))
}

func (x *nilTests) build(s *search) {
	x.causes, x.fields = map[string]bool{}, map[access.Path]bool{}
	testedInputs := map[*ssa.Function][]Clause{}
	note := func(q trace.Query) {
		for _, origin := range s.tracer.Trace(q) {
			if origin.IsInput() {
				testedInputs[q.At.Parent()] = append(testedInputs[q.At.Parent()], clauseOf(origin))
			} else {
				x.causes[origin.Zero.ID] = true
			}
		}
	}
	s.tracer.EachInstruction(func(instr ssa.Instruction) {
		comparison, ok := instr.(*ssa.BinOp)
		if !ok {
			return
		}
		if tested := trace.NilTested(comparison); tested != nil {
			if kind := jsonmodel.KindOf(tested.Type()); kind == jsonmodel.Slice || kind == jsonmodel.Map {
				x.fields[lastStep(s.tracer.Ref(tested, "").Direct.Path)] = true
				note(trace.Query{At: instr, Value: tested})
			}
		}
	})
	s.tracer.EachInstruction(func(instr ssa.Instruction) {
		if instr, ok := instr.(ssa.CallInstruction); ok {
			call := s.tracer.Call(instr)
			for _, input := range testedInputs[call.Local] {
				if q, ok := queryFor(instr, call, input); ok {
					note(q)
				}
			}
		}
	})
}
