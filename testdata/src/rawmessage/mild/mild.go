package mild

import (
	"encoding/json"
	"errors"
)

type Call struct {
	Params json.RawMessage `json:"params"`
	Body   json.RawMessage `json:"body"`
}

type params struct{ Name string }

func Decoded(c Call) (string, error) {
	var p params
	if c.Params == nil { // want `unlikely: null is then decoded as \{\} would be`
		return "", errors.New("no params")
	}
	err := json.Unmarshal(c.Params, &p)
	return p.Name, err
}

func Kept(c Call, store func([]byte)) error {
	if c.Body == nil { // want `lets it through as a value; test for "null" too$`
		return errors.New("no body")
	}
	store(c.Body)
	return nil
}
