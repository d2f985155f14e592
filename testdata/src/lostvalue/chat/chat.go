package chat

import "encoding/json"

type Prompt struct {
	Penalty float64 `json:"penalty,omitempty"`
}

func Send(p Prompt) { json.Marshal(p) }

type Draft struct {
	Dirty bool `json:"dirty,omitempty"`
}

func Copy(d Draft) (read Draft) {
	data, _ := json.Marshal(d)
	json.Unmarshal(data, &read)
	return read
}
