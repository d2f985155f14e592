package enums

import (
	"encoding/json"
	"errors"
)

var errUnknown = errors.New("unknown value")

func parse(data []byte) error {
	if string(data) != `"on"` {
		return errUnknown
	}
	return nil
}

type (
	Mode    int
	Marked  int
	Written int
)

func (m *Mode) UnmarshalJSON(data []byte) error { // want `unlikely: the method refuses every value`
	return parse(data)
}

func (m *Marked) UnmarshalJSON(data []byte) error { // want `when the input is null$`
	return parse(data)
}

func (w *Written) UnmarshalJSON(data []byte) error { // want `when the input is null$`
	return parse(data)
}

func (w Written) MarshalJSON() ([]byte, error) {
	if w == 0 {
		return []byte("null"), nil
	}
	return []byte(`"on"`), nil
}

type settings struct {
	Mode    Mode    `json:"mode"`
	Marked  Marked  `json:"marked" nullable:"true"`
	Written Written `json:"written"`
}

func Load(data []byte) error { return json.Unmarshal(data, new(settings)) }
