package nulljson

import "fmt"

// OrZero writes T's zero in place of null: 0, "", false, and [] or {} for a
// slice or map. It reads null as unset.
type OrZero[T any] struct{ cell[T] }

// OrZeroOf returns an OrZero that holds v.
func OrZeroOf[T any](v T) OrZero[T] { return OrZero[T]{cellOf(v)} }

// OrZeroFromPtr returns an OrZero that holds *p, or is unset if p is nil.
func OrZeroFromPtr[T any](p *T) OrZero[T] { return OrZero[T]{cellFromPtr(p)} }

// MarshalJSON writes the value, or T's zero if there is none.
func (z OrZero[T]) MarshalJSON() ([]byte, error) { return encodeNilAsEmpty(&z.value) }

// UnmarshalJSON reads a value, or null as unset.
func (z *OrZero[T]) UnmarshalJSON(data []byte) error { return z.readUnless(isNull(data), data) }

// Format prints the value, or T's zero if there is none.
func (z OrZero[T]) Format(f fmt.State, verb rune) { format(f, verb, z.value) }

// A Defaulter names the default of a [Default]. Its method is called on the
// type's zero value, usually an empty struct, each time the default is needed.
type Defaulter[T any] interface {
	Default() T
}

// Default stands for D's default while it is unset, as it is when the member
// was absent or null. An explicit zero stays.
type Default[T any, D Defaulter[T]] struct{ cell[T] }

// DefaultOf returns a Default that holds v. D comes first so that T can be
// inferred: DefaultOf[port](8443).
func DefaultOf[D Defaulter[T], T any](v T) Default[T, D] { return Default[T, D]{cellOf(v)} }

// DefaultFromPtr returns a Default that holds *p, or is unset if p is nil.
func DefaultFromPtr[D Defaulter[T], T any](p *T) Default[T, D] { return Default[T, D]{cellFromPtr(p)} }

// Get returns the value and true, or the default and false if there is none.
func (d Default[T, D]) Get() (T, bool) { return d.V(), d.IsSet() }

// V returns the value, or the default if there is none.
func (d Default[T, D]) V() T {
	if d.IsSet() {
		return d.value
	}
	var defaulter D
	return defaulter.Default()
}

// MarshalJSON writes the value, or the default if there is none.
func (d Default[T, D]) MarshalJSON() ([]byte, error) {
	v := d.V()
	return encode(&v)
}

// UnmarshalJSON reads a value, or null as unset.
func (d *Default[T, D]) UnmarshalJSON(data []byte) error { return d.readUnless(isNull(data), data) }

// Format prints the value, or the default if there is none.
func (d Default[T, D]) Format(f fmt.State, verb rune) { format(f, verb, d.V()) }
