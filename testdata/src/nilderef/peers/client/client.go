package client

import (
	"encoding/json"
	"io"
	"net/http"
)

type User struct {
	Name string `json:"name"`
}

func Fetch(url string) ([]byte, error) {
	resp, err := http.Get(url)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	return io.ReadAll(resp.Body)
}

func Parse(data []byte, into any) error { return json.Unmarshal(data, into) }

func Users(url string) (users []*User, err error) {
	data, err := Fetch(url)
	if err != nil {
		return nil, err
	}
	err = Parse(data, &users)
	return users, err
}

// An API is a decoder whose callers see no text.
type API interface {
	Get(path string, into any) error
}

type remote struct{ base string }

func NewAPI(base string) API { return remote{base} }

func (r remote) Get(path string, into any) error {
	data, err := Fetch(r.base + path)
	if err != nil {
		return err
	}
	return Parse(data, into)
}

// A Source has a second implementation, whose text may be anyone's.
type Source interface {
	Load(path string, into any) error
}

type piped struct{ from io.Reader }

func NewSource(base string, from io.Reader) Source {
	if from != nil {
		return piped{from}
	}
	return remote{base}
}

func (r remote) Load(path string, into any) error { return r.Get(path, into) }

func (p piped) Load(_ string, into any) error { return json.NewDecoder(p.from).Decode(into) }
