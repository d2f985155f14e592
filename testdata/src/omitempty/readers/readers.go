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
	Options options   `json:"options,omitempty"` // want `"options":\{\} .*unlikely: readers mostly take an empty object`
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
	Nested    response  `json:"nested,omitempty"`     // want `"nested":\{"options":\{\}\} .*unlikely: readers mostly`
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

type Booking struct {
	From  time.Time `json:"from,omitempty"`  // want `Booking.From .*unlikely: a method that checks the struct`
	Until time.Time `json:"until,omitempty"` // want `Booking.Until .*use omitzero( \(omitempty\))?$`
}

func (b *Booking) Validate() error {
	if b.From.IsZero() {
		return http.ErrNotSupported
	}
	if b.From.Year() > 2000 {
		if b.Until.Before(b.From) {
			return http.ErrNotSupported
		}
	}
	return nil
}

type payload interface{ kind() }

type Receipt struct {
	At time.Time `json:"at,omitempty"`
}

type Claim struct {
	At time.Time `json:"at,omitempty"` // want `Claim.At`
}

func (*Receipt) kind() {}
func (*Claim) kind()   {}

var transport func(request, reply payload) error

func exchange(request, reply payload) error { return transport(request, reply) }

func File(claim *Claim) (*Receipt, error) {
	receipt := &Receipt{}
	return receipt, exchange(claim, receipt)
}

type panelBody struct {
	Options options `json:"options,omitempty"` // want `panelBody.Options .*unlikely: readers mostly`
}

type Panel struct{ body panelBody }

func (p Panel) MarshalJSON() ([]byte, error) { return json.Marshal(p.body) }

type medium struct {
	ID string `json:"id"`
}

// An Attachment is a union, whose arms are one cause.
type Attachment struct {
	Image medium    `json:"image,omitempty"` // want `Attachment.Image .*1 other place shares this cause`
	Video medium    `json:"video,omitempty"`
	Sent  time.Time `json:"sent,omitempty"` // want `Attachment.Sent .*omitzero$`
}
