package model

import (
	"encoding/json"
	"time"
)

type Decoded struct {
	At time.Time `json:"at,omitempty"`
}

func Read(data []byte, d *Decoded) error { return json.Unmarshal(data, d) }

type Reported struct {
	At time.Time `json:"at,omitempty"` // want `never omits a time`
}

type Modern struct {
	Next *int `json:"next,omitzero"`
	Prev *int `json:"prev,omitzero"`
}
