package access

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Selection is the variable or field that a value was taken from, as a
// decoder sees it: p and *p are one place, so its path has only fields.
type Selection struct {
	Place

	// Copy is the load that copied the value out; nil if the value still refers to the place.
	Copy ssa.Instruction
	// InElement says that the value is in an element of the collection at the place.
	InElement bool
}

// Select returns where v was taken from.
func Select(v ssa.Value) Selection {
	if !Selects(v) {
		return Selection{Place: Place{Root: v}}
	}
	operand, path, _ := Operand(v, Deref)
	s := Select(operand).Along(path)
	if load, ok := v.(*ssa.UnOp); ok && !IsReference(v.Type()) {
		s.Copy = load
	}
	return s
}

// Selects reports whether Select looks through v. What a lookup, an assertion
// or a call yields is a root: it may be another variable each time.
func Selects(v ssa.Value) bool {
	switch v.(type) {
	case *ssa.FieldAddr, *ssa.Field, *ssa.IndexAddr, *ssa.ChangeType, *ssa.MakeInterface:
		return true
	}
	return ssaquery.LoadedFrom(v) != nil
}

// Along returns the selection of the part at path.
func (s Selection) Along(path Path) Selection {
	for path != "" && !s.InElement {
		var step Path
		step, path = path.Next()
		if _, isField := step.FieldName(); isField {
			s.Path += step
		} else if step != Deref {
			s.InElement = true
		}
	}
	return s
}

// Field returns the field in which a selected place ends, or nil.
func (s Selection) Field() *types.Var {
	var field *types.Var
	for t, path := s.Root.Type(), s.Path; path != ""; t = field.Type() {
		var step Path
		step, path = path.Next()
		for range MaxSteps {
			t = jsonmodel.Deref(t)
		}
		if field = fieldAfter(t, step); field == nil {
			return nil
		}
	}
	return field
}

// IsReference reports whether a copy of a value of type t stands for the same decode target.
func IsReference(t types.Type) bool {
	kind := jsonmodel.KindOf(t)
	return kind == jsonmodel.Pointer || kind == jsonmodel.Map
}
