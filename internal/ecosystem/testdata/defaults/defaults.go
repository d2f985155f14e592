package defaults

import (
	"encoding/json"

	"github.com/creasty/defaults"
)

type applied struct {
	Retries *int `json:"retries" default:"3"`
}

func SetAfterDecoding(data []byte) int {
	var c applied
	if json.Unmarshal(data, &c) != nil || defaults.Set(&c) != nil {
		return 0
	}
	return *c.Retries
}

type wiped struct {
	Retries *int `json:"retries" default:"3"`
}

func SetBeforeDecoding(data []byte) int {
	var c wiped
	defaults.MustSet(&c)
	if json.Unmarshal(data, &c) != nil {
		return 0
	}
	return *c.Retries // want nilderef
}
