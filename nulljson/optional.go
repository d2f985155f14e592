package nulljson

import (
	"database/sql"
	"database/sql/driver"
)

// Optional tells an absent member from null and from a value. Its zero value is
// absent. Tag the field omitzero: without that, absent is written as null.
//
// It is also a [sql.Scanner] and a [driver.Valuer], so it can replace the Null
// types of database/sql.
type Optional[T any] struct{ cell[T] }

// OptionalOf returns an Optional that holds v.
func OptionalOf[T any](v T) Optional[T] { return Optional[T]{cellOf(v)} }

// OptionalFromPtr returns an Optional that holds *p, or is absent if p is nil.
func OptionalFromPtr[T any](p *T) Optional[T] { return Optional[T]{cellFromPtr(p)} }

// OptionalNull returns an Optional that is null.
func OptionalNull[T any]() Optional[T] { return Optional[T]{cell[T]{state: stateNull}} }

// OptionalWhen returns an Optional that holds v if valid, and is null otherwise.
func OptionalWhen[T any](v T, valid bool) Optional[T] {
	if !valid {
		return OptionalNull[T]()
	}
	return OptionalOf(v)
}

// IsNull reports whether o is null, as opposed to absent or a value.
func (o Optional[T]) IsNull() bool { return o.state == stateNull }

// SetNull makes o null.
func (o *Optional[T]) SetNull() { *o = OptionalNull[T]() }

// MarshalJSON writes the value, or null if there is none.
func (o Optional[T]) MarshalJSON() ([]byte, error) { return o.write() }

// UnmarshalJSON reads null or a value.
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	if isNull(data) {
		o.SetNull()
		return nil
	}
	return o.read(data)
}

// Scan reads SQL NULL as null, and anything else as [sql.Rows.Scan] would.
func (o *Optional[T]) Scan(src any) error {
	var column sql.Null[T]
	if err := column.Scan(src); err != nil {
		o.Unset()
		return err
	}
	*o = OptionalWhen(column.V, column.Valid)
	return nil
}

// Value returns the value for a database driver. Absent and null are both NULL.
func (o Optional[T]) Value() (driver.Value, error) {
	if !o.IsSet() {
		return nil, nil
	}
	if valuer, ok := any(&o.value).(driver.Valuer); ok {
		return valuer.Value()
	}
	return driver.DefaultParameterConverter.ConvertValue(o.value)
}
