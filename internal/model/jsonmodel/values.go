package jsonmodel

import (
	"encoding/base64"
	"go/types"
	"go/version"
	"slices"
	"strings"
)

// HonoursOmitZero reports whether the omitzero option can be relied on.
func (c Codec) HonoursOmitZero() bool {
	return c.Dialect == V2 || c.Dialect != NoOmitZero && c.atLeast("go1.24")
}

func (c Codec) atLeast(release string) bool {
	lang := version.Lang(c.GoVersion)
	return lang == "" || version.Compare(lang, release) >= 0
}

// OmitsNil reports whether a nil or zero value of the member is left out.
func (c Codec) OmitsNil(m Member) bool {
	return c.Has(OmitZeroFields) || m.Tag.OmitZero && c.HonoursOmitZero() || m.Tag.OmitEmpty && c.OmitEmptyDropsZero(m.Var.Type())
}

// OmitEmptyDropsZero reports whether the omitempty option leaves out t's zero
// value. A type parameter gets the benefit of the doubt.
func (c Codec) OmitEmptyDropsZero(t types.Type) bool {
	switch KindOf(t) {
	case Bool, Number:
		return c.Has(LegacyOmitEmpty)
	case Array:
		array, _ := Underlying(t).(*types.Array)
		return array.Len() == 0
	case Struct:
		return !c.Has(LegacyOmitEmpty) && !CustomEncoding(t) && !slices.ContainsFunc(c.Members(t), func(m Member) bool {
			return !m.BehindPointer() && !c.OmitsNil(m)
		})
	case Unsupported:
		return false
	default:
		return true
	}
}

// NilAs returns the JSON for a nil value of type t: null, [], {} or a pair of
// quotes. It is empty if a custom method decides, or if t cannot be nil.
func (c Codec) NilAs(t types.Type) string {
	kind := KindOf(t)
	switch {
	case kind == Pointer, kind == Interface, IsRawMessage(t):
		return "null"
	case !kind.Nillable(), CustomEncoding(t):
		return ""
	case kind == Map && c.Has(NilMapAsNull), kind != Map && c.Has(NilSliceAsNull):
		return "null"
	case kind == Map:
		return "{}"
	case c.Dialect == V2 && c.isBase64(t):
		return `""`
	default:
		return "[]"
	}
}

// EmptyAs returns the JSON for an empty slice or map of type t, and "" for any other type.
func EmptyAs(t types.Type) string {
	return map[Kind]string{Slice: "[]", Bytes: `""`, Map: "{}"}[KindOf(t)]
}

// isPlainByte reports whether the elements of a slice or array are bytes of no
// defined type, the only ones that v2 writes as base64.
func isPlainByte(t types.Type) bool {
	list, ok := Underlying(t).(interface{ Elem() types.Type })
	return ok && types.Identical(list.Elem(), types.Typ[types.Byte])
}

// isBase64 reports whether a slice or array is written as a string.
func (c Codec) isBase64(t types.Type) bool {
	if KindOf(t) == Array {
		return isPlainByte(t) && !c.Has(ByteArrayAsArray)
	}
	return isPlainByte(t) || KindOf(t) == Bytes && c.Has(LegacyBytes)
}

// Sample returns the smallest JSON other than null that decodes into t. For a
// type with a custom method it is a guess from the type's shape.
func (c Codec) Sample(t types.Type) string {
	for range maxDepth {
		if KindOf(t) != Pointer {
			break
		}
		t = Deref(t)
	}
	method, custom := DecodingMethod(t)
	switch {
	case IsNamed(t, "time", "Time"), custom && method.Func.Pkg() != nil && method.Func.Pkg().Path() == "time":
		return zeroTime
	case IsNamed(t, "encoding/json", "Number"), IsRawMessage(t):
		return "0"
	case custom && method.Func.Name() == string(UnmarshalText):
		return `""`
	}
	switch KindOf(t) {
	case Bool:
		return "false"
	case Number, Interface:
		return "0"
	case String:
		return `""`
	case Slice, Bytes:
		if isPlainByte(t) {
			return `""`
		}
		return "[]"
	case Array:
		return c.arraySample(t)
	default:
		return "{}"
	}
}

func (c Codec) arraySample(t types.Type) string {
	if c.Dialect != V2 || c.Has(ByteArrayAsArray) && c.Knows(ByteArrayAsArray) {
		return "[]"
	}
	// v2 insists on the exact length.
	array, _ := Underlying(t).(*types.Array)
	length := int(min(max(array.Len(), 0), maxSampleLength))
	if isPlainByte(t) {
		return `"` + base64.StdEncoding.EncodeToString(make([]byte, length)) + `"`
	}
	return "[" + strings.TrimSuffix(strings.Repeat("null,", length), ",") + "]"
}

// maxSampleLength keeps the sample for a huge array from exhausting memory.
const maxSampleLength = 1 << 10
