package unwritten

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

type Maybe struct {
	set bool
	n   int
}

func (m Maybe) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	if m.set {
		fmt.Fprint(&buf, m.n)
	}
	return buf.Bytes(), nil // want `Maybe.MarshalJSON returns no bytes`
}

type Either bool

func (e Either) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	if e {
		buf.WriteByte('1')
	} else {
		buf.WriteByte('0')
	}
	return buf.Bytes(), nil
}

type Digits []byte

func (d Digits) MarshalJSON() ([]byte, error) {
	if len(d) == 0 {
		return []byte("0"), nil
	}
	var buf bytes.Buffer
	for _, digit := range d {
		buf.WriteByte('0' + digit)
	}
	return buf.Bytes(), nil
}

type Measured bool

func (m Measured) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	if m {
		buf.WriteByte('1')
	}
	if buf.Len() == 0 {
		buf.WriteString("null")
	}
	return buf.Bytes(), nil
}

type FromOne int

func (f FromOne) MarshalJSON() ([]byte, error) {
	var text string
	switch f {
	case 1:
		text = `"on"`
	case 2:
		text = `"off"`
	}
	return []byte(text), nil // want `FromOne.MarshalJSON returns no bytes`
}

type FromZero int

func (f FromZero) MarshalJSON() ([]byte, error) {
	var text string
	switch f {
	case 0:
		text = `"on"`
	case 1:
		text = `"off"`
	}
	return []byte(text), nil
}

type InRange int

func (r InRange) MarshalJSON() ([]byte, error) {
	if r < 1 || r > 2 {
		return nil, errors.New("out of range")
	}
	var text string
	switch r {
	case 1:
		text = `"on"`
	case 2:
		text = `"off"`
	}
	return []byte(text), nil
}

type (
	Column  []byte
	Omitted []byte
	Given   string
	Lazy    struct{ raw []byte }
)

func (c Column) MarshalJSON() ([]byte, error)  { return c, nil } // want `Column.MarshalJSON returns no bytes`
func (o Omitted) MarshalJSON() ([]byte, error) { return o, nil }
func (g Given) MarshalJSON() ([]byte, error)   { return []byte(g), nil }
func (l Lazy) MarshalJSON() ([]byte, error)    { return l.raw, nil } // want `Lazy.MarshalJSON returns no bytes`

type Row struct {
	Column  Column  `json:"column"`
	Omitted Omitted `json:"omitted,omitempty"`
	Given   Given   `json:"given"`
	Lazy    Lazy    `json:"lazy"`
}

func Send() ([]byte, error) { return json.Marshal(Row{Given: "1"}) }
