package decoding

import "encoding/json"

type config struct {
	Retries int    `json:"retries"` // want `^config.Retries keeps its default, 3, under v1 on {"retries":null}, but is zeroed by v2; set it after decoding, or pass MergeWithLegacySemantics\(true\)$`
	Name    string `json:"name"`
}

func load(data []byte) {
	c := config{Retries: 3}
	json.Unmarshal(data, &c)
}

type account struct {
	Name string `json:"name"`
}

type store interface {
	Get(id int) (*account, error)
}

func update(s store, data []byte) {
	a, _ := s.Get(1)
	json.Unmarshal(data, a) // want `^a is filled before decoding, and keeps its values under v1 on {"name":null}, but v2 zeroes the member`
}

type event struct { // want `^event.Owner has no key in a tag, so that v1 fills it from "owner" too, but v2 only from "Owner" .*; the same goes for 2 more fields$`
	Owner, Group *string
	Tagged       string `json:"tagged"`
	Count        int    `json:",omitzero"`
}

type written struct{ Owner *string }

func handle(data []byte) {
	var e event
	json.Unmarshal(data, &e)
	json.Marshal(written{})
}
