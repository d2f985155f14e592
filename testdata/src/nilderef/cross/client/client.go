package client

import (
	"encoding/json"
	"errors"
)

type User struct {
	Name string `json:"name"`
}

type Reply struct {
	User   *User `json:"user"`
	Admin  *User `json:"admin"`
	Editor *User `json:"editor"`
	Guest  *User `json:"guest"`
}

func Fetch(data []byte) (*Reply, error) {
	var reply Reply
	if err := json.Unmarshal(data, &reply); err != nil {
		return nil, err
	}
	if reply.Admin == nil {
		return nil, errors.New("no admin")
	}
	return &reply, nil
}

func Into(data []byte, v any) error { return json.Unmarshal(data, v) }

func As[T any](data []byte) (v T, err error) {
	err = Into(data, &v)
	return v, err
}

func Greet(u *User) string { return u.Name }

func (r *Reply) HasGuest() bool { return r.Guest != nil }
