package recursion

import (
	"bytes"
	"encoding/json"
)

type Direct struct{ Name string }

func (d Direct) MarshalJSON() ([]byte, error) {
	// The name is trimmed first.
	d.Name = d.Name[1:]
	return json.Marshal(d) // want `Direct.MarshalJSON calls itself here until the stack overflows; convert`
}

func (d *Direct) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, &d.Name)
	}
	return json.Unmarshal(data, &d) // want `Direct.UnmarshalJSON calls itself`
}

type Temporary[T any] struct{ Value T }

func (t *Temporary[T]) UnmarshalJSON(data []byte) error {
	var plain Temporary[T]
	err := json.NewDecoder(bytes.NewReader(data)).Decode(&plain) // want `Temporary.UnmarshalJSON calls itself`
	*t = plain
	return err
}

type Redacted struct{ Name, Secret string }

func (r Redacted) MarshalJSON() ([]byte, error) {
	return json.Marshal(Redacted{Name: r.Name}) // want `Redacted.MarshalJSON calls itself`
}

type Starred struct{ Name string }

func (s *Starred) UnmarshalJSON(data []byte) error {
	type alias *Starred
	return json.Unmarshal(data, alias(s)) // want `overflows from Go 1.27 on, since alias still points to a Starred`
}

type Embeds struct{ Name string }

func (e Embeds) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct { // want `since a struct that embeds Embeds has the method too`
		Embeds
		Kind string `json:"kind"`
	}{e, "embeds"})
}

func (e *Embeds) UnmarshalJSON(data []byte) error {
	outer := struct {
		*Embeds
		Kind string `json:"kind"`
	}{Embeds: e}
	return json.Unmarshal(data, &outer) // want `Embeds.UnmarshalJSON calls itself`
}

type Enveloped struct{ Name string }

func (e Enveloped) MarshalJSON() ([]byte, error) {
	envelope := struct{ Data Enveloped }{e}
	return json.Marshal(&envelope) // want `Enveloped.MarshalJSON calls itself`
}

type Helped struct{ Name string }

func (h Helped) MarshalJSON() ([]byte, error) { return []byte(h.String()), nil }

func (h Helped) String() string {
	data, _ := json.Marshal(h) // want `Helped.MarshalJSON calls itself`
	return string(data)
}

func (h *Helped) UnmarshalJSON(data []byte) (err error) {
	*h, err = parseHelped(data)
	return err
}

func parseHelped(text []byte) (h Helped, err error) {
	err = json.Unmarshal(text, &h) // want `Helped.UnmarshalJSON calls itself`
	return h, err
}

type ByName struct{ Name string }

func (b *ByName) UnmarshalJSON(data []byte) error {
	return b.UnmarshalJSON(bytes.TrimSpace(data)) // want `ByName.UnmarshalJSON calls itself`
}
