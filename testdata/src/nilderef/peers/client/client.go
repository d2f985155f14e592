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
