package nulljson

import "strings"

// Blank writes "" in place of null. It reads null, "" and strings of nothing
// but white space as unset, whatever T is.
type Blank[T any] struct{ cell[T] }

// BlankOf returns a Blank that holds v.
func BlankOf[T any](v T) Blank[T] { return Blank[T]{cellOf(v)} }

// BlankFromPtr returns a Blank that holds *p, or is unset if p is nil.
func BlankFromPtr[T any](p *T) Blank[T] { return Blank[T]{cellFromPtr(p)} }

// MarshalJSON writes the value, or "" if there is none or it would be null.
func (b Blank[T]) MarshalJSON() ([]byte, error) {
	data, err := b.write()
	if isNull(data) {
		return []byte(`""`), nil
	}
	return data, err
}

// UnmarshalJSON reads a value, or null or a blank string as unset.
func (b *Blank[T]) UnmarshalJSON(data []byte) error {
	return b.readUnless(isNull(data) || isBlankString(data), data)
}

func isBlankString(data []byte) bool {
	data = trimSpace(data)
	if len(data) < 2 || data[0] != '"' {
		return false
	}
	if first := data[1]; '#' <= first && first <= '~' && first != '\\' {
		return false // most strings show at once that they are not blank
	}
	var s string
	return decode(data, &s) == nil && strings.TrimSpace(s) == ""
}
