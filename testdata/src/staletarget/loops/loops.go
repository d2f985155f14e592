package loops

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
)

type Event struct {
	ID   int    `json:"id"`
	Kind string `json:"kind"`
	Note string `json:"note,omitempty"`
}

func (e *Event) Reset() { *e = Event{} }

func (e *Event) check() error {
	if e.ID < 0 {
		return errors.New(e.Note)
	}
	return nil
}

func Stream(dec *json.Decoder) (all []Event) {
	var e Event
	for {
		if err := dec.Decode(&e); err == io.EOF { // want `^e is reused, so e.Note keeps the previous record's value after decoding {} or {"note":null}; reset e before each decode`
			return all
		} else if err != nil {
			return nil
		}
		all = append(all, e)
	}
}

func Condition(dec *json.Decoder, handle func(*Event) error) error {
	e := new(Event)
	for dec.Decode(e) == nil { // want `e.Note`
		if err := handle(e); err != nil {
			return errors.New(e.Kind)
		}
	}
	return nil
}

func Counted(lines [][]byte) (n int) {
	var e *Event
	for _, line := range lines {
		json.Unmarshal(line, &e) // want `e.Kind`
		if e.Kind == "hit" {
			n++
		}
	}
	return n
}

func Iterator(data []byte, out chan<- string) {
	var e Event
	for line := range bytes.Lines(data) {
		json.Unmarshal(line, &e) // want `e.Note`
		out <- e.Note
	}
}

func parse(line []byte, into *Event) error { return json.Unmarshal(line, into) }

func ThroughFunction(lines [][]byte) {
	var e Event
	for _, line := range lines {
		if parse(line, &e) == nil { // want `e.Note`
			println(e.Note)
		}
	}
}

func Keys(lines [][]byte) {
	labels := map[string]string{}
	for _, line := range lines {
		json.Unmarshal(line, &labels) // want `labels keeps the previous record's keys after decoding {}`
		println(labels["zone"])
	}
}

func Elements(batches [][]byte) {
	var batch []Event
	for _, data := range batches {
		batch = batch[:0]
		json.Unmarshal(data, &batch) // want `batch keeps the members of the previous elements after decoding \[{}\]`
		for _, e := range batch {
			println(e.Note)
		}
	}
}

func ResetSkipped(lines [][]byte) {
	var e Event
	for _, line := range lines {
		json.Unmarshal(line, &e) // want `e.Note`
		if e.ID == 0 {
			continue
		}
		println(e.Note)
		e = Event{}
	}
}

func ResetInPart(lines [][]byte) {
	var e Event
	for _, line := range lines {
		e.Kind = ""
		json.Unmarshal(line, &e) // want `e.Note`
		println(e.Kind, e.Note)
	}
}

func Search(lines [][]byte, id int) Event {
	var e Event
	for _, line := range lines {
		json.Unmarshal(line, &e) // want `e.Note`
		if e.ID == id {
			return e
		}
	}
	return Event{}
}

type Job struct {
	Done    bool   `json:"done"`
	Result  string `json:"result,omitempty"`
	Pending int    `json:"pending,omitempty"`
	Error   string `json:"error,omitempty"`
}

func NeverDrains(fetch func() []byte) {
	var job Job
	for {
		json.Unmarshal(fetch(), &job) // want `job.Pending`
		if job.Pending == 0 {
			return
		}
	}
}

func OldFailure(fetch func() []byte) string {
	var job Job
	for {
		json.Unmarshal(fetch(), &job) // want `job.Error`
		if job.Done {
			return job.Error
		}
	}
}

func Twice(a, b []byte) (Event, Event) {
	var e Event
	json.Unmarshal(a, &e)
	first := e
	json.Unmarshal(b, &e) // want `e.Note`
	return first, e
}

func Waits(fetch func() []byte) string {
	var job Job
	for {
		json.Unmarshal(fetch(), &job)
		if job.Done {
			return job.Result
		}
	}
}

func Retries(fetch func() []byte) (Event, error) {
	var e Event
	for range 3 {
		if err := json.Unmarshal(fetch(), &e); err != nil {
			println(e.ID)
			continue
		}
		return e, nil
	}
	return e, io.EOF
}

func Fresh(lines [][]byte) {
	for _, line := range lines {
		var e Event
		if len(line) > 0 {
			json.Unmarshal(line, &e)
		}
		println(e.Note)
	}
}

func Resets(lines [][]byte, base Event) {
	var a, b, c, d, e, f Event
	var p *Event
	m, n := map[string]int{}, map[string]int{}
	var list []Event
	var numbers []int
	for i, line := range lines {
		a, b, p, list = Event{}, base, nil, nil
		c.Reset()
		d.Note = ""
		if i > 0 {
			e = Event{}
		}
		clear(m)
		for key := range n {
			delete(n, key)
		}
		json.Unmarshal(line, &a)
		json.Unmarshal(line, &b)
		json.Unmarshal(line, &c)
		json.Unmarshal(line, &d)
		json.Unmarshal(line, &e)
		json.Unmarshal(line, &f)
		json.Unmarshal(line, &p)
		json.Unmarshal(line, &m)
		json.Unmarshal(line, &n)
		json.Unmarshal(line, &list)
		json.Unmarshal(line, &numbers)
		println(a.Note, b.Note, c.Note, d.Note, e.Note, f.Note, p.Note, m["k"], n["k"], list[0].Note, numbers[0])
		f = Event{}
	}
}

func CheckedAsItGrows(files [][]byte) (Event, error) {
	var e Event
	for _, file := range files {
		json.Unmarshal(file, &e)
		if err := e.check(); err != nil {
			return Event{}, err
		}
	}
	return e, nil
}

func GrowsInIterator(data []byte) Event {
	var e Event
	for line := range bytes.Lines(data) {
		json.Unmarshal(line, &e)
		println(e.Kind)
	}
	return e
}

func Replays(deltas [][]byte, show func(Event)) {
	var state Event
	for _, delta := range deltas {
		json.Unmarshal(delta, &state)
		show(state)
	}
}

func Includes(data []byte, open func(string) []byte) Event {
	var e Event
	json.Unmarshal(data, &e)
	if e.Note != "" {
		json.Unmarshal(open(e.Note), &e)
	}
	return e
}

type Whole struct{ Note string }

func (w *Whole) UnmarshalJSON(data []byte) error { w.Note = string(data); return nil }

func DecodesItself(lines [][]byte) {
	var w Whole
	for _, line := range lines {
		json.Unmarshal(line, &w)
		println(w.Note)
	}
}

func PicksByKind(lines [][]byte) (all []any) {
	for _, line := range lines {
		var v any
		if len(line) > 9 {
			v = &Event{}
		} else {
			v = &Job{}
		}
		json.Unmarshal(line, v)
		all = append(all, v)
	}
	return all
}

func ResetsWhatIsOptional(lines [][]byte) {
	var e Event
	for _, line := range lines {
		e.Note = ""
		json.Unmarshal(line, &e)
		println(e.Kind, e.Note)
	}
}

func SkipsBadRecords(dec *json.Decoder) {
	var e Event
	for {
		err := dec.Decode(&e)
		if err == io.EOF {
			return
		}
		if err != nil {
			continue
		}
		println(e.Note)
		e = Event{}
	}
}

func Each[T any](dec *json.Decoder, visit func(T)) {
	var v T
	for dec.More() {
		dec.Decode(&v) // want `v keeps the previous record's members`
		visit(v)
	}
}

func get(url string, into any) error { return json.Unmarshal([]byte(url), into) }

func Pages(url string) (all []Event) {
	var page struct {
		Next  string  `json:"next,omitempty"`
		Items []Event `json:"items"`
	}
	for url != "" {
		if get(url, &page) != nil { // want `page.Next`
			return nil
		}
		all, url = append(all, page.Items...), page.Next
	}
	return all
}
