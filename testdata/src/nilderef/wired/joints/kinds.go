package joints

import (
	"encoding/json"
	"errors"
)

type Event struct {
	Type   string `json:"type"`
	Joined *User  `json:"joined"`
	Left   *User  `json:"left"`
}

// parse checks the payload of one type, and forgets the other.
func parse(body []byte) (Event, error) {
	var e Event
	if err := json.Unmarshal(body, &e); err != nil {
		return Event{}, err
	}
	if e.Type == "joined" && e.Joined == nil {
		return Event{}, errors.New("no payload")
	}
	return e, nil
}

type Log struct{ events []Event }

func (l *Log) Add(e Event) { l.events = append(l.events, e) }

func (l *Log) Print() {
	for _, e := range l.events {
		switch e.Type {
		case "joined":
			println(e.Joined.Name)
		case "left":
			println(e.Left.Name) // want `the JSON \{\} or \{"left":null\} panics here: e.Left is nil`
		}
	}
}

func Replay(bodies [][]byte) {
	var l Log
	for _, body := range bodies {
		if e, err := parse(body); err == nil {
			l.Add(e)
		}
	}
	l.Print()
}
