package models

import (
	"time"

	"example.org/ticket"
)

type Order struct {
	Total   int `json:"total,omitempty"` // want `Order.Total is left out`
	Note    string
	Tags    []string        `json:"tags"`
	Line    Line            `json:"line"`
	Stub    ticket.Stub     `json:"stub"` // want `^ticket.Stub.Row is left out by v1 when it is zero, but sent as "row":0 by v2; pass OmitEmptyWithLegacySemantics\(true\)$`
	Printer *ticket.Printer `json:"printer"`
}

type Line struct {
	Wait time.Duration // want `Line.Wait is of type time.Duration`
}

// Nothing here says that this is for JSON.
type Job struct{ Every time.Duration }

type Maybe struct {
	n     int
	valid bool
}

var null = []byte("null")

func (m Maybe) MarshalJSON() ([]byte, error) {
	if !m.valid {
		return null, nil
	}
	return []byte("1"), nil
}

type Always struct{ n int }

func (Always) MarshalJSON() ([]byte, error) { return []byte("1"), nil }
