package nulljson

import (
	"encoding/json"
	"reflect"
)

// Required rejects null with a [json.UnmarshalTypeError]. An absent member
// leaves it unset, which [Verify] reports.
type Required[T any] struct{ cell[T] }

// RequiredOf returns a Required that holds v.
func RequiredOf[T any](v T) Required[T] { return Required[T]{cellOf(v)} }

// RequiredFromPtr returns a Required that holds *p, or is unset if p is nil.
func RequiredFromPtr[T any](p *T) Required[T] { return Required[T]{cellFromPtr(p)} }

// MarshalJSON writes the value, or T's zero if there is none. A nil slice or
// map is written as an empty one.
func (r Required[T]) MarshalJSON() ([]byte, error) { return encodeNilAsEmpty(&r.value) }

// UnmarshalJSON reads any value but null.
func (r *Required[T]) UnmarshalJSON(data []byte) error {
	if isNull(data) {
		return r.reject(null, reflect.TypeFor[Required[T]]())
	}
	return r.read(data)
}

// NonEmpty is like [Required], and rejects "", [] and {} too.
type NonEmpty[T any] struct{ cell[T] }

// NonEmptyOf returns a NonEmpty that holds v. Only decoding checks the value.
func NonEmptyOf[T any](v T) NonEmpty[T] { return NonEmpty[T]{cellOf(v)} }

// NonEmptyFromPtr returns a NonEmpty that holds *p, or is unset if p is nil.
func NonEmptyFromPtr[T any](p *T) NonEmpty[T] { return NonEmpty[T]{cellFromPtr(p)} }

// MarshalJSON writes the value, or T's zero if there is none. A nil slice or
// map is written as an empty one.
func (n NonEmpty[T]) MarshalJSON() ([]byte, error) { return encodeNilAsEmpty(&n.value) }

// UnmarshalJSON reads any value but null, "", [] and {}.
func (n *NonEmpty[T]) UnmarshalJSON(data []byte) error {
	if what, ok := describeEmpty(data); ok {
		return n.reject(what, reflect.TypeFor[NonEmpty[T]]())
	}
	return n.read(data)
}

// mandatory marks the wrappers that Verify expects to be set.
type mandatory interface{ mustBePresent() }

func (Required[T]) mustBePresent() {}
func (NonEmpty[T]) mustBePresent() {}

// reject returns the one type of error to which encoding/json adds the field's name.
func (c *cell[T]) reject(what string, wrapper reflect.Type) error {
	c.Unset()
	return &json.UnmarshalTypeError{Value: what, Type: wrapper}
}

func describeEmpty(data []byte) (what string, ok bool) {
	data = trimSpace(data)
	switch string(data) {
	case null:
		return null, true
	case `""`:
		return "empty string", true
	}
	if len(data) < 2 {
		return "", false
	}
	switch rest := string(trimSpace(data[1:])); {
	case data[0] == '[' && rest == "]":
		return "empty array", true
	case data[0] == '{' && rest == "}":
		return "empty object", true
	}
	return "", false
}
