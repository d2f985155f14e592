package dialectv2

import (
	"time"

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

type MayBeEmpty struct {
	Name string `json:"name,omitempty"`
}

type NeverEmpty struct {
	Name string `json:"name"`
}

type T struct {
	Dropped MayBeEmpty          `json:"dropped,omitempty"`
	Wrapper nulljson.Blank[int] `json:"wrapper,omitempty"`
	Text    string              `json:"text,omitempty"`
	Kept    NeverEmpty          `json:"kept,omitempty"`  // want `"kept":{"name":""} when unset`
	Time    time.Time           `json:"time,omitempty"`  // want `never omits a time`
	Count   int                 `json:"count,omitempty"` // want `"count":0 when unset, since omitempty never omits a number under json/v2`
}
