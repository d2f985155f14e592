package staletarget

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A place is a variable or a field inside one. Pointers are seen through: p
// and *p are one place.
type place struct {
	root ssa.Value
	path []*types.Var
}

func (p place) with(fields ...*types.Var) place {
	path := slices.Clone(p.path)
	for _, field := range fields {
		path = append(path, field.Origin())
	}
	return place{p.root, path}
}

// contains reports whether q is p or a part of it.
func (p place) contains(q place) bool {
	return p.root == q.root && len(p.path) <= len(q.path) && slices.Equal(p.path, q.path[:len(p.path)])
}

func (p place) equal(q place) bool    { return len(p.path) == len(q.path) && p.contains(q) }
func (p place) overlaps(q place) bool { return p.contains(q) || q.contains(p) }

// local reports whether the function made the variable itself.
func (p place) local() bool {
	switch p.root.(type) {
	case *ssa.Parameter, *ssa.FreeVar, *ssa.Global:
		return false
	}
	return true
}

// madeBefore reports whether every way to the instruction has made the
// variable. It has not if the variable is one of several that a branch picks.
func (p place) madeBefore(instr ssa.Instruction) bool {
	made, ok := p.root.(ssa.Instruction)
	if !ok {
		return p.root.Parent() == nil || p.root.Parent() == instr.Parent()
	}
	return made.Parent() == instr.Parent() && made.Block().Dominates(instr.Block())
}

// An access is how an SSA value was taken from a place.
type access struct {
	place
	// copied is the load that copied the value out; nil if the value still refers to the place.
	copied ssa.Instruction
	// element says that the value is in an element of the slice or array at the place.
	element bool
}

func accessOf(v ssa.Value) access {
	switch v := v.(type) {
	case *ssa.FieldAddr:
		return accessOf(v.X).field(jsonmodel.Deref(v.X.Type()), v.Field)
	case *ssa.Field:
		return accessOf(v.X).field(v.X.Type(), v.Field)
	case *ssa.IndexAddr:
		a := accessOf(v.X)
		a.element = true
		return a
	case *ssa.ChangeType:
		return accessOf(v.X)
	case *ssa.MakeInterface:
		return accessOf(v.X)
	case *ssa.UnOp:
		if v.Op == token.MUL {
			a := accessOf(v.X)
			if kind := jsonmodel.KindOf(v.Type()); kind != jsonmodel.Pointer && kind != jsonmodel.Map {
				a.copied = v
			}
			return a
		}
	}
	return access{place: place{root: v}}
}

func (a access) field(owner types.Type, i int) access {
	if st, ok := jsonmodel.Underlying(owner).(*types.Struct); ok && !a.element {
		a.place = a.with(st.Field(i))
	}
	return a
}

// isStep reports whether accessOf sees through the instruction.
func isStep(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.FieldAddr, *ssa.Field, *ssa.IndexAddr, *ssa.ChangeType, *ssa.MakeInterface, *ssa.DebugRef:
		return true
	case *ssa.UnOp:
		return instr.Op == token.MUL
	}
	return false
}
