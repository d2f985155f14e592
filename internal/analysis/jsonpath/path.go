// Package jsonpath relates access paths into a Go value to JSON paths into its document,
// and writes the small documents that messages quote.
package jsonpath

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A KeyKind says what a Key steps into.
type KeyKind uint8

// The kinds of key.
const (
	StructMember KeyKind = iota
	MapEntry
	ArrayElement
	arrayPair // an element that the document has twice
)

// A Key is one step into a document.
type Key struct {
	Kind KeyKind
	Name string
}

// A Path leads to a value in a document, with what the Go types say about it.
type Path struct {
	Keys []Key
	// Field names the last struct field on the path, such as "Event.Owner".
	Field string
	// Depth counts the elements entered since.
	Depth int
	// Fields are all the struct fields on the path, embedded ones included.
	Fields []known.Field
	// Kind is that of the value, once Follow has come to it.
	Kind jsonmodel.Kind
	// Embedded marks an embedded pointer. It has no key: Keys lead to its object.
	Embedded bool
	// Optional says that the last member has an omit option, or is a pointer to a scalar, where others have not.
	// BesideFailure says that another member of its object may be there in its place.
	Optional, BesideFailure bool

	field *types.Var
}

// Var returns the field that Field names; nil if the path came from another package.
func (p Path) Var() *types.Var { return p.field }

// Portable returns the path without what has meaning only in this package.
func (p Path) Portable() Path {
	p.field = nil
	return p
}

// CanBeAbsent reports whether a document can have the path's parent and leave the path out.
func (p Path) CanBeAbsent() bool {
	return p.Embedded || len(p.Keys) > 0 && p.Keys[len(p.Keys)-1].Kind == StructMember
}

// Twice returns the path in a document whose innermost array has two like elements.
func (p Path) Twice() Path {
	p.Keys = slices.Clone(p.Keys)
	for i, key := range slices.Backward(p.Keys) {
		if key.Kind == ArrayElement {
			p.Keys[i].Kind = arrayPair
			break
		}
	}
	return p
}

// RequiredBy reports whether a validator rejects a nil at this path.
func (p Path) RequiredBy(v known.Validator) bool { return v.Rejects(p.Fields, p.Kind) }

// A Status says how far Follow got.
type Status uint8

// The statuses.
const (
	Unreachable Status = iota // no decoder leaves a nil there
	Open                      // the rest of the access path lies in a type that is not known here
	Custom                    // the rest of the access path lies in a type that decodes itself
	Nillable                  // null leaves a nil there
)

// A Stop is where an access path ends or, with the rest of it, where it cannot be followed further.
type Stop struct {
	JSONPath Path
	Type     types.Type
	Rest     access.Path
	Status   Status
}

// Follow extends the JSON path along an access path into a value of type t that is being decoded.
func (p Path) Follow(codec jsonmodel.Codec, t types.Type, path access.Path) Stop {
	var stop Stop
	if stop.JSONPath, stop.Type, stop.Rest = p.follow(codec, t, path); stop.Type == nil {
		return stop
	}
	stop.JSONPath.Kind = jsonmodel.KindOf(stop.Type)
	switch kind := jsonmodel.KindOf(stop.Type); {
	case stop.Rest != "" && !access.Opaque(stop.Type):
		stop.Status = Custom
	case stop.Rest != "" || kind == jsonmodel.TypeParam:
		stop.Status = Open
	case kind == jsonmodel.Pointer, (kind == jsonmodel.Map || kind == jsonmodel.Slice) && !jsonmodel.CustomDecoding(stop.Type), isAny(stop.Type):
		stop.Status = Nillable
	}
	return stop
}

// Then returns the path that inner has in the part of the document that lies at p.
func (p Path) Then(inner Path) Path {
	inner.Keys, inner.Fields = slices.Concat(p.Keys, inner.Keys), slices.Concat(p.Fields, inner.Fields)
	return inner
}

// Sibling returns another JSON path of the same document, and its type. Both lie in
// a value of type parent: this one at own, the other at other.
func (p Path) Sibling(codec jsonmodel.Codec, parent types.Type, own, other access.Path) (Path, types.Type, bool) {
	inParent, t, _ := Path{}.follow(codec, parent, own)
	if t == nil || len(inParent.Keys) > len(p.Keys) {
		return Path{}, nil, false
	}
	sibling, t, rest := Path{Keys: p.Keys[:len(p.Keys)-len(inParent.Keys)]}.follow(codec, parent, other)
	return sibling, t, t != nil && rest == "" && !sibling.Embedded
}

// follow stops early, with the rest of the access path, at a type that hides the one
// to be decoded or decodes itself. The type is nil if no decoder fills the place.
func (p Path) follow(codec jsonmodel.Codec, t types.Type, path access.Path) (Path, types.Type, access.Path) {
	for path != "" && t != nil {
		step, rest := path.Next()
		switch kind := jsonmodel.KindOf(t); {
		case kind == jsonmodel.TypeParam, kind == jsonmodel.Interface && (step == access.Deref || step == access.Below):
			return p, t, path
		case kind != jsonmodel.Pointer && jsonmodel.CustomDecoding(t):
			return p, t, path
		case kind == jsonmodel.Struct:
			p, t, path = p.intoStruct(codec, t, path)
			continue
		case step == access.Elem:
			p = p.into(Key{Kind: ArrayElement})
		case step.IsEntry():
			p = p.into(Key{Kind: MapEntry, Name: entryName(t, step)})
		case kind == jsonmodel.Interface:
			return p, nil, ""
		}
		if !isAny(t) {
			t = access.TypeAfter(t, step)
		}
		path = rest
	}
	return p, t, path
}

func (p Path) intoStruct(codec jsonmodel.Codec, t types.Type, path access.Path) (Path, types.Type, access.Path) {
	members := codec.Members(t)
	for _, member := range members {
		full := access.Member(member)
		if rest, ok := path.Cut(full); ok {
			p = p.through(t, append(slices.Clip(member.Via), member.Var))
			p.Keys, p.Field = append(slices.Clip(p.Keys), Key{Kind: StructMember, Name: member.Name}), FieldName(t, member)
			p.Optional = rest == "" && standsOutAsOptional(member, members)
			p.BesideFailure = rest == "" && slices.ContainsFunc(members, func(other jsonmodel.Member) bool { return known.NamesFailure(other.Name) })
			return p, member.Var.Type(), rest
		}
		if beyond, ok := full.Cut(path + access.Deref); ok && beyond != "" {
			_, step := path.Last()
			name, _ := step.FieldName()
			p = p.through(t, member.Via[:1+slices.IndexFunc(member.Via, func(v *types.Var) bool { return v.Name() == name })])
			p.Field, p.Embedded = qualify(t, p.field), true
			return p, p.field.Type(), ""
		}
	}
	return p, nil, ""
}

// habitSize is how many members a struct must have for a mark that they all bear to be a habit.
const habitSize = 4

func standsOutAsOptional(member jsonmodel.Member, members []jsonmodel.Member) bool {
	looksRequired := func(m jsonmodel.Member) bool {
		_, toScalar := jsonmodel.Underlying(jsonmodel.Deref(m.Var.Type())).(*types.Basic)
		return !m.Tag.OmitEmpty && !m.Tag.OmitZero && (!toScalar || !jsonmodel.IsPointer(m.Var.Type()))
	}
	return !looksRequired(member) && (len(members) < habitSize || slices.ContainsFunc(members, looksRequired))
}

// through enters fields, each of which lies in the one before it.
func (p Path) through(owner types.Type, fields []*types.Var) Path {
	p.Fields, p.Depth = slices.Clip(p.Fields), 0
	for _, field := range fields {
		p.Fields, p.field = append(p.Fields, known.Field{Name: field.Name(), Tag: tagOf(owner, field)}), field
		owner = jsonmodel.Deref(field.Type())
	}
	return p
}

func tagOf(owner types.Type, field *types.Var) string {
	if st, ok := jsonmodel.Underlying(owner).(*types.Struct); ok {
		for i := range st.NumFields() {
			if st.Field(i).Origin() == field.Origin() {
				return st.Tag(i)
			}
		}
	}
	return ""
}

func (p Path) into(key Key) Path {
	p.Keys = append(slices.Clip(p.Keys), key)
	p.Depth++
	if p.Fields = slices.Clone(p.Fields); len(p.Fields) > 0 {
		p.Fields[len(p.Fields)-1].Depth++
	}
	return p
}

// entryName returns the step's key, or one that fits the map.
func entryName(t types.Type, step access.Path) string {
	if name, ok := step.KeyName(); ok {
		return name
	}
	if m, ok := jsonmodel.Underlying(t).(*types.Map); ok && jsonmodel.KindOf(m.Key()) == jsonmodel.Number {
		return "0"
	}
	return "k"
}

func isAny(t types.Type) bool {
	iface, ok := jsonmodel.Underlying(t).(*types.Interface)
	return ok && iface.Empty()
}

// FieldName names a member of the struct type owner as messages do.
func FieldName(owner types.Type, member jsonmodel.Member) string {
	return qualify(member.Owner(owner), member.Var)
}

func qualify(owner types.Type, field *types.Var) string {
	if named, ok := types.Unalias(owner).(*types.Named); ok {
		return named.Obj().Name() + "." + field.Name()
	}
	return field.Name()
}

// KeysOf returns the steps that a document takes to a place in a type.
func KeysOf(at jsonmodel.Path) []Key {
	if at.Parent == nil {
		return nil
	}
	keys := KeysOf(*at.Parent)
	switch {
	case at.Member != nil:
		return append(keys, Key{Kind: StructMember, Name: at.Member.Name})
	case at.Step == jsonmodel.AtPointee:
		return keys
	case jsonmodel.KindOf(at.Parent.Type) == jsonmodel.Map:
		return append(keys, Key{Kind: MapEntry, Name: entryName(at.Parent.Type, access.Entry)})
	}
	return append(keys, Key{Kind: ArrayElement})
}
