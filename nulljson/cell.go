package nulljson

import (
	"fmt"
	"reflect"
)

type state uint8

const (
	stateUnset state = iota
	stateNull        // only in Optional
	stateSet
)

// cell is what the struct wrappers share. Its value is T's zero unless its
// state is stateSet, so that wrappers which mean the same compare equal.
type cell[T any] struct {
	value T
	state state
}

func cellOf[T any](v T) cell[T] { return cell[T]{v, stateSet} }

func cellFromPtr[T any](p *T) cell[T] {
	if p == nil {
		return cell[T]{}
	}
	return cellOf(*p)
}

// Get returns the value and true, or T's zero and false if there is none.
func (c cell[T]) Get() (T, bool) { return c.value, c.state == stateSet }

// V returns the value, or T's zero if there is none.
func (c cell[T]) V() T { return c.value }

// Ptr returns a pointer to a copy of the value, or nil if there is none.
func (c cell[T]) Ptr() *T {
	if c.state != stateSet {
		return nil
	}
	v := c.value
	return &v
}

// Ref returns a pointer through which the value can be changed in place, or
// nil if there is none.
func (c *cell[T]) Ref() *T {
	if c.state != stateSet {
		return nil
	}
	return &c.value
}

// IsSet reports whether there is a value. T's zero counts, once set or decoded.
func (c cell[T]) IsSet() bool { return c.state == stateSet }

// IsZero reports whether the wrapper is unset (for Optional: absent), which is
// when the omitzero option leaves it out.
func (c cell[T]) IsZero() bool { return c.state == stateUnset }

// Set stores v.
func (c *cell[T]) Set(v T) { *c = cellOf(v) }

// SetPtr stores a copy of *p. A nil p unsets the wrapper.
func (c *cell[T]) SetPtr(p *T) { *c = cellFromPtr(p) }

// Unset returns the wrapper to its zero value.
func (c *cell[T]) Unset() { *c = cell[T]{} }

// Format prints the value as fmt would, or <unset> or <null> if there is none.
func (c cell[T]) Format(f fmt.State, verb rune) {
	switch c.state {
	case stateSet:
		format(f, verb, c.value)
	case stateNull:
		formatWord(f, "<null>")
	case stateUnset:
		formatWord(f, "<unset>")
	}
}

// read replaces the contents with the JSON value in data.
func (c *cell[T]) read(data []byte) error {
	c.Unset()
	if err := decode(data, &c.value); err != nil {
		return err
	}
	c.state = stateSet
	return nil
}

// readUnless is read, except that it unsets the cell if the data means nothing.
func (c *cell[T]) readUnless(nothing bool, data []byte) error {
	if nothing {
		c.Unset()
		return nil
	}
	return c.read(data)
}

// write encodes the value, or null if there is none.
func (c *cell[T]) write() ([]byte, error) {
	if c.state != stateSet {
		return []byte(null), nil
	}
	return encode(&c.value)
}

// holder lets a reflective walk look inside any struct wrapper.
type holder interface {
	held() (value reflect.Value, ok bool)
}

func (c cell[T]) held() (reflect.Value, bool) {
	return reflect.ValueOf(&c.value).Elem(), c.state == stateSet
}

func format[T any](f fmt.State, verb rune, v T) {
	var operand any = v
	switch {
	case printsItself(operand):
	case printsItself(&v):
		operand = &v
	case reflect.ValueOf(operand).Kind() == reflect.Pointer && !reflect.ValueOf(operand).IsNil():
		// As fmt does for a pointer in a field: following it could loop.
		verb = 'p'
	}
	_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), operand)
}

func printsItself(v any) bool {
	switch v.(type) {
	case fmt.Formatter, fmt.Stringer, error:
		return true
	}
	return false
}

// formatWord keeps the width, but not the verb or precision meant for a value.
func formatWord(f fmt.State, word string) {
	width, _ := f.Width()
	if f.Flag('-') {
		width = -width
	}
	_, _ = fmt.Fprintf(f, "%*s", width, word)
}
