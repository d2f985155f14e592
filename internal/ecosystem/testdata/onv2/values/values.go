package values

import (
	jsonv1 "encoding/json"
	"encoding/json/v2"
	"time"
)

type patch struct {
	Note   *string `json:"note,omitempty"`  // want lostvalue
	Tags   *[]int  `json:"tags,omitempty"`  // want lostvalue
	Title  *string `json:"title,omitempty"` // want lostvalue
	Owner  *string `json:"owner,omitempty"` // want lostvalue
	Kept   *string `json:"kept,omitzero"`
	Set    *string `json:"set,omitempty"`
	Nil    *string `json:"nil,omitempty"`
	Filled *string `json:"filled,omitempty"`
	Count  *int    `json:"count,omitempty"`
}

type legacy struct {
	Note *string `json:"note,omitempty"`
}

func to[T any](v T) *T { return &v }

func orNil(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

func Clear() ([]byte, error) {
	none := ""
	p := patch{Note: new(""), Tags: &[]int{}, Title: to(""), Owner: &none, Kept: new(""), Set: new("s"), Nil: orNil(""), Filled: new(string), Count: new(0)}
	*p.Filled = "f"
	json.Marshal(legacy{Note: new("")}, jsonv1.DefaultOptionsV1())
	return json.Marshal(p)
}

type (
	job struct {
		Every time.Duration `json:"every,omitempty"` // want marshaler
	}
	limits struct {
		Waits []time.Duration `json:"waits,omitempty"` // want marshaler
	}
	nanos struct {
		Every time.Duration `json:"every"`
	}
)

func Durations(j job, n nanos, data []byte) {
	json.Marshal(j)
	json.Unmarshal(data, new(limits))
	json.Marshal(n, jsonv1.FormatDurationAsNano(true))
}
