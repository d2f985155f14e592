package copies

import (
	"encoding/json"
	"strings"
)

type Event struct {
	Data json.RawMessage `json:"data"`
}

func Send(e Event) ([]byte, error) { return json.Marshal(e) }

func Made(e Event) Event {
	data := make(json.RawMessage, len(e.Data))
	copy(data, e.Data)
	return Event{Data: data} // want `empty but not nil when it is copied from a nil Event.Data`
}

func Appended(e Event) Event {
	return Event{Data: append(json.RawMessage{}, e.Data...)} // want `copied from a nil Event.Data`
}

func AppendedToNil(e Event) Event { return Event{Data: append(json.RawMessage(nil), e.Data...)} }

func clone(m json.RawMessage) json.RawMessage {
	if m == nil {
		return nil
	}
	return append(json.RawMessage{}, m...)
}

func Guarded(e Event) Event { return Event{Data: clone(e.Data)} }

func Joined(chunks []string) Event {
	var all strings.Builder
	for _, chunk := range chunks {
		all.WriteString(chunk)
	}
	return Event{Data: json.RawMessage(all.String())} // want `empty but not nil when nothing was written`
}

func JoinedIfAny(chunks []string) (e Event) {
	if len(chunks) > 0 {
		var all strings.Builder
		for _, chunk := range chunks {
			all.WriteString(chunk)
		}
		e.Data = json.RawMessage(all.String())
	}
	return e
}
