package nulljson

import "encoding/json"

// Lenient reads a value that does not fit T as unset and keeps the reason in
// [Lenient.Err], so that the rest of the record is still read. Malformed JSON
// still fails. It writes unset as null.
type Lenient[T any] struct {
	cell[T]
	err *error // a pointer, because == panics on some kinds of error
}

// LenientOf returns a Lenient that holds v.
func LenientOf[T any](v T) Lenient[T] { return Lenient[T]{cell: cellOf(v)} }

// LenientFromPtr returns a Lenient that holds *p, or is unset if p is nil.
func LenientFromPtr[T any](p *T) Lenient[T] { return Lenient[T]{cell: cellFromPtr(p)} }

// Err returns why the value last decoded did not fit. It is nil if the value
// did fit, or was null or absent.
func (l Lenient[T]) Err() error {
	if l.err == nil {
		return nil
	}
	return *l.err
}

// Set stores v and clears the error.
func (l *Lenient[T]) Set(v T) { *l = LenientOf(v) }

// SetPtr stores a copy of *p and clears the error. A nil p unsets l.
func (l *Lenient[T]) SetPtr(p *T) { *l = LenientFromPtr(p) }

// Unset removes the value and the error.
func (l *Lenient[T]) Unset() { *l = Lenient[T]{} }

// MarshalJSON writes the value, or null if there is none.
func (l Lenient[T]) MarshalJSON() ([]byte, error) { return l.write() }

// UnmarshalJSON reads a value, or null or a value that does not fit as unset.
func (l *Lenient[T]) UnmarshalJSON(data []byte) error {
	l.err = nil
	err := l.readUnless(isNull(data), data)
	if err == nil || !json.Valid(data) {
		return err
	}
	misfit := err
	l.err = &misfit
	return nil
}
