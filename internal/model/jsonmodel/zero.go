package jsonmodel

import (
	"go/types"
	"strings"
)

const zeroTime = `"0001-01-01T00:00:00Z"`

// maxZeroLength keeps the JSON of a zero value short enough to quote.
const maxZeroLength = 80

// ZeroAs returns the JSON for t's zero value. It is empty if a custom method
// decides any part of it, or if it is too long for a message.
func (c Codec) ZeroAs(t types.Type) string {
	if zero := c.zeroAs(t); len(zero) <= maxZeroLength {
		return zero
	}
	return ""
}

// ZeroMemberAs returns the key and the zero value of m, as in "id":0. It is
// empty where ZeroAs is, and disregards the omit options.
func (c Codec) ZeroMemberAs(m Member) string {
	zero, kind := c.ZeroAs(m.Var.Type()), KindOf(m.Var.Type())
	switch {
	case zero == "":
		return ""
	case m.Tag.String && (kind == Number || c.Has(LegacyString) && (kind == Bool || kind == String)):
		zero = `"` + strings.ReplaceAll(zero, `"`, `\"`) + `"`
	}
	return `"` + m.Name + `":` + zero
}

func (c Codec) zeroAs(t types.Type) string {
	kind := KindOf(t)
	switch {
	case kind.Nillable():
		return c.NilAs(t)
	case EncodesAsTime(t):
		return zeroTime
	case CustomEncoding(t), IsDuration(t) && !c.Has(DurationAsNumber):
		return ""
	case kind == Bool:
		return "false"
	case kind == Number, IsNamed(t, "encoding/json", "Number"):
		return "0"
	case kind == String:
		return `""`
	case kind == Array:
		return c.zeroArray(t)
	case kind == Struct:
		return c.zeroObject(t)
	}
	return ""
}

func (c Codec) zeroArray(t types.Type) string {
	array, _ := Underlying(t).(*types.Array)
	if array.Len() < 0 || array.Len() > maxZeroLength {
		return ""
	}
	if c.isBase64(t) {
		return c.arraySample(t)
	}
	elem := c.ZeroAs(array.Elem())
	if elem == "" {
		return ""
	}
	return "[" + strings.TrimSuffix(strings.Repeat(elem+",", int(array.Len())), ",") + "]"
}

func (c Codec) zeroObject(t types.Type) string {
	var members []string
	for _, m := range c.Members(t) {
		if m.BehindPointer() {
			continue
		}
		if c.OmitsNil(m) {
			// v2's omitempty goes by what a custom method writes.
			if !c.Has(LegacyOmitEmpty) && !m.Tag.OmitZero && c.zeroAs(m.Var.Type()) == "" {
				return ""
			}
			continue
		}
		member := c.ZeroMemberAs(m)
		if member == "" {
			return ""
		}
		members = append(members, member)
	}
	return "{" + strings.Join(members, ",") + "}"
}

// EncodesAsTime reports whether t is time.Time, or takes its encoding from an embedded one.
func EncodesAsTime(t types.Type) bool {
	method, ok := EncodingMethod(t)
	return ok && KindOf(t) == Struct && !(Member{Via: method.Via}).BehindPointer() &&
		IsNamed(method.Func.Signature().Recv().Type(), "time", "Time")
}
