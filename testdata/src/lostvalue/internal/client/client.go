// The module holds all the callers of this package, and they are judged by what they set.
package client

import "encoding/json"

type Pump struct {
	Locked bool `json:"locked"`
}

type Settings struct {
	Locked bool `json:"locked,omitempty"`
}

func do(method string, body, reply any) error {
	data, _ := json.Marshal(body)
	return json.Unmarshal(data, reply)
}

func Adjust(s Settings) (p Pump, err error) { return p, do("PATCH", s, &p) }
