// Package copied stands for a copy of the wrappers under another name.
package copied

const NulljsonVersion = 1

type Optional[T any] struct{ value *T }

func (Optional[T]) MarshalJSON() ([]byte, error) { return nil, nil }
