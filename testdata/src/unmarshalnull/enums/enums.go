package enums

import (
	"encoding/json"
	"errors"
	"net/http"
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
	Replied int
	Quoted  string
	Either  string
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
	Quoted  Quoted  `json:"quoted"`
	Either  Either  `json:"either"`
	Written Written `json:"written"`
}

func Load(data []byte) error { return json.Unmarshal(data, new(settings)) }

func (r *Replied) UnmarshalJSON(data []byte) error { // want `when the input is null$`
	return parse(data)
}

func Fetch(resp *http.Response) error {
	var reply struct{ State Replied }
	return json.NewDecoder(resp.Body).Decode(&reply)
}

func (q *Quoted) UnmarshalJSON(data []byte) error { // want `unlikely: the method refuses every value`
	if data[0] != '"' {
		return errUnknown
	}
	return nil
}

func (e *Either) UnmarshalJSON(data []byte) error { // want `when the input is null$`
	if data[0] != '"' && data[0] != '[' {
		return errUnknown
	}
	return nil
}
