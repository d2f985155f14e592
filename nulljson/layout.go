package nulljson

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
)

// A layout reads and writes a simple type without the cost of starting a second
// decoder or encoder. Scalars and times are simple, and so are pointers, slices
// and structs of simple types. A layout does exactly as encoding/json does, or
// declines and leaves the value to it.
type layout struct {
	elem   *layout       // of a pointer or slice
	fields []fieldLayout // of a struct
	isTime bool
}

type fieldLayout struct {
	*layout
	index     int
	key       string // with its quotes
	omitEmpty bool
}

var layoutCache sync.Map // reflect.Type to *layout

// layoutOf returns nil if t, found inside the outer types, is not simple.
func layoutOf(t reflect.Type, outer []reflect.Type) *layout {
	cached, _ := layoutCache.Load(t)
	l, ok := cached.(*layout)
	if !ok && !slices.Contains(outer, t) { // a recursive type is not simple
		l = newLayout(t, append(outer, t))
		layoutCache.Store(t, l)
	}
	return l
}

func newLayout(t reflect.Type, outer []reflect.Type) *layout {
	switch {
	case t == reflect.TypeFor[time.Time]():
		return &layout{isTime: true}
	case encodesItself(t) || decodesItself(t) || t == reflect.TypeFor[json.Number]():
		return nil
	case isScalar(t):
		return &layout{}
	case t.Kind() == reflect.Struct:
		return newStructLayout(t, outer)
	case t.Kind() == reflect.Pointer, t.Kind() == reflect.Slice && t.Elem().Kind() != reflect.Uint8:
		if elem := layoutOf(t.Elem(), outer); elem != nil {
			return &layout{elem: elem}
		}
	}
	return nil
}

func newStructLayout(t reflect.Type, outer []reflect.Type) *layout {
	var fields []fieldLayout
	for _, m := range membersOf(t) {
		name, options, _ := strings.Cut(t.FieldByIndex(m.index).Tag.Get("json"), ",")
		l := layoutOf(m.typ, outer)
		if l == nil || strings.ContainsFunc(name, needsQuotes) || options != "" && options != "omitempty" {
			return nil
		}
		fields = append(fields, fieldLayout{l, m.index[0], `"` + m.name + `"`, options != ""})
	}
	for i := range t.NumField() {
		if t.Field(i).Anonymous {
			return nil
		}
	}
	return &layout{fields: fields}
}

func isScalar(t reflect.Type) bool {
	return t.Kind() <= reflect.Float64 || t.Kind() == reflect.String
}
