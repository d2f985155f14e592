package nulljson

import (
	"bytes"
	"encoding/json"
)

// Collapse treats an object whose members are all null as null, both when
// reading and when writing. That includes {}, which is what such an object
// becomes when its members are omitted.
type Collapse[T any] struct{ cell[T] }

// CollapseOf returns a Collapse that holds v.
func CollapseOf[T any](v T) Collapse[T] { return Collapse[T]{cellOf(v)} }

// CollapseFromPtr returns a Collapse that holds *p, or is unset if p is nil.
func CollapseFromPtr[T any](p *T) Collapse[T] { return Collapse[T]{cellFromPtr(p)} }

// MarshalJSON writes the value, or null if there is none or it is an object of nulls.
func (c Collapse[T]) MarshalJSON() ([]byte, error) {
	data, err := c.write()
	if isObjectOfNulls(data) {
		return []byte(null), nil
	}
	return data, err
}

// UnmarshalJSON reads a value, or null or an object of nulls as unset.
func (c *Collapse[T]) UnmarshalJSON(data []byte) error {
	return c.readUnless(isNull(data) || isObjectOfNulls(data), data)
}

func isObjectOfNulls(data []byte) bool {
	tokens := json.NewDecoder(bytes.NewReader(data))
	if open, err := tokens.Token(); err != nil || open != json.Delim('{') {
		return false
	}
	for tokens.More() {
		if _, err := tokens.Token(); err != nil {
			return false
		}
		if value, err := tokens.Token(); err != nil || value != nil {
			return false
		}
	}
	return json.Valid(data)
}
