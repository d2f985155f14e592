package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A part is what contracts keep of a path that a codec takes into a value.
// Unlike the path, it can go into a fact.
type part struct {
	Path access.Path
	// Keys are the steps of the JSON path; Keyed says that the last name among them is the part's own.
	Keys  []jsonpath.Key
	Keyed bool
	// Field names the last struct field on the path, such as "Page.Items".
	Field string
	// Tagged says that the part is a field with a json tag, and Stored that
	// a database or another format has a tag on it too.
	Tagged, Stored bool
	// Omitted says that the part is a field of a type parameter's type, with an omit option.
	Omitted bool

	field *types.Var
}

// A shape lists the parts of a type that matter here, nearest first.
type shape struct {
	// lists are the slices and maps that encode as null when nil.
	lists []part
	// open are the interfaces and type parameters.
	open []part
	// custom are the values that encode themselves with a MarshalJSON of the user's.
	custom []customPart
	// passed, unless zero, is the budget for which parts are left out.
	passed budget.Budget
}

// A customPart has the call of its MarshalJSON.
type customPart struct {
	part

	owner  types.Type
	method *calls.Call
}

type shapes struct {
	info       *Info
	known      typeutil.Map // to shape
	walker     jsonmodel.Walker
	marshalers map[types.Type]*calls.Call
}

func (s *shapes) of(t types.Type) shape {
	found, ok := s.known.At(t).(shape)
	if ok {
		return found
	}
	whole := s.walker.Nearest(t, func(at jsonmodel.Path) bool {
		switch kind := jsonmodel.KindOf(at.Type); {
		case access.Opaque(at.Type):
			if !jsonmodel.IsError(at.Type) && !s.isNullable(at.Member) && found.hasRoom(len(found.open)) {
				found.open = append(found.open, partAt(at))
			}
			return false
		case at.Recurs():
			return false
		case jsonmodel.CustomEncoding(at.Type):
			if method := s.marshalerOf(at.Type); method != nil && !s.mayBeNil(at) && found.hasRoom(len(found.custom)) {
				found.custom = append(found.custom, customPart{partAt(at), at.Type, method})
			}
			return false
		case (kind == jsonmodel.Slice || kind == jsonmodel.Map) && !s.mayBeNil(at) && found.hasRoom(len(found.lists)):
			found.lists = append(found.lists, partAt(at))
		}
		return true
	})
	if !whole {
		found.passed = budget.Places
	}
	s.known.Set(t, found)
	return found
}

// mayBeNil reports whether a nil at the end of a path is left out, or is declared to be null.
func (s *shapes) mayBeNil(at jsonmodel.Path) bool {
	if at.Step == jsonmodel.AtPointee {
		return at.Holder() != nil && s.info.Intent(at.Last().Var).Nullable
	}
	return at.Member != nil && (at.Member.Tag.OmitEmpty || at.Member.Tag.OmitZero) || s.isNullable(at.Member)
}

func (s *shapes) isNullable(member *jsonmodel.Member) bool {
	return member != nil && (s.info.Intent(member.Var).Nullable || known.IntentOf(member.StructTag).Nullable)
}

func (s *shapes) marshalerOf(t types.Type) *calls.Call {
	method, ok := s.marshalers[t]
	if !ok {
		method = s.info.tracer.MethodCall(&calls.Call{}, calls.Arg{}, t, string(jsonmodel.MarshalJSON))
		s.marshalers[t] = method
	}
	return method
}

// hasRoom reports whether a list of parts, of length n, may grow.
func (s *shape) hasRoom(n int) bool {
	if n == budget.Lists.Size {
		s.passed = budget.Lists
	}
	return n < budget.Lists.Size
}

func partAt(at jsonmodel.Path) part {
	p := part{Path: access.To(at), Keyed: at.BeforePointers().Member != nil}
	p.Keys = jsonpath.KeysOf(at)
	if holder := at.Holder(); holder != nil {
		p.Field, p.field = jsonpath.FieldName(holder.Parent.Type, *holder.Member), holder.Member.Var.Origin()
	}
	if at.Member != nil {
		p.Tagged, p.Stored = at.Member.Tag.Present, known.HasStorageTag(at.Member.StructTag)
		p.Omitted = jsonmodel.KindOf(at.Type) == jsonmodel.TypeParam && (at.Member.Tag.OmitEmpty || at.Member.Tag.OmitZero)
	}
	return p
}

// below places a part of an inner value within the outer one that holds it at p.
func (p part) below(inner part) part {
	inner.Omitted = inner.Omitted || p.Omitted && inner.Path == ""
	inner.Path = p.Path + inner.Path
	if len(inner.names()) == 0 {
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
	if last := len(p.Keys) - 1; last >= 0 && p.Keys[last].Kind == jsonpath.MapEntry {
		p.Keys = p.Keys[:last]
	}
	p.Keys, p.Keyed = append(slices.Clip(p.Keys), jsonpath.Key{Name: name}), true
	return p
}

// names lists the keys that the code spells, without the elements and entries between them.
func (p part) names() []string {
	var names []string
	for _, key := range p.Keys {
		if key.Kind == jsonpath.StructMember {
			names = append(names, key.Name)
		}
	}
	return names
}
