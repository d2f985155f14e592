package sqlnull

import (
	"fmt"
	"go/types"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A direction is what is seen to happen to a value.
type direction int

const (
	writing direction = iota
	reading
	either // neither is seen
)

// custom reports whether a method of t takes over in this direction.
func (d direction) custom(t types.Type) bool {
	return d != reading && jsonmodel.CustomEncoding(t) || d != writing && jsonmodel.CustomDecoding(t)
}

func (d direction) done() string {
	if d == reading {
		return "decoded"
	}
	return "encoded"
}

// A leak is a null type that a codec takes apart like any other struct.
type leak struct {
	column    types.Type
	direction direction
	// nested says that the null type is an element of a slice, array or map.
	nested bool
}

func leakIn(t types.Type, d direction) (leak, bool) {
	column, ok := jsonmodel.Innermost(t, d.custom)
	if !ok || !known.LeaksSQLNull(column) {
		return leak{}, false
	}
	return leak{column: column, direction: d, nested: jsonmodel.KindOf(jsonmodel.Deref(t)) != jsonmodel.Struct}, true
}

// describe says what happens to the member, or to a bare value if that is nil.
func (l leak) describe(p *rule.Pass, codec jsonmodel.Codec, member *jsonmodel.Member) string {
	key := ""
	if member != nil && !l.nested {
		key = `"` + member.Name + `":`
	}
	reason := ", since " + p.TypeName(l.column) + " has no "
	if l.direction == reading {
		return fmt.Sprintf("fails to decode %s%s%sUnmarshalJSON", key, l.plainValue(codec), reason)
	}
	verb := "is sent as "
	switch {
	case l.nested:
		verb = "has elements like "
	case l.direction == either:
		verb = "looks like "
	}
	object := codec.ZeroAs(l.column)
	if object == "" || member != nil && codec.OmitsNil(*member) && jsonmodel.KindOf(member.Var.Type()) == jsonmodel.Struct {
		object = l.outline(codec)
	}
	return verb + key + object + " instead of null or the value" + reason + "MarshalJSON"
}

func (l leak) describeEmbedded(codec jsonmodel.Codec) string {
	return "is embedded, so its struct gets the members " + l.outline(codec) + " instead of one that is null or the value"
}

// outline shows the keys of the object without their values.
func (l leak) outline(codec jsonmodel.Codec) string {
	var members []string
	for _, m := range codec.Members(l.column) {
		members = append(members, `"`+m.Name+`":...`)
	}
	return "{" + strings.Join(members, ",") + "}"
}

// plainValue is JSON that a client would send for the column, and that is no object.
func (l leak) plainValue(codec jsonmodel.Codec) string {
	if members := codec.Members(l.column); len(members) == 2 {
		if sample := codec.Sample(members[0].Var.Type()); sample != "{}" {
			return sample
		}
	}
	return `""`
}
