package nulljson

import (
	"bytes"
	"reflect"
)

// Slice is a slice that is never null in JSON. A []T is assignable to it, and
// it to a []T. Like []byte, Slice[byte] is a base64 string, and "" when nil.
type Slice[T any] []T

// MarshalJSON writes the elements, and nil as [].
func (s Slice[T]) MarshalJSON() ([]byte, error) {
	if s == nil {
		s = Slice[T]{}
	}
	return encode((*[]T)(&s))
}

// UnmarshalJSON reads an array into a new slice, and null as an empty one.
func (s *Slice[T]) UnmarshalJSON(data []byte) error {
	*s = nil
	if isNull(data) {
		*s = Slice[T]{}
		return nil
	}
	return decode(data, (*[]T)(s))
}

// Map is a map that is never null in JSON. A map[K]V is assignable to it, and
// it to a map[K]V.
type Map[K comparable, V any] map[K]V

// MarshalJSON writes the entries, and nil as {}.
func (m Map[K, V]) MarshalJSON() ([]byte, error) {
	if len(m) == 0 {
		return []byte("{}"), nil
	}
	if !addressMatters(reflect.TypeFor[V]()) {
		return encode((*map[K]V)(&m))
	}
	values := make([]V, 0, len(m))
	pointers := make(map[K]*V, len(m))
	for key, value := range m {
		values = append(values, value)
		pointers[key] = &values[len(values)-1]
	}
	return encode(&pointers)
}

// addressMatters reports whether a t may have, or contain something that has, a
// marshaler with a pointer receiver, which encoding/json skips in a map.
func addressMatters(t reflect.Type) bool {
	return t.Kind() == reflect.Struct || t.Kind() == reflect.Array || encodesItself(t)
}

// UnmarshalJSON reads an object into a new map, and null as an empty one.
func (m *Map[K, V]) UnmarshalJSON(data []byte) error {
	*m = nil
	if isNull(data) {
		*m = Map[K, V]{}
		return nil
	}
	return decode(data, (*map[K]V)(m))
}

// OneOrMany is a slice that reads null, one value or an array of values, and
// always writes an array. If T is itself read from an array, the input is taken
// as many values if it can be, and as one otherwise.
type OneOrMany[T any] []T

// MarshalJSON writes an array, and nil as [].
func (o OneOrMany[T]) MarshalJSON() ([]byte, error) {
	if reflect.TypeFor[T]().Kind() != reflect.Uint8 {
		return Slice[T](o).MarshalJSON()
	}
	// A slice of bytes would be written as a string.
	pointers := make([]*T, len(o))
	for i := range o {
		pointers[i] = &o[i]
	}
	return encode(&pointers)
}

// UnmarshalJSON reads one value or an array into a new slice, and null as an empty one.
func (o *OneOrMany[T]) UnmarshalJSON(data []byte) error {
	if !isNull(data) && !bytes.HasPrefix(trimSpace(data), []byte("[")) {
		return o.readOne(data)
	}
	err := (*Slice[T])(o).UnmarshalJSON(data)
	if err != nil && isList(reflect.TypeFor[T]()) && o.readOne(data) == nil {
		return nil
	}
	return err
}

func (o *OneOrMany[T]) readOne(data []byte) error {
	*o = make(OneOrMany[T], 1)
	err := decode(data, &(*o)[0])
	if err != nil {
		*o = nil
	}
	return err
}

func isList(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.Kind() == reflect.Slice || t.Kind() == reflect.Array
}
