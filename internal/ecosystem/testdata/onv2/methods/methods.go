package methods

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"strconv"
	"time"
)

type Event struct {
	Day     Day     `json:"day"`
	Count   Count   `json:"count"`
	Flag    Flag    `json:"flag"`
	Name    Name    `json:"name"`
	Peeked  Peeked  `json:"peeked"`
	Tested  Tested  `json:"tested"`
	Strict  Strict  `json:"strict"`
	Lenient Lenient `json:"lenient"`
}

func Read(data []byte) (e Event, err error) { return e, json.Unmarshal(data, &e) }

type (
	Day     struct{ At time.Time }
	Count   int
	Flag    bool
	Name    string
	Peeked  int
	Tested  int
	Strict  int
	Lenient int
)

func (d *Day) UnmarshalJSONFrom(dec *jsontext.Decoder) error { // want unmarshalnull
	var text string
	err := json.UnmarshalDecode(dec, &text)
	if err == nil {
		d.At, err = time.Parse(time.DateOnly, text)
	}
	return err
}

func (c *Count) UnmarshalJSONFrom(dec *jsontext.Decoder) error { // want unmarshalnull
	value, err := dec.ReadValue()
	if err != nil {
		return err
	}
	n, err := strconv.Atoi(string(value))
	*c = Count(n)
	return err
}

func (f *Flag) UnmarshalJSONFrom(dec *jsontext.Decoder) error { // want unmarshalnull
	token, err := dec.ReadToken()
	if err != nil {
		return err
	}
	*f = Flag(token.Bool())
	return nil
}

func (n *Name) UnmarshalJSONFrom(dec *jsontext.Decoder) error { // want unmarshalnull?
	if dec.PeekKind() != '"' {
		return errors.New("want a string")
	}
	return json.UnmarshalDecode(dec, (*string)(n))
}

func (p *Peeked) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() == 'n' {
		return dec.SkipValue()
	}
	return (*Count)(p).UnmarshalJSONFrom(dec)
}

func (t *Tested) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	token, err := dec.ReadToken()
	if err != nil || token.Kind() == 'n' {
		return err
	}
	n, err := strconv.Atoi(token.String())
	*t = Tested(n)
	return err
}

func (s *Strict) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() == 'n' {
		return errors.New("a value is required")
	}
	return json.UnmarshalDecode(dec, (*int)(s))
}

// This hands every value but a string back to the codec.
func (l *Lenient) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '"' {
		return errors.ErrUnsupported
	}
	return dec.SkipValue()
}

type (
	Loop   struct{ N int }
	Reread struct{ N int }
	Either struct{ N int }
	Plain  struct{ N int }
	Tree   struct{ Children []Tree }
	Copy   struct{ N int }
)

func (l Loop) MarshalJSONTo(enc *jsontext.Encoder) error {
	return json.MarshalEncode(enc, l) // want marshaler
}

func (l *Loop) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	return json.UnmarshalDecode(dec, l) // want marshaler
}

func (r *Reread) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	value, err := dec.ReadValue()
	if err != nil {
		return err
	}
	return json.Unmarshal(value, r) // want marshaler
}

func (e *Either) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() == '0' {
		return json.UnmarshalDecode(dec, &e.N)
	}
	return json.UnmarshalDecode(dec, e) // want marshaler
}

func (p Plain) MarshalJSONTo(enc *jsontext.Encoder) error {
	type plain Plain
	return json.MarshalEncode(enc, plain(p))
}

func (p *Plain) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	type plain Plain
	return json.UnmarshalDecode(dec, (*plain)(p))
}

func (t *Tree) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if _, err := dec.ReadToken(); err != nil {
		return err
	}
	for dec.PeekKind() != ']' {
		var child Tree
		if err := json.UnmarshalDecode(dec, &child); err != nil {
			return err
		}
		t.Children = append(t.Children, child)
	}
	_, err := dec.ReadToken()
	return err
}

func (c Copy) UnmarshalJSONFrom(dec *jsontext.Decoder) error { // want marshaler
	return json.UnmarshalDecode(dec, &c.N)
}

type (
	Stamp   struct{ N int }
	Stamped struct {
		Stamp // want marshaler

		Note string `json:"note"`
	}
	Wrapped   struct{ Stamp }
	ByPointer struct{ N int }
)

func (s Stamp) MarshalJSONTo(enc *jsontext.Encoder) error      { return json.MarshalEncode(enc, s.N) }
func (b *ByPointer) MarshalJSONTo(enc *jsontext.Encoder) error { return json.MarshalEncode(enc, b.N) }

func Write(s Stamped, w Wrapped, b ByPointer) {
	json.Marshal(s)
	json.Marshal(w)
	json.Marshal(b) // v2 calls a pointer's method on a value too
}
