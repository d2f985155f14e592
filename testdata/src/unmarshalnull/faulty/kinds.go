package faulty

import (
	"encoding/json"
	"errors"
)

// Another package decodes it.
type Plan struct {
	Title title `json:"title"`
}

type title string

func (t *title) UnmarshalJSON(data []byte) error { // want `title.UnmarshalJSON fails on {"title":null}`
	if len(data) < 2 || data[0] != '"' {
		return errors.New("not a string")
	}
	*t = title(data[1 : len(data)-1])
	return nil
}

type Span float64

func (s *Span) UnmarshalJSON(data []byte) error { // want `Span.UnmarshalJSON fails on null`
	var v any
	if err := json.Unmarshal(data, &v); err != nil {
		return err
	}
	switch v := v.(type) {
	case float64:
		*s = Span(v)
	case string:
		*s = Span(len(v))
	default:
		return errors.New("not a span")
	}
	return nil
}
