package readers

import (
	"bytes"
	"encoding/json"
	"net/http"
	"time"
)

type options struct {
	Depth int `json:"depth,omitempty"`
}

type request struct {
	Options options   `json:"options,omitempty"` // want `"options":\{\} .*unlikely: servers mostly take an empty object`
	Since   time.Time `json:"since,omitempty"`   // want `use omitzero$`
}

type response struct {
	Options options `json:"options,omitempty"` // want `"options":\{\} .*use omitzero$`
}

func Handle(w http.ResponseWriter) {
	body, _ := json.Marshal(request{})
	http.Post("/", "application/json", bytes.NewReader(body))
	json.NewEncoder(w).Encode(response{})
}

type Ticket struct {
	CreatedAt time.Time `json:"created_at,omitempty"` // want `unlikely: only the server gets this time`
	DueAt     time.Time `json:"due_at,omitempty"`     // want `use omitzero$`
	Nested    response  `json:"nested,omitempty"`     // want `"nested":\{"options":\{\}\} .*unlikely: servers mostly`
}

func Postpone(t *Ticket) { t.DueAt = t.DueAt.Add(time.Hour) }

func Create(t Ticket) Ticket {
	body, _ := json.Marshal(t)
	resp, _ := http.Post("/", "application/json", bytes.NewReader(body))
	json.NewDecoder(resp.Body).Decode(&t)
	return t
}

type Habit struct {
	A time.Time `json:"a,omitempty"` // want `Habit.A .*3 other places share this cause`
	B time.Time `json:"b,omitempty"`
	C time.Time `json:"c,omitempty"`
	D time.Time `json:"d,omitempty"`
	E [2]int    `json:"e,omitempty"` // want `Habit.E .*omitzero$`
}
