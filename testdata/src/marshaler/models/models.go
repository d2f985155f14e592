package models

import "time"

// Its own package has the finding on this one.
type Tagged struct {
	time.Time
	Note string `json:"note"`
}

type Untagged struct {
	time.Time
	Note string
}

type Grade int

func (*Grade) MarshalJSON() ([]byte, error) { return []byte("1"), nil }

type Outcome struct {
	Grade Grade
	Err   error
}
