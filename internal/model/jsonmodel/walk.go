package jsonmodel

import (
	"go/types"
	"slices"
	"strings"
)

// A Step is a member on the way from a value down to one of its parts.
type Step struct {
	Member

	// Owner is the struct type that declares the member's field.
	Owner types.Type
}

// A Path leads from a value to a member, outermost first.
type Path []Step

// Last returns the member that the path leads to.
func (p Path) Last() Step { return p[len(p)-1] }

// String spells the path with Go's names, as in "Owner.Bio".
func (p Path) String() string {
	names := make([]string, len(p))
	for i, step := range p {
		names[i] = step.Var.Name()
	}
	return strings.Join(names, ".")
}

// A Walker visits the members that a codec reaches in values. It enters each
// struct once over all its walks, so that their cost is linear.
type Walker struct {
	Codec Codec
	// Opaque says which types are not entered, such as those with CustomEncoding.
	Opaque func(types.Type) bool

	seen map[types.Type]bool
}

// Walk calls visit for each member below t, and enters the member's value if
// visit returns true. The path is valid only during the call.
func (w *Walker) Walk(t types.Type, visit func(Path) bool) {
	if w.seen == nil {
		w.seen = map[types.Type]bool{}
	}
	w.walk(t, nil, visit)
}

func (w *Walker) walk(t types.Type, path Path, visit func(Path) bool) {
	t, ok := Innermost(t, w.Opaque)
	if !ok || w.seen[t] || len(path) > maxDepth {
		return
	}
	w.seen[t] = true
	for _, member := range w.Codec.Members(t) {
		step := Step{Member: member, Owner: t}
		if len(member.Via) > 0 {
			step.Owner = Deref(member.Via[len(member.Via)-1].Type())
		}
		if inner := append(slices.Clip(path), step); visit(inner) {
			w.walk(member.Var.Type(), inner, visit)
		}
	}
}

// Innermost looks through pointers, slices, arrays and maps for the type of
// the values in them. It reports false if a type on the way is opaque.
func Innermost(t types.Type, opaque func(types.Type) bool) (types.Type, bool) {
	for range maxDepth {
		if opaque(t) {
			break
		}
		container, ok := Underlying(t).(interface{ Elem() types.Type })
		if !ok || KindOf(t) == Unsupported {
			return types.Unalias(t), true
		}
		t = container.Elem()
	}
	return nil, false
}

// Tagged reports whether t is a struct with a json tag, other than "-", on one of its own fields.
func Tagged(t types.Type) bool {
	st, ok := Underlying(t).(*types.Struct)
	if !ok {
		return false
	}
	for i := range st.NumFields() {
		if tag := ParseTag(st.Tag(i)); tag.Present && !tag.Skip {
			return true
		}
	}
	return false
}
