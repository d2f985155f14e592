package departs

import (
	"encoding/json"
	"errors"
	"slices"
)

type Reply struct {
	Name  string   `json:"name"`
	Roots []string `json:"roots"`
}

type Conn interface{ Send(any) }

func Stored(names func(func(string) bool)) *Reply {
	return &Reply{Roots: slices.Collect(names)} // want `Reply.Roots encodes as "roots":null when slices.Collect finds nothing`
}

func LeftOut(name string) Reply {
	return Reply{Name: name} // want `Reply.Roots encodes as "roots":null because this literal leaves it out`
}

func sentOn(conn Conn, name string) {
	conn.Send(Reply{Name: name}) // want `Reply.Roots encodes as`
}

func queued(queue chan<- Reply, name string) {
	queue <- Reply{Name: name} // want `Reply.Roots encodes as`
}

func Filled(names []string, reply *Reply) error {
	var roots []string // want `Reply.Roots encodes as "roots":null when names is empty`
	for _, name := range names {
		roots = append(roots, name)
	}
	reply.Roots = roots
	return nil
}

var handlers = map[string]func() any{"roots": handler}

func handler() any {
	return Reply{Name: "x"} // want `Reply.Roots encodes as`
}

// Everything from here on is correct.

func base(name string) Reply { return Reply{Name: name} }

func Completed(name string) Reply {
	reply := base(name)
	reply.Roots = []string{}
	return reply
}

func Failed(name string) (Reply, error) { return Reply{Name: name}, errors.New("failed") }

func Blank() *Reply { return &Reply{} }

func (r *Reply) Reset() { r.Roots = nil }

type Request struct {
	Name  string   `json:"name"`
	Paths []string `json:"paths"`
}

func DefaultRequest() Request { return Request{Name: "default"} }

func Parse(text []byte) (request Request, err error) { return request, json.Unmarshal(text, &request) }

type Row struct {
	ID   int      `json:"id" db:"id"`
	Tags []string `json:"tags" db:"tags"`
}

func saved(conn Conn) { conn.Send(Row{ID: 1}) }

type Untagged struct {
	Name  string
	Roots []string
}

func NotJSON() Untagged { return Untagged{Name: "x"} }
