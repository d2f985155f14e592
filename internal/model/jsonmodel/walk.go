package jsonmodel

import "go/types"

const (
	// maxSteps ends a walk in depth: a level mostly takes a member, a list and a pointer.
	maxSteps = 3 * maxDepth
	// MaxVisits ends a walk in breadth, since a small type can have millions of paths.
	MaxVisits = 16384
)

// A Walker visits the values inside a type. The zero value sees them as
// encoding/json does, custom methods aside.
type Walker struct {
	Codec Codec
	// Fields, if set, makes the walker see types as Go does: a struct's members
	// are the fields that it accepts, whatever their tags, and channels have elements.
	Fields func(*types.Var) bool
	// Opaque, if set, says which types are not entered, such as those with CustomEncoding.
	Opaque func(types.Type) bool
	// ByAddress makes Values enter a type once with an address and once without.
	ByAddress bool

	entered map[entry]bool
	// fields has the members under Fields, and queue the memory of the last walk in breadth.
	fields map[*types.Struct][]Member
	queue  []Path
}

// An entry is a type with all that decides what a walk finds inside it.
type entry struct {
	typ         types.Type
	dialect     Dialect
	addressable bool
}

// Values visits t and the values in it, depth first, and enters each for which
// visit returns true. It enters a type once over all the walker's walks, so that their cost is linear.
func (w *Walker) Values(t types.Type, visit func(Path) bool) { w.descend(Path{Type: t}, visit) }

// Walk is Values for a caller that looks only at members.
func (w *Walker) Walk(t types.Type, visit func(Path) bool) {
	w.Values(t, func(p Path) bool { return p.Member == nil || visit(p) })
}

func (w *Walker) descend(p Path, visit func(Path) bool) {
	if visit(p) && p.Depth < maxSteps && w.entersFirst(p) {
		w.eachChild(new(p), func(child Path) { w.descend(child, visit) })
	}
}

func (w *Walker) entersFirst(p Path) bool {
	switch kind := KindOf(p.Type); {
	case kind == Bool, kind == Number, kind == String:
		return false
	case kind == Pointer && KindOf(Deref(p.Type)) != Pointer:
		return true // a value is visited as often behind a pointer as it is without one
	}
	here := entry{types.Unalias(p.Type), w.Codec.Dialect, w.ByAddress && p.Addressable}
	if w.entered[here] {
		return false
	}
	if w.entered == nil {
		w.entered = map[entry]bool{}
	}
	w.entered[here] = true
	return true
}

// Nearest visits t and the values in it, nearest first, and enters each for which
// visit returns true. It takes every path to a type, within a budget that it
// does not spend on scalar members and keys, and reports whether that was enough.
func (w *Walker) Nearest(t types.Type, visit func(Path) bool) (whole bool) {
	queue, whole := w.queue[:0], true
	queue, w.queue = append(queue, Path{Type: t}), nil // visit may start a walk of its own
	enqueue := func(p Path) {
		if _, isScalar := Underlying(p.Type).(*types.Basic); isScalar && (p.Step == AtMember || p.Step == AtMapKey) {
			return
		}
		if whole = len(queue) < MaxVisits; whole {
			queue = append(queue, p)
		}
	}
	for next := 0; next < len(queue); next++ { //nolint:intrange // the queue grows in the loop
		if visit(queue[next]) && whole {
			w.eachChild(new(queue[next]), enqueue)
		}
	}
	w.queue = queue
	return whole
}

func (w *Walker) eachChild(p *Path, yield func(Path)) {
	if w.Opaque != nil && w.Opaque(p.Type) {
		return
	}
	switch t := Underlying(p.Type).(type) {
	case *types.Pointer:
		yield(p.child(AtPointee, t.Elem(), true))
	case *types.Slice:
		yield(p.child(AtElement, t.Elem(), true))
	case *types.Array:
		yield(p.child(AtElement, t.Elem(), p.Addressable))
	case *types.Chan:
		if w.Fields != nil {
			yield(p.child(AtElement, t.Elem(), false))
		}
	case *types.Map:
		yield(p.child(AtMapValue, t.Elem(), false))
		// A string is a key as it is, and any other type has a method or cannot be one.
		if KindOf(t.Key()) == Number {
			yield(p.child(AtMapKey, t.Key(), false))
		}
	case *types.Struct:
		members := w.members(t)
		for i := range members {
			member := &members[i]
			child := p.child(AtMember, member.Var.Type(), p.Addressable || member.BehindPointer())
			child.Member = member
			yield(child)
		}
	}
}

func (w *Walker) members(st *types.Struct) []Member {
	if w.Fields == nil {
		return w.Codec.Members(st)
	}
	members, ok := w.fields[st]
	if ok {
		return members
	}
	for field := range st.Fields() {
		if w.Fields(field) {
			members = append(members, Member{Name: field.Name(), Var: field})
		}
	}
	if w.fields == nil {
		w.fields = map[*types.Struct][]Member{}
	}
	w.fields[st] = members
	return members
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
