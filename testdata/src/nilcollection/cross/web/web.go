package web

import "encoding/json"

type Envelope struct {
	Data any `json:"data"`
}

func Wrap(data any) Envelope { return Envelope{Data: data} }

func Write(v any) { json.Marshal(v) }

func List[T any](items []T) {
	Write(struct {
		Items []T `json:"items"`
	}{items})
}
