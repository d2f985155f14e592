package app

import (
	"encoding/json"
	"net/http"

	"nilderef/peers/client"
)

type activity struct {
	Type     string       `json:"type"`
	State    string       `json:"state"`
	Member   *client.User `json:"member,omitempty"`
	Assignee *client.User `json:"assignee,omitempty"`
}

func Variants() {
	data, _ := client.Fetch("/activity")
	var a activity
	client.Parse(data, &a)
	if a.Type == "joined" {
		println(a.Member.Name) // want `unlikely: it takes an odd reply`
	}
	if a.State == "open" {
		println(a.Assignee.Name) // want `^a reply with .* first$`
	}
}

func VariantOfARequest(r *http.Request) {
	var a activity
	json.NewDecoder(r.Body).Decode(&a)
	if a.Type == "joined" {
		println(a.Member.Name) // want `^a request with .* first$`
	}
}

// A board is only in replies, and so are the lanes inside it.
type board struct{ lanes lanes }

func (b *board) UnmarshalJSON(data []byte) error {
	var raw struct {
		Lanes lanes  `json:"lanes"`
		Tags  labels `json:"tags"`
	}
	err := json.Unmarshal(data, &raw)
	b.lanes = raw.Lanes
	return err
}

type lanes []string

func (l *lanes) UnmarshalJSON(data []byte) error {
	var owners []*client.User
	err := json.Unmarshal(data, &owners)
	for _, owner := range owners {
		*l = append(*l, owner.Name) // want `unlikely: it takes an odd reply`
	}
	return err
}

// Requests have labels too.
type labels []string

func (l *labels) UnmarshalJSON(data []byte) error {
	var owners []*client.User
	err := json.Unmarshal(data, &owners)
	for _, owner := range owners {
		*l = append(*l, owner.Name) // want `^the JSON \[null\] .* first$`
	}
	return err
}

func Boards(r *http.Request, edited map[string]any) {
	data, _ := client.Fetch("/board")
	var b, converted board
	client.Parse(data, &b)
	text, _ := json.Marshal(edited)
	json.Unmarshal(text, &converted)
	var l labels
	json.NewDecoder(r.Body).Decode(&l)
}
