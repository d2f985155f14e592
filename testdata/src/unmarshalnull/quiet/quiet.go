package quiet

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"unmarshalnull/parse"
)

// All exposes each type as much as a type can be.
type All struct {
	A Guarded
	B Compared
	C ByLetter
	D EmptyIsFine
	E Refuses
	F RefusesNil
	G RefusesEmpty
	H RefusesElsewhere
	I Union
	J Documented
	K Unsupported
	L Lenient
	M FirstWins
	N Hooked
	O Recovers
	P Registered
	Q Helped
	R Endless
	S *BehindPointer
	T Preset
	U Box[int]
	V Delegating
	W Tuned
	X ByPrefix
}

func load(data []byte) (all All, err error) { return all, json.Unmarshal(data, &all) }

func number(data []byte) error {
	_, err := strconv.Atoi(string(data))
	return err
}

type Guarded int

func (*Guarded) UnmarshalJSON(data []byte) error {
	if strings.EqualFold(strings.Trim(string(data), `"`), "NULL") {
		return nil
	}
	return number(data)
}

type Compared int

var nothing = []byte("null")

func (*Compared) UnmarshalJSON(data []byte) error {
	if bytes.Equal(data, nothing) {
		return nil
	}
	return number(data)
}

type ByLetter int

func (*ByLetter) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case 'n':
		return errors.New("no value")
	default:
		return number(data)
	}
}

type ByPrefix int

func (*ByPrefix) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte("n")) {
		return errMissing
	}
	return number(data)
}

type EmptyIsFine int

func (*EmptyIsFine) UnmarshalJSON(data []byte) error {
	var text string
	if err := json.Unmarshal(data, &text); err != nil || text == "" {
		return err
	}
	_, err := time.ParseDuration(text)
	return err
}

type Refuses int

var errMissing = errors.New("missing")

func (*Refuses) UnmarshalJSON(data []byte) error {
	if bytes.Equal(data, nothing) {
		return errMissing
	}
	return number(data)
}

type RefusesNil int

func (*RefusesNil) UnmarshalJSON(data []byte) error {
	var v any
	if err := json.Unmarshal(data, &v); err != nil {
		return err
	}
	switch v.(type) {
	case float64:
		return nil
	case nil:
		return errMissing
	}
	return errors.New("not a number")
}

type RefusesEmpty []int

func (r *RefusesEmpty) UnmarshalJSON(data []byte) error {
	if err := json.Unmarshal(data, (*[]int)(r)); err != nil {
		return err
	}
	if len(*r) < 1 {
		return errMissing
	}
	return nil
}

type RefusesElsewhere string

func (*RefusesElsewhere) UnmarshalJSON(data []byte) error {
	var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	_, err := parse.Name(text)
	return err
}

// An object without its kind is refused, and null is one.
type Union struct{}

func (*Union) UnmarshalJSON(data []byte) error {
	var head struct{ Kind string }
	if err := json.Unmarshal(data, &head); err != nil {
		return err
	}
	if head.Kind == "circle" {
		return nil
	}
	return fmt.Errorf("unknown kind %q", head.Kind)
}

type Documented int

// UnmarshalJSON takes a number; null is an error.
func (*Documented) UnmarshalJSON(data []byte) error { return number(data) }

type Unsupported int

func (*Unsupported) UnmarshalJSON([]byte) error { return errors.ErrUnsupported }

type Lenient int

func (l *Lenient) UnmarshalJSON(data []byte) error {
	n, _ := strconv.Atoi(string(data))
	*l = Lenient(n)
	return nil
}

type FirstWins int

func (f *FirstWins) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, (*int)(f)) == nil {
		return nil
	}
	return number(data)
}

type Hooked struct{ skip func([]byte) bool }

func (h *Hooked) UnmarshalJSON(data []byte) error {
	if h.skip(data) {
		return nil
	}
	return number(data)
}

type Recovers byte

func (r *Recovers) UnmarshalJSON(data []byte) error {
	defer func() { _ = recover() }()
	*r = Recovers(data[9])
	return nil
}

type Registered int

var registry = map[string]Registered{"one": 1}

func Register(name string, r Registered) { registry[name] = r }

func (*Registered) UnmarshalJSON(data []byte) error {
	if _, ok := registry[string(data)]; !ok {
		return errMissing
	}
	return nil
}

type Helped int

func (*Helped) UnmarshalJSON(data []byte) error {
	_, err := parse.Optional(data)
	return err
}

type Endless int

func (e *Endless) UnmarshalJSON(data []byte) error {
	for range 1 << 30 {
		*e++
	}
	return number(data)
}

type BehindPointer int

func (*BehindPointer) UnmarshalJSON(data []byte) error { return number(data) }

type Preset time.Duration

func (*Preset) UnmarshalJSON(data []byte) error {
	text := "5s"
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	_, err := time.ParseDuration(text)
	return err
}

type Box[T any] struct{ value T }

func (b *Box[T]) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &b.value) }

type Delegating struct{ at time.Time }

func (d *Delegating) UnmarshalJSON(data []byte) error { return d.at.UnmarshalJSON(data) }

// Code that is not seen may fill the text in.
type Tuned struct{ fill func(*string) }

func (t *Tuned) UnmarshalJSON(data []byte) error {
	var text string
	t.fill(&text)
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	_, err := time.ParseDuration(text)
	return err
}

// Nothing suggests that a member of this enum may be null.
type Kind int

type Stored struct {
	Kind Kind `json:"kind"`
}

func (k *Kind) UnmarshalJSON(data []byte) error {
	if string(data) == `"file"` {
		return nil
	}
	return errors.New("unknown kind")
}

// A whole document that is null is simply a wrong document.
type Version int

func (*Version) UnmarshalJSON(data []byte) error {
	if data[0] != '"' {
		return errors.New("not a string")
	}
	return nil
}

func version(data []byte) (v Version, err error) { return v, json.Unmarshal(data, &v) }

// No decoder calls a method with another signature.
type Other int

func (*Other) UnmarshalJSON(text string) error { return number([]byte(text)) }
