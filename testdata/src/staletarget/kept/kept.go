package kept

import (
	"encoding/json"
	"sync"
)

type Event struct {
	Note string `json:"note,omitempty"`
}

type Reader struct {
	dec *json.Decoder
	cur Event
}

func (r *Reader) Next() bool {
	return r.dec.Decode(&r.cur) == nil // want `r.cur.Note`
}

func (r *Reader) Event() Event { return r.cur }

type Worker struct {
	buf, clean, cached, row Event
	routes                  map[string]string
	state                   Event
}

func (w *Worker) Handle(data []byte) string {
	json.Unmarshal(data, &w.buf) // want `w.buf.Note`
	return w.buf.Note
}

func (w *Worker) HandleClean(data []byte) string {
	defer func() { w.clean = Event{} }()
	json.Unmarshal(data, &w.clean)
	return w.clean.Note
}

func (w *Worker) Cached(data []byte) string {
	if w.cached.Note == "" {
		json.Unmarshal(data, &w.cached)
	}
	return w.cached.Note
}

func (w *Worker) Reload(data []byte) error {
	return json.Unmarshal(data, &w.routes) // want `w.routes keeps the previous record's keys`
}

func (w *Worker) Open(data []byte) string {
	json.Unmarshal(data, &w.state)
	return w.state.Note
}

func (w *Worker) State() Event { return w.state }

func (w *Worker) load(data []byte) error {
	return json.Unmarshal(data, &w.row) // want `w.row.Note`
}

func Rows(lines [][]byte) (notes []string) {
	w := &Worker{}
	for _, line := range lines {
		w.load(line)
		notes = append(notes, w.row.Note)
	}
	return notes
}

var request, settings Event

func serve(data []byte) string {
	json.Unmarshal(data, &request) // want `request.Note`
	return request.Note
}

var Routes = map[string]func([]byte) string{"/": serve}

func Start(data []byte) string {
	json.Unmarshal(data, &settings)
	return settings.Note
}

func Handler() func([]byte) string {
	var e Event
	return func(data []byte) string {
		json.Unmarshal(data, &e) // want `e.Note`
		return e.Note
	}
}

func Callback(subscribe func(func([]byte))) {
	var e Event
	subscribe(func(data []byte) {
		json.Unmarshal(data, &e) // want `e.Note`
		println(e.Note)
	})
}

func Result(fetch func(func([]byte))) Event {
	var e Event
	fetch(func(data []byte) {
		json.Unmarshal(data, &e)
		println(e.Note)
	})
	return e
}

type (
	Dirty     Event
	ResetsOut Event
	ResetsIn  Event
)

var dirty, resetsOut, resetsIn sync.Pool

func Pooled(data []byte) string {
	e := dirty.Get().(*Dirty)
	defer dirty.Put(e)
	json.Unmarshal(data, e) // want `e.Note`
	return e.Note
}

func ResetAfterGet(data []byte) string {
	e := resetsOut.Get().(*ResetsOut)
	defer resetsOut.Put(e)
	*e = ResetsOut{}
	json.Unmarshal(data, e)
	return e.Note
}

func release(e *ResetsIn) {
	e.Note = ""
	resetsIn.Put(e)
}

func ResetBeforePut(data []byte) string {
	e := resetsIn.Get().(*ResetsIn)
	defer release(e)
	json.Unmarshal(data, e)
	return e.Note
}

type Consumer struct{ last Event }

func (c *Consumer) Consume(data []byte) string {
	json.Unmarshal(data, &c.last) // want `c.last.Note`
	return c.last.Note
}

func (c *Consumer) Last() Event { return c.last }
