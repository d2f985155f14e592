package fixes

import "encoding/json"

type Event struct {
	Note string `json:"note"`
	Next string `json:"next"`
}

func Fixed(lines [][]byte) {
	var e Event
	p := &Event{}
	m := make(map[string]int)
	var list []Event
	for _, line := range lines {
		if err := json.Unmarshal(line, &e); err != nil { // want `e is reused`
			return
		}
		json.Unmarshal(line, p)     // want `p is reused`
		json.Unmarshal(line, &m)    // want `m is reused`
		json.Unmarshal(line, &list) // want `list is reused`
		println(e.Note, p.Note, m["k"], list[0].Note)
	}
}

func StartsFilled(lines [][]byte) {
	e := Event{Note: "none"}
	for _, line := range lines {
		json.Unmarshal(line, &e) // want `e is reused`
		println(e.Note)
	}
}

func FeedsItself(fetch func(string) []byte) {
	var e Event
	for range 3 {
		json.Unmarshal(fetch(e.Next), &e) // want `e is reused`
		println(e.Note)
	}
}

func LastIsUsed(lines [][]byte) (notes []string, last Event) {
	var e Event
	for _, line := range lines {
		json.Unmarshal(line, &e) // want `e is reused`
		notes = append(notes, e.Note)
	}
	return notes, e
}

func InInterface(lines [][]byte) {
	var v any = &Event{}
	for _, line := range lines {
		json.Unmarshal(line, v) // want `v is reused`
		println(v.(*Event).Note)
	}
}
