package jsonpath

import (
	"encoding/json"
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Member is a value, as JSON, at a JSON path.
type Member struct {
	Keys  []Key
	Value string
}

// WithNull writes the smallest document that has null at the path, and the other members.
func (p Path) WithNull(others []Member) string { return write(Member{p.Keys, "null"}, others) }

// Without writes the smallest document that has the path's parent but not the path.
func (p Path) Without(others []Member) string {
	parent := p.Keys
	if !p.Embedded {
		parent = parent[:len(parent)-1]
	}
	return write(Member{parent, "{}"}, others)
}

// A node is a value of a document that is being written.
type node struct {
	key      Key
	value    string
	children []*node
}

func write(main Member, others []Member) string {
	root := &node{}
	for _, member := range others {
		root.at(member.Keys).value = member.Value
	}
	target := root.at(main.Keys)
	target.value = main.Value
	if main.Value == "null" {
		target.children = nil
	}
	return root.String()
}

func (n *node) at(keys []Key) *node {
	for _, key := range keys {
		i := slices.IndexFunc(n.children, func(child *node) bool { return child.key == key })
		if i < 0 {
			i = len(n.children)
			n.children = append(n.children, &node{key: key})
		}
		n = n.children[i]
	}
	return n
}

func (n *node) String() string {
	if len(n.children) == 0 {
		return n.value
	}
	switch last := n.children[len(n.children)-1]; last.key.Kind {
	case ArrayElement:
		return "[" + last.String() + "]"
	case arrayPair:
		return "[" + last.String() + "," + last.String() + "]"
	case StructMember, MapEntry:
	}
	members := make([]string, len(n.children))
	for i, child := range n.children {
		members[i] = Quote(child.key.Name) + ":" + child.String()
	}
	return "{" + strings.Join(members, ",") + "}"
}

// Quote spells text as a JSON string.
func Quote(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(text) != nil {
		return `""`
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// NonEmpty returns the smallest JSON that decodes into a value of type t whose length is not zero.
func NonEmpty(codec jsonmodel.Codec, t types.Type) string {
	if jsonmodel.IsRawMessage(t) {
		return "0"
	}
	switch u := jsonmodel.Underlying(t).(type) {
	case *types.Slice:
		if jsonmodel.KindOf(t) == jsonmodel.Bytes {
			return `"AA=="`
		}
		return "[" + codec.Sample(u.Elem()) + "]"
	case *types.Map:
		return "{" + Quote(entryName(t, "")) + ":" + codec.Sample(u.Elem()) + "}"
	}
	return `"x"`
}

// IsNilIn reports whether a given document has null at the path or, if absent
// counts, leaves the path out.
func (p Path) IsNilIn(text string, absent bool) bool {
	if !json.Valid([]byte(text)) {
		return false
	}
	return !p.Embedded && isNilIn(json.RawMessage(text), p.Keys, absent)
}

func isNilIn(value json.RawMessage, keys []Key, absent bool) bool {
	if len(keys) == 0 {
		return strings.TrimSpace(string(value)) == "null"
	}
	key, rest := keys[0], keys[1:]
	var elements []json.RawMessage
	var members map[string]json.RawMessage
	if json.Unmarshal(value, &elements) != nil && json.Unmarshal(value, &members) != nil {
		return false
	}
	for name, member := range members {
		if strings.EqualFold(name, key.Name) || key.Kind == MapEntry && key.Name == entryName(nil, "") {
			elements = append(elements, member)
		}
	}
	if len(elements) == 0 {
		return key.Kind == StructMember && absent
	}
	return slices.ContainsFunc(elements, func(element json.RawMessage) bool { return isNilIn(element, rest, absent) })
}
