package faulty

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"unmarshalnull/parse"
)

type Order struct {
	Count   Count           `json:"count"`
	Days    []Day           `json:"days"`
	Waits   map[string]Wait `json:"waits"`
	Colour  Colour          `json:"colour"`
	Level   Level           `json:"level"`
	Amount  Amount          `json:"amount"`
	Point   Point           `json:"point"`
	Retries Retries         `json:"retries"`
	Shape   Shape           `json:"shape"`
}

func load(data []byte) (o Order, err error) { return o, json.Unmarshal(data, &o) }

type Count int

func (c *Count) UnmarshalJSON(data []byte) error { // want `Count.UnmarshalJSON fails on {"count":null}, since strconv.ParseInt is handed "null"`
	n, err := strconv.ParseInt(string(bytes.Trim(data, `"`)), 10, 64)
	*c = Count(n)
	return err
}

// A guard in Count mends this one too.
type Retries struct{ n Count }

func (r *Retries) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &r.n) }

type Day struct{ time.Time }

func (d *Day) UnmarshalJSON(data []byte) (err error) { // want `fails on {"days":\[null\]}, since time.Parse is handed "ul"`
	d.Time, err = time.Parse(time.DateOnly, string(data[1:len(data)-1]))
	return
}

type Wait time.Duration

func (w *Wait) UnmarshalJSON(data []byte) error { // want `fails on {"waits":{"1":null}}, since time.ParseDuration is handed ""`
	var text string
	if err := json.NewDecoder(bytes.NewReader(data)).Decode(&text); err != nil {
		return err
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return fmt.Errorf("wait: %w", err)
	}
	*w = Wait(d)
	return nil
}

type Colour string

func (c *Colour) UnmarshalJSON(data []byte) error { // want `panics on {"colour":null}, since "" is indexed at 0`
	var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	if text[0] == '#' {
		text = text[1:]
	}
	*c = Colour(text)
	return nil
}

type Level int

var (
	levels   = map[string]Level{"low": 1, "high": 2}
	errLevel = errors.New("unknown level")
)

func (l *Level) UnmarshalJSON(data []byte) error { // want `fails on {"level":null}, since null is none of the forms that it accepts`
	level, ok := levels[strings.Trim(string(data), `"`)]
	if !ok {
		return errLevel
	}
	*l = level
	return nil
}

type Amount float64

type kindError struct{ got any }

func (kindError) Error() string { return "not an amount" }

func (a *Amount) UnmarshalJSON(data []byte) error { // want `fails on {"amount":null}, since null is none`
	var v any
	if err := json.Unmarshal(data, &v); err != nil {
		return err
	}
	switch v := v.(type) {
	case float64:
		*a = Amount(v)
	case string:
		*a = Amount(len(v))
	default:
		return kindError{v}
	}
	return nil
}

type Point struct{ X, Y float64 }

func (p *Point) UnmarshalJSON(data []byte) error { // want `panics on {"point":null}, since a list of length 0 is indexed at 0`
	var pair []float64
	if err := json.Unmarshal(data, &pair); err != nil {
		return err
	}
	p.X, p.Y = pair[0], pair[1]
	return nil
}

type Shape struct{ sides int }

func (s *Shape) UnmarshalJSON(data []byte) error { // want `fails on {"shape":null}, since json.Unmarshal is handed ""`
	var outer struct{ Sides json.RawMessage }
	if err := json.Unmarshal(data, &outer); err != nil {
		return err
	}
	return json.Unmarshal(outer.Sides, &s.sides)
}

type Stamp time.Time

var layouts = []string{time.RFC3339, time.DateOnly}

func (s *Stamp) UnmarshalJSON(data []byte) error { // want `fails on null, since time.Parse is handed "null"`
	for _, layout := range layouts {
		if t, err := time.Parse(layout, unquote(data)); err == nil {
			*s = Stamp(t)
			return nil
		}
	}
	return errors.New("unknown layout")
}

func unquote(data []byte) string { return strings.ReplaceAll(string(data), `"`, "") }

type Price int

func (p *Price) UnmarshalJSON(data []byte) error { // want `since parse.Cents is handed "null"`
	n, err := parse.Cents(unquote(data))
	if err != nil {
		return err
	}
	*p = Price(n)
	return nil
}

type Range struct{ from, to string }

func (r *Range) UnmarshalJSON(data []byte) error { // want `panics on null, since a list of length 1 is indexed at 1`
	ends := strings.Split(unquote(data), "-")
	r.from, r.to = ends[0], ends[1]
	return nil
}

type Ticks string

var ticks = regexp.MustCompile(`Date\((\d+)\)`)

func (t *Ticks) UnmarshalJSON(data []byte) error { // want `panics on null`
	*t = Ticks(ticks.FindSubmatch(data)[1])
	return nil
}

// The guard looks for the wrong text.
type Quoted int

func (q *Quoted) UnmarshalJSON(data []byte) error { // want `strconv.Unquote is handed "null"`
	if len(data) == 0 || string(data) == `"null"` {
		return nil
	}
	_, err := strconv.Unquote(string(data))
	return err
}

// The guard does not return.
type Fallen int

func (f *Fallen) UnmarshalJSON(data []byte) error { // want `strconv.Atoi is handed "null"`
	if string(data) == "null" {
		*f = 0
	}
	_, err := strconv.Atoi(string(data))
	return err
}

// Both ways of a branch that is not known fail.
type Based struct {
	hex bool
	n   int64
}

func (b *Based) UnmarshalJSON(data []byte) (err error) { // want `strconv.ParseInt`
	if b.hex {
		b.n, err = strconv.ParseInt(string(data), 16, 64)
	} else {
		b.n, err = strconv.ParseInt(string(data), 10, 64)
	}
	return err
}

type ID[T any] int64

func (id *ID[T]) UnmarshalJSON(data []byte) (err error) { // want `ID.UnmarshalJSON fails on null, since Number.Int64 is handed ""`
	defer func() {
		if err != nil {
			err = fmt.Errorf("id: %w", err)
		}
	}()
	var n json.Number
	if err := json.Unmarshal(data, &n); err != nil {
		return err
	}
	_, err = n.Int64()
	return err
}

type Clock struct{ h, m int }

func (c *Clock) UnmarshalJSON(data []byte) error { // want `fmt.Sscanf is handed "null"`
	_, err := fmt.Sscanf(string(data), `"%d:%d"`, &c.h, &c.m)
	return err
}

// However often the loop runs, the parser comes next.
type Waiting int

func (w *Waiting) UnmarshalJSON(data []byte) error { // want `strconv.Atoi is handed "null"`
	for time.Now().IsZero() {
		*w++
	}
	_, err := strconv.Atoi(string(data))
	return err
}
