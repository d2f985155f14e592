package flow

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A part is a place inside a value that a codec visits.
type part struct {
	Path access.Path
	// Keys are the JSON keys on the way; Keyed says that the last one is the part's own.
	Keys  []string
	Keyed bool
	// Field names the last struct field on the way, such as "Page.Items".
	Field string
	// Tagged says that the part is a field with a json tag, and Stored that
	// a database or another format has a tag on it too.
	Tagged, Stored bool

	field *types.Var
}

// A shape lists the parts of a type that matter here, nearest first.
type shape struct {
	// lists are the slices and maps that encode as null when nil.
	lists []part
	// open are the interfaces and type parameters.
	open []part
	// custom are the values that encode themselves.
	custom []part
}

// The bounds on the walk of one type.
const (
	maxParts      = 48
	maxPartVisits = 1024
)

type shapes struct {
	info  *Info
	known map[types.Type]shape
}

// A step is a type met on the walk, with the way to it.
type step struct {
	part

	t       types.Type
	omitted bool
	parent  *step
}

func (s *step) inside(t types.Type) bool {
	return s != nil && (s.t == t || s.parent.inside(t))
}

func (s *shapes) of(t types.Type) shape {
	found, ok := s.known[t]
	if ok {
		return found
	}
	queue := []*step{{t: t}}
	for visits := 0; len(queue) > 0 && visits < maxPartVisits; visits, queue = visits+1, queue[1:] {
		at := queue[0]
		if access.Opaque(at.t) {
			if len(found.open) < maxParts && !jsonmodel.IsError(at.t) {
				found.open = append(found.open, at.part)
			}
			continue
		}
		if at.parent.inside(at.t) {
			continue
		}
		if jsonmodel.CustomEncoding(at.t) {
			if len(found.custom) < maxParts && !at.omitted {
				found.custom = append(found.custom, at.part)
			}
			continue
		}
		if kind := jsonmodel.KindOf(at.t); (kind == jsonmodel.Slice || kind == jsonmodel.Map) && !at.omitted && len(found.lists) < maxParts {
			found.lists = append(found.lists, at.part)
		}
		queue = s.appendChildren(queue, at)
	}
	if s.known == nil {
		s.known = map[types.Type]shape{}
	}
	s.known[t] = found
	return found
}

func (s *shapes) appendChildren(queue []*step, at *step) []*step {
	child := func(t types.Type, path access.Path) *step {
		return &step{part: part{Path: at.Path + path, Keys: at.Keys, Field: at.Field, field: at.field}, t: t, parent: at}
	}
	switch u := jsonmodel.Underlying(at.t).(type) {
	case *types.Pointer:
		pointee := child(u.Elem(), access.Deref)
		pointee.Keyed, pointee.omitted = at.Keyed, at.field != nil && s.info.Intent(at.field).Nullable
		return append(queue, pointee)
	case *types.Map:
		return append(queue, child(u.Elem(), access.Entry))
	case *types.Slice:
		return append(queue, child(u.Elem(), access.Elem))
	case *types.Array:
		return append(queue, child(u.Elem(), access.Elem))
	}
	for _, member := range (jsonmodel.Codec{}).Members(at.t) {
		if _, isScalar := jsonmodel.Underlying(member.Var.Type()).(*types.Basic); isScalar {
			continue
		}
		next := child(member.Var.Type(), access.Member(member))
		next.Keys, next.Keyed = append(slices.Clip(at.Keys), member.Name), true
		next.Field, next.field = jsonpath.FieldName(at.t, member), member.Var.Origin()
		next.Tagged, next.Stored = member.Tag.Present, known.HasStorageTag(member.StructTag)
		declared := s.info.Intent(member.Var).Nullable || known.IntentOf(member.StructTag).Nullable
		if declared && access.Opaque(next.t) {
			continue
		}
		next.omitted = declared || member.Tag.OmitEmpty || member.Tag.OmitZero
		queue = append(queue, next)
	}
	return queue
}

// below places a part of an inner value within the outer one that holds it at p.
func (p part) below(inner part) part {
	inner.Path = p.Path + inner.Path
	if len(inner.Keys) == 0 {
		inner.Keyed = p.Keyed && !slices.Contains([]access.Path{access.Elem, access.Entry}, lastStep(inner.Path[len(p.Path):]))
	}
	inner.Keys = slices.Concat(p.Keys, inner.Keys)
	return inner
}

func lastStep(path access.Path) access.Path {
	_, last := path.Last()
	return last
}

// under narrows a part that is any value of a map to the one with a constant key.
func (p part) under(key access.Path) part {
	name, ok := key.KeyName()
	if !ok {
		return p
	}
	if rest, last := p.Path.Last(); last == access.Entry {
		p.Path = rest + key
	}
	p.Keys, p.Keyed = append(slices.Clip(p.Keys), name), true
	return p
}
