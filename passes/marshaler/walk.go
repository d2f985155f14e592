package marshaler

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

type direction bool

const (
	encoding direction = false
	decoding direction = true
)

// A spot is a value that a codec visits.
type spot struct {
	site      *flow.Site
	direction direction
	// typ is never a pointer: the walk looks through those.
	typ         types.Type
	addressable bool
	// parent is the struct, list or map that holds the value; nil at the top.
	parent *spot
	// member is set if parent is a struct.
	member *jsonmodel.Member
	// key says that the value is a map's key.
	key bool
}

// method returns the custom method that the codec calls for the value.
func (s *spot) method() (jsonmodel.Method, bool) {
	if s.direction == decoding {
		return jsonmodel.DecodingMethod(s.typ)
	}
	for _, name := range s.encodingMethods() {
		method, ok := jsonmodel.MethodOf(s.typ, name)
		if ok && (!method.PointerOnly || s.addressable || s.site.Codec.Dialect != jsonmodel.V1 && s.site.Codec.Dialect != "") {
			return method, true
		}
	}
	return jsonmodel.Method{}, false
}

// encodingMethods lists the methods that the codec looks for, the preferred one first.
func (s *spot) encodingMethods() []jsonmodel.MethodName {
	if s.key {
		return []jsonmodel.MethodName{jsonmodel.MarshalText}
	}
	return []jsonmodel.MethodName{jsonmodel.MarshalJSONTo, jsonmodel.MarshalJSON, jsonmodel.MarshalText}
}

// holder returns the nearest spot, from s outward, that is a member of a struct.
func (s *spot) holder() *spot {
	for s != nil && s.member == nil {
		s = s.parent
	}
	return s
}

// pathTo names a spot by the fields that lead to it, such as "Order.Lines.Price".
func (c *checker) pathTo(s *spot) string {
	holder := s.holder()
	if holder == nil {
		return c.typeName(s.typ)
	}
	return c.pathTo(holder.parent) + "." + holder.member.Var.Name()
}

// maxDepth ends the walk of generic types that grow as they nest.
const maxDepth = 24

// walk visits the values of each site, up to custom methods. It goes below a
// type only the first time that it meets it in the same circumstances.
func walk(sites []*flow.Site, way direction, visit func(*spot)) {
	type state struct {
		typ         types.Type
		addressable bool
		dialect     jsonmodel.Dialect
	}
	seen := map[state]bool{}
	var enter func(s spot, depth int)
	enter = func(s spot, depth int) {
		for ; isPointer(s.typ) && depth < maxDepth; depth++ {
			s.typ, s.addressable = jsonmodel.Deref(s.typ), true
		}
		if depth >= maxDepth {
			return
		}
		visit(&s)
		here := state{types.Unalias(s.typ), s.addressable, s.site.Codec.Dialect}
		if _, custom := s.method(); custom || seen[here] {
			return
		}
		seen[here] = true
		for _, child := range s.children() {
			enter(child, depth+1)
		}
	}
	for _, site := range sites {
		enter(spot{site: site, direction: way, typ: site.Type}, 0)
	}
}

func (s *spot) children() []spot {
	child := func(t types.Type, addressable bool) spot {
		return spot{site: s.site, direction: s.direction, typ: t, addressable: addressable || s.direction == decoding, parent: s}
	}
	var children []spot
	switch t := jsonmodel.Underlying(s.typ).(type) {
	case *types.Slice:
		children = append(children, child(t.Elem(), true))
	case *types.Array:
		children = append(children, child(t.Elem(), s.addressable))
	case *types.Map:
		children = append(children, child(t.Elem(), false))
		if jsonmodel.KindOf(t.Key()) == jsonmodel.Number {
			key := child(t.Key(), false)
			key.key = true
			children = append(children, key)
		}
	case *types.Struct:
		for _, member := range s.site.Codec.Members(s.typ) {
			field := child(member.Var.Type(), s.addressable || member.BehindPointer())
			field.member = &member
			children = append(children, field)
		}
	}
	return children
}
