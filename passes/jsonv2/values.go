package jsonv2

import (
	"fmt"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkValues reports the types in a field to which v2 gives another form, or none.
func (c *checker) checkValues(f field) {
	if found, ok := c.changeIn(f.use, f.Var.Type()); ok {
		c.add(f, found)
	}
}

// checkRoot does the same for a value that is in no field.
func (c *checker) checkRoot(u use) {
	if found, ok := c.changeIn(u, u.site.Type); ok {
		c.addAt(u.site, found)
	}
}

// changeIn looks at t and at what it lists or points to, up to the members of a struct.
func (c *checker) changeIn(u use, t types.Type) (found change, ok bool) {
	walker := jsonmodel.Walker{Codec: v1, Opaque: u.isCustom}
	walker.Values(t, func(at jsonmodel.Path) bool {
		if !ok && !u.isCustom(at.Type) {
			if found, ok = changeOf(u, at.Type); ok {
				verb := "holds values"
				if at.BeforePointers().Step == jsonmodel.AtRoot {
					verb = "is"
				}
				found.effect = fmt.Sprintf("%s of type %s, which %s", verb, c.TypeName(at.Type), found.effect)
			}
		}
		return !ok && jsonmodel.KindOf(at.Type) != jsonmodel.Struct
	})
	return found, ok
}

// changeOf returns a change whose effect follows "which".
func changeOf(u use, t types.Type) (change, bool) {
	does := "writes"
	if u.direction == known.Decode {
		does = "reads"
	}
	var elem types.Type
	if list, ok := jsonmodel.Underlying(t).(interface{ Elem() types.Type }); ok {
		elem = list.Elem()
	}
	isByte := elem != nil && types.Identical(elem, types.Typ[types.Byte])
	switch kind := jsonmodel.KindOf(t); {
	case jsonmodel.IsDuration(t):
		return change{kind: fails, effect: "v1 " + does + " as nanoseconds, but v2 fails on; pass FormatDurationAsNano(true)"}, true
	case jsonmodel.ExportsNothing(t):
		return change{kind: fails, effect: "has no exported field, so that v1 " + does + " {}, but v2 fails; export a field or leave it out"}, true
	case jsonmodel.IsError(t) && u.direction == known.Encode:
		return change{kind: fails, effect: "v1 writes as {} if errors.New or fmt.Errorf made it, but v2 fails on; send the text from Error()"}, true
	case kind == jsonmodel.Array && isByte:
		return change{kind: respelled, effect: "v1 " + does + " as a list of numbers, but v2 as base64; pass FormatByteArrayAsArray(true)"}, true
	case kind == jsonmodel.Bytes && !isByte:
		return change{kind: respelled, effect: "v1 " + does + " as base64, but v2 as a list of numbers; pass FormatBytesWithLegacySemantics(true)"}, true
	case kind == jsonmodel.Array && u.direction == known.Decode:
		return change{kind: fails, effect: "v1 fills from a list of any length, but v2 fails unless it fits; pass UnmarshalArrayFromAnyLength(true)"}, true
	}
	return change{}, false
}
