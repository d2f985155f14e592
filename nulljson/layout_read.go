package nulljson

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"time"
)

// A reader takes values of simple types off the front of JSON text. Its methods
// return false to decline, as they do for whatever would be an error.
type reader struct{ rest []byte }

// read fills v, which is addressable and zero.
func (r *reader) read(l *layout, v reflect.Value) bool {
	r.skipSpace()
	if rest, ok := bytes.CutPrefix(r.rest, []byte(null)); ok {
		r.rest = rest
		return true
	}
	switch {
	case l.isTime:
		t, _ := v.Addr().Interface().(*time.Time)
		return t.UnmarshalJSON(r.value()) == nil
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return r.read(l.elem, v.Elem())
	case v.Kind() == reflect.Slice:
		return r.readSlice(l, v)
	case v.Kind() == reflect.Struct:
		return r.readStruct(l, v)
	}
	return readScalar(r.value(), v)
}

func (r *reader) readSlice(l *layout, v reflect.Value) bool {
	if !r.take('[') {
		return false
	}
	if r.take(']') {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		return true
	}
	for n := 0; ; n++ {
		v.Grow(1)
		v.SetLen(n + 1)
		if !r.read(l.elem, v.Index(n)) {
			return false
		}
		if !r.take(',') {
			return r.take(']')
		}
	}
}

func (r *reader) readStruct(l *layout, v reflect.Value) bool {
	if !r.take('{') {
		return false
	}
	if r.take('}') {
		return true
	}
	for r.readMember(l, v) {
		if !r.take(',') {
			return r.take('}')
		}
	}
	return false
}

func (r *reader) readMember(l *layout, v reflect.Value) bool {
	key := r.value()
	if !r.take(':') {
		return false
	}
	for i := range l.fields {
		if f := &l.fields[i]; f.key == string(key) {
			field := v.Field(f.index) // not zero if the member is repeated, and must be merged
			return field.IsZero() && r.read(f.layout, field)
		}
	}
	// An unknown member is passed over, but a known one may be spelled in other ways.
	name, ok := decodeString(key)
	return ok && json.Valid(r.value()) && !slices.ContainsFunc(l.fields, func(f fieldLayout) bool {
		return strings.EqualFold(f.key[1:len(f.key)-1], name)
	})
}

func readScalar(data []byte, v reflect.Value) bool {
	var n int64
	switch {
	case v.Kind() == reflect.String:
		s, ok := decodeString(data)
		v.SetString(s)
		return ok
	case v.Kind() == reflect.Bool:
		v.SetBool(string(data) == "true")
		return v.Bool() || string(data) == "false"
	case v.CanFloat():
		f, ok := decodeFloat(data, v.Type().Bits())
		v.SetFloat(f)
		return ok
	case !decodeInt(data, &n):
		return false
	case v.CanInt():
		v.SetInt(n)
		return v.Int() == n
	case v.CanUint() && data[0] != '-':
		v.SetUint(uint64(n))
		return v.Uint() == uint64(n)
	}
	return false
}

func (r *reader) skipSpace() {
	for len(r.rest) > 0 && isSpace(r.rest[0]) {
		r.rest = r.rest[1:]
	}
}

// take consumes c if it comes next.
func (r *reader) take(c byte) bool {
	r.skipSpace()
	if len(r.rest) == 0 || r.rest[0] != c {
		return false
	}
	r.rest = r.rest[1:]
	return true
}

// value consumes what is the next value if the text is valid, which it does not check.
func (r *reader) value() []byte {
	r.skipSpace()
	text, end := r.rest, 0
	for depth := 0; end < len(text); end++ {
		c := text[end]
		if depth == 0 && (c == ',' || c == ':' || c == ']' || c == '}' || isSpace(c)) {
			break
		}
		switch c {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '"':
			for end++; end < len(text) && text[end] != '"'; end++ {
				if text[end] == '\\' {
					end++
				}
			}
		}
	}
	end = min(end, len(text))
	r.rest = text[end:]
	return text[:end]
}
