package unwritten

import (
	"bytes"
	"encoding/json"
	"fmt"
	"sync"
)

type Appended []string

func (a Appended) MarshalJSON() ([]byte, error) {
	var data []byte
	for _, part := range a {
		data = append(data, part...)
	}
	return data, nil // want `Appended.MarshalJSON returns no bytes`
}

// A list that is not nil may still be empty.
type NilTested []byte

func (n NilTested) MarshalJSON() ([]byte, error) {
	if n == nil {
		return []byte("null"), nil
	}
	var buf bytes.Buffer
	for _, digit := range n {
		buf.WriteByte('0' + digit)
	}
	return buf.Bytes(), nil // want `NilTested.MarshalJSON returns no bytes`
}

type Locked struct {
	mu sync.Mutex
	n  *int
}

func (l *Locked) MarshalJSON() ([]byte, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.n == nil {
		return nil, nil // want `Locked.MarshalJSON returns no bytes`
	}
	return json.Marshal(l.n)
}

type NilOrUnset struct{ n *int }

func (u *NilOrUnset) MarshalJSON() ([]byte, error) {
	if u == nil || u.n == nil {
		return nil, nil // want `NilOrUnset.MarshalJSON returns no bytes`
	}
	return json.Marshal(u.n)
}

type OneOf struct{ a, b *int }

func (o OneOf) MarshalJSON() (data []byte, err error) {
	if o.a == nil && o.b == nil {
		return []byte("null"), nil
	}
	if o.a != nil {
		data, err = json.Marshal(o.a)
	} else if o.b != nil {
		data, err = json.Marshal(o.b)
	}
	return data, err
}

type Screened struct{ a, b bool }

func (s Screened) isZero() bool { return !s.a && !s.b }

func (s Screened) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	if s.isZero() {
		return []byte("null"), nil
	}
	if s.a {
		buf.WriteByte('1')
	}
	if s.b {
		buf.WriteByte('2')
	}
	return buf.Bytes(), nil
}

type Refused struct {
	n      int
	refuse func(int) error
}

func (r Refused) MarshalJSON() (data []byte, err error) {
	switch {
	case r.n < 0:
		return []byte{}, r.refuse(r.n)
	case r.n > 0:
		data = fmt.Append(nil, r.n)
	default:
		err = r.refuse(0)
	}
	return data, err
}

type Encoded struct{ n int }

func (e Encoded) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	err := json.NewEncoder(&buf).Encode(e.n)
	return buf.Bytes(), err
}

// The fault is Maybe's.
type Outer struct{ inner Maybe }

func (o Outer) MarshalJSON() ([]byte, error) { return o.inner.MarshalJSON() }

type Mended bool

func (m Mended) MarshalJSON() ([]byte, error) {
	var text string
	if m {
		text = "1"
	}
	if !json.Valid([]byte(text)) {
		return []byte("null"), nil
	}
	return []byte(text), nil
}
