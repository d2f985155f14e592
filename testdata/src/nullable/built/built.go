package built

import (
	"encoding/json"
	"errors"
)

type Report struct {
	Always    []int `json:"always"`
	Later     []int `json:"later"`
	Branches  []int `json:"branches"`
	Cases     []int `json:"cases"`
	ByMethod  []int `json:"by_method"`
	Defaulted []int `json:"defaulted"`
	Mended    []int `json:"mended"`
	Sometimes *int  `json:"sometimes"`
	Appended  []int `json:"appended"` // want `Report.Appended`
	Variable  *int  `json:"variable"` // want `Report.Variable`
	Explicit  *int  `json:"explicit"`
	Dropped   *int  `json:"dropped"`
	Never     *int  `json:"never"` // want `Report.Never is sent as "never":null when it is nil`
}

var _ any = Report{}

func (r *Report) start() { r.ByMethod = []int{} }

func (r *Report) tidy() {
	if r.Defaulted == nil {
		r.Defaulted = []int{}
	}
	r.Mended = orEmpty(r.Mended)
	r.Dropped = nil
}

func orEmpty(s []int) []int {
	if s == nil {
		return []int{}
	}
	return s
}

func build(n int, rows []int) (Report, error) {
	if n < 0 {
		return Report{}, errors.New("negative")
	}
	var maybe *int
	if n > 9 {
		maybe = &n
	}
	r := Report{Always: rows, Variable: maybe, Explicit: nil, Dropped: &n}
	r.Later = rows
	if n > 1 {
		r.Branches, r.Sometimes = rows, &n
	} else {
		r.Branches = []int{}
	}
	switch n {
	case 1:
		r.Cases = rows
	case 2:
		return r, errors.New("two")
	default:
		r.Cases = []int{}
	}
	for _, row := range rows {
		r.Appended = append(r.Appended, row)
	}
	r.start()
	return r, nil
}

func Send(n int) ([]byte, error) {
	r, _ := build(n, nil)
	r.tidy()
	return json.Marshal(r)
}

type Outer struct {
	Left  Left  `json:"left"`
	Right Right `json:"right"`
}

type Left struct {
	Rows []int `json:"rows"` // want `Left.Rows`
}

type Right struct {
	Rows []int `json:"rows"`
}

func Parts() ([]byte, error) {
	var o Outer
	o.Right = Right{[]int{}}
	return json.Marshal([]any{o, Left{Rows: []int{1}}})
}

type Draft struct {
	Rows []int `json:"rows"`
}

func newDraft() *Draft { return new(Draft) }

func SendDraft(rows []int) ([]byte, error) {
	d := newDraft()
	d.Rows = rows
	return json.Marshal(d)
}

type Checked struct {
	Rows []int `json:"rows"`
	More []int `json:"more"` // want `Checked.More`
}

func SendChecked(c Checked) ([]byte, error) {
	if len(c.Rows) == 0 {
		return nil, nil
	}
	if c.More != nil {
		println("more")
	}
	return json.Marshal(c)
}

type Message struct {
	Buttons *Buttons `json:"buttons,omitempty"`
}

type Buttons struct {
	Rows []int `json:"rows"`
}

func SendMessage(row int) ([]byte, error) {
	var m Message
	if row > 0 {
		m.Buttons = &Buttons{}
		m.Buttons.Rows = append(m.Buttons.Rows, row)
	}
	return json.Marshal(m)
}

type Group struct {
	Rows []int `json:"rows"`
}

func SendGroups(rows []int) ([]byte, error) {
	groups := []Group{}
	for _, row := range rows {
		if row/10 == len(groups) {
			groups = append(groups, Group{})
		}
		last := &groups[len(groups)-1]
		last.Rows = append(last.Rows, row)
	}
	return json.Marshal(groups)
}

type Row struct {
	Cells []int `json:"cells"`
}

type SentBlank struct {
	Cells []int `json:"cells"` // want `SentBlank.Cells`
}

func Store(migrate func(models ...any)) (Row, SentBlank) {
	migrate(&Row{}, new(Row))
	json.Marshal(&SentBlank{})
	return Row{Cells: []int{1}}, SentBlank{Cells: []int{1}}
}

type Change struct{ Name any }

type changeOnWire struct {
	Name *string `json:"name"`
}

func (c Change) MarshalJSON() ([]byte, error) {
	var wire changeOnWire
	if name, ok := c.Name.(string); ok {
		wire.Name = &name
	}
	return json.Marshal(wire)
}
