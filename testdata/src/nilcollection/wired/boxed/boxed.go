package boxed

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"io"
)

type event struct {
	Kind string `json:"kind"`
	Data any    `json:"data"`
}

type hub struct{ sent, counted chan event }

func NewHub() *hub { return &hub{make(chan event), make(chan event)} }

func (h *hub) Pump(w io.Writer) {
	json.NewEncoder(w).Encode(<-h.sent)
	println((<-h.counted).Kind)
}

func (h *hub) broadcast(data any) { h.sent <- event{Kind: "list", Data: data} }

func (h *hub) Announce(all []string) {
	var direct []string  // want `sent as "data":null`
	var through []string // want `sent as "data":null`
	var unsent []string
	h.sent <- event{Data: append(direct, all...)}
	h.broadcast(append(through, all...))
	h.counted <- event{Data: append(unsent, all...)}
	h.broadcast(append([]string{}, all...))
}

type reply struct{ data any }

func (r *reply) set(v any)         { r.data = v }
func (r *reply) write(w io.Writer) { json.NewEncoder(w).Encode(r.data) }

func Respond(w io.Writer, all []string) {
	var r reply
	var first []string
	r.set(append(first, all...))
	var last []string // want `sent as null`
	r.set(append(last, all...))
	r.write(w)
}

type column[T any] struct{ V T }

func (c column[T]) Value() (driver.Value, error) { return json.Marshal(c.V) }

func Store(db *sql.DB, all []string) {
	var tags []string // want `sent as null in the record`
	db.Exec("update", column[[]string]{append(tags, all...)})
	db.Exec("update", column[[]string]{append([]string{}, all...)})
}

type job struct {
	Args []string `json:"args"`
}

func Copy() (copied job, loose map[string]any) {
	text, _ := json.Marshal(job{})
	json.Unmarshal(text, &copied)
	text, _ = json.Marshal(job{}) // want `job.Args is sent as`
	json.Unmarshal(text, &loose)
	return copied, loose
}

type patch struct {
	Args []string `json:"args"`
}

func Merge() job {
	merged := job{Args: []string{"default"}}
	text, _ := json.Marshal(patch{}) // want `patch.Args is sent as`
	json.Unmarshal(text, &merged)
	return merged
}
