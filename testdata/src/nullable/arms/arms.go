package arms

import (
	"encoding/json"
	"errors"
)

type Body struct{ Text string }

// A Command has one of several bodies.
type Command struct {
	Join  *Body `json:"join"`
	Leave *Body `json:"leave"`
	Extra *Body `json:"extra"` // want `Command.Extra`
}

var handlers = map[string]func(Command) string{
	"join":  func(c Command) string { return c.Join.Text + c.Extra.Text },
	"leave": func(c Command) string { return c.Leave.Text },
}

func Dispatch(data []byte) string {
	var c Command
	json.Unmarshal(data, &c)
	switch {
	case c.Join != nil:
		return handlers["join"](c)
	case c.Leave != nil:
		return handlers["leave"](c)
	}
	return ""
}

type Change struct {
	Added   *Body `json:"added"`
	Removed *Body `json:"removed"`
}

func (c Change) Texts() string { return c.Added.Text + c.Removed.Text }

func Classify(data []byte) (kind string) {
	var c Change
	json.Unmarshal(data, &c)
	if c.Added != nil {
		kind = "added"
	} else if c.Removed != nil {
		kind = "removed"
	}
	return kind
}

// A Letter may have both.
type Letter struct {
	Head *Body `json:"head"` // want `Letter.Head`
	Foot *Body `json:"foot"` // want `Letter.Foot`
}

func (l Letter) Texts() string { return l.Head.Text + l.Foot.Text }

func Count(data []byte) (parts int) {
	var l Letter
	json.Unmarshal(data, &l)
	if l.Head != nil {
		parts++
	}
	if l.Foot != nil {
		parts++
	}
	return parts
}

type Flagged struct {
	OK    bool  `json:"ok"`
	Data  any   `json:"data"`
	Items []int `json:"items"` // want `Flagged.Items`
}

type Coded struct {
	Code int `json:"code"`
	Data any `json:"data"`
}

type Worded struct {
	Result  *Body  `json:"result"`
	Problem string `json:"problem"`
}

type Either struct {
	Result  *Body `json:"result"`
	Problem *Body `json:"problem"`
}

func Succeed(body Body) {
	json.Marshal([]any{Flagged{OK: true, Data: body, Items: []int{1}}, Coded{Data: body}, Worded{Result: &body}, Either{Result: &body}})
}

func Fail(body Body) {
	err := errors.New(body.Text)
	json.Marshal([]any{Flagged{OK: false}, Coded{Code: 2}, Worded{Problem: err.Error()}, Either{Problem: &body}})
}

// The literals of a Card differ in their data alone.
type Card struct {
	Shown bool   `json:"shown"`
	Name  string `json:"name"`
	Photo *Body  `json:"photo"` // want `Card.Photo`
}

type Row struct {
	Archived bool  `json:"archived" db:"archived"`
	Note     *Body `json:"note" db:"note"` // want `Row.Note`
}

func SendCards(name string) {
	json.Marshal([]Card{{Shown: true, Photo: &Body{}}, {Shown: true, Name: name}, {Shown: true, Name: "guest"}})
	json.Marshal([]Row{{Note: &Body{}}, {Archived: true}})
}

type Outcome struct {
	Value any `json:"value"`
	Trace any `json:"trace"` // want `Outcome.Trace`
}

func SendOutcome(found bool) {
	var o Outcome
	if found {
		o.Value = 1
	}
	json.Marshal(o)
}

// A Parcel's switch has no branch for a label that is there.
type Parcel struct {
	Label *Body `json:"label"` // want `Parcel.Label`
	Gift  *Body `json:"gift"`  // want `Parcel.Gift`
}

func (p Parcel) Texts() string { return p.Label.Text + p.Gift.Text }

func Sort(data []byte) (shelf int) {
	var p Parcel
	json.Unmarshal(data, &p)
	switch {
	case p.Label == nil:
		shelf = 1
	case p.Gift != nil:
		shelf = 2
	}
	return shelf
}

type Numbered struct {
	ID    int   `json:"id"`
	Photo *Body `json:"photo"` // want `Numbered.Photo`
}

const refused = 2

type Verdict struct {
	Code   int   `json:"code"`
	Result *Body `json:"result"`
}

func SendNumbered() {
	json.Marshal([]Numbered{{ID: 1, Photo: &Body{}}, {ID: 2}})
	json.Marshal([]Verdict{{Result: &Body{}}, {Code: refused}})
}
