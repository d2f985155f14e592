package departs

import "encoding/json"

type Action struct {
	Name   string            `json:"name"`
	Fields map[string]string `json:"fields"`
}

type Registry struct{ actions map[string]Action }

func (r *Registry) Describe() ([]byte, error) { return json.Marshal(r.actions) }

func (r *Registry) Add(a Action) { r.actions[a.Name] = a }

func addPing(r *Registry) {
	r.Add(Action{Name: "ping"}) // want `Action.Fields encodes as "fields":null`
}

// Everything from here on is correct.

type Listing struct {
	Names []string `json:"names"`
	Total int      `json:"total"`
}

func List(all []string) Listing {
	var names []string
	for _, name := range all {
		names = append(names, name)
	}
	return Listing{Names: names, Total: len(names)}
}

func show(all []string) {
	if listing := List(all); listing.Total > 0 {
		json.Marshal(listing)
	}
}

type Notice struct {
	Text string   `json:"text"`
	To   []string `json:"to"`
}

func NewNotice(text string) *Notice { return &Notice{Text: text} }

func (n *Notice) Prepare() {
	if len(n.To) == 0 {
		n.To = []string{}
	}
}

type cached struct {
	Key  string   `json:"key"`
	Hits []string `json:"hits"`
}

var cache = map[string]cached{}

func remember(key string) { cache[key] = cached{Key: key} }
