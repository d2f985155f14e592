// Package ticket stands for a dependency whose tags the user cannot change.
package ticket

import "time"

type Ticket struct {
	Seats int  `json:"seats,omitempty"`
	Paid  bool `json:"paid,omitempty"`
}

type Stub struct {
	Row int `json:"row,omitempty"`
}

type Printer struct{ Timeout time.Duration }
