package service

import (
	"encoding/json"
	"time"

	"example.org/ticket"
	"jsonv2/models"
)

type reply struct {
	Maybe  models.Maybe  `json:"maybe,omitempty"` // want `reply.Maybe can be sent as "maybe":null`
	Always models.Always `json:"always,omitempty"`
}

func send(o models.Order, line models.Line, job models.Job, t ticket.Ticket, wait time.Duration) {
	json.Marshal(reply{})
	o.Tags = nil      // want `models.Order.Tags is sent as "tags":null`
	json.Marshal(job) // want `models.Job.Every is of type time.Duration`
	json.Marshal(t)   // want `ticket.Ticket.Seats is left out .*; the same goes for 1 more field$`
	json.Marshal(o)   // want `ticket.Printer.Timeout is of type`

	json.Marshal(map[string]any{"wait": wait}) // want `the value of "wait" is of type time.Duration`
}

func read(data []byte) {
	var o models.Order
	json.Unmarshal(data, &o) // want `models.Order.Note has no key in a tag`
}
