package absence

import (
	"encoding/json"
	"errors"
)

type Call struct {
	Method  string          `json:"method"`
	ID      json.RawMessage `json:"id"`
	Args    json.RawMessage `json:"args"`
	Options json.RawMessage `json:"options"`
	Limit   json.RawMessage `json:"limit"`
	Echo    json.RawMessage `json:"echo"`
	Owner   json.RawMessage `json:"owner"`
	Peer    json.RawMessage `json:"peer"`
	Doc     json.RawMessage `json:"doc"`
	Result  json.RawMessage `json:"result"`
}

type User struct{ Name string }

func parse(data []byte) (c Call, err error) { return c, json.Unmarshal(data, &c) }

func (c Call) WantsReply() bool {
	return c.Method != "" && len(c.ID) > 0 // want `Call.ID .* counts it as present`
}

func Forward(c Call) ([]byte, error) {
	if len(c.Args) == 0 { // want `Call.Args .* keeps it in place of the default`
		c.Args = json.RawMessage("{}")
	}
	if len(c.Echo) == 0 {
		c.Echo = json.RawMessage("null")
	}
	return json.Marshal(c)
}

func orObject(m json.RawMessage) json.RawMessage {
	if len(m) == 0 {
		return json.RawMessage("{}")
	}
	return m
}

func Options(c Call) (u User, err error) { return u, json.Unmarshal(orObject(c.Options), &u) }

func Limit(c Call) (n int, err error) {
	limit := c.Limit
	if len(limit) == 0 { // want `Call.Limit .* keeps it in place of the default`
		limit = json.RawMessage("20")
	}
	return n, json.Unmarshal(limit, &n)
}

type Repo struct{ Owner, Peer *User }

func (r *Repo) Fill(c Call) {
	if len(c.Owner) > 0 { // want `Call.Owner .* to become a blank value`
		r.Owner = new(User)
		json.Unmarshal(c.Owner, r.Owner)
	}
	if len(c.Peer) > 0 {
		json.Unmarshal(c.Peer, &r.Peer)
	}
}

func Users(calls []Call) (users []User) {
	for _, c := range calls {
		if len(c.Doc) == 0 { // want `Call.Doc .* to become a blank value`
			continue
		}
		var u User
		json.Unmarshal(c.Doc, &u)
		users = append(users, u)
	}
	return users
}

var errNotFound = errors.New("not found")

func result(data []byte) (json.RawMessage, error) {
	c, err := parse(data)
	return c.Result, err
}

func FromHelper(data []byte, into any) error {
	m, _ := result(data)
	if len(m) == 0 { // want `Call.Result .* lets it through`
		return errNotFound
	}
	return json.Unmarshal(m, into)
}

func Whole(data []byte, into any) error {
	var m json.RawMessage
	json.Unmarshal(data, &m)
	if len(m) == 0 { // want `^m holds the four bytes null after decoding null,`
		return errNotFound
	}
	return json.Unmarshal(m, into)
}

func WholeAndCompared(data []byte, into any) error {
	var m json.RawMessage
	json.Unmarshal(data, &m)
	if len(m) == 0 || string(m) == "null" {
		return errNotFound
	}
	return json.Unmarshal(m, into)
}
