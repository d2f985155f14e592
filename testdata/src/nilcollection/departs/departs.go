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

type Event struct {
	Name string   `json:"name"`
	Tags []string `json:"tags"`
}

type Job struct {
	Name  string   `json:"name"`
	Steps []string `json:"steps"`
}

type Status struct {
	Name   string          `json:"name"`
	Checks map[string]bool `json:"checks"`
}

type Conn interface{ Send(any) }

func Stored(names func(func(string) bool)) *Reply {
	return &Reply{Roots: slices.Collect(names)} // want `Reply.Roots encodes as "roots":null when slices.Collect finds nothing`
}

func LeftOut(name string) Reply {
	return Reply{Name: name} // want `Reply.Roots encodes as "roots":null because this literal leaves it out`
}

func sentOn(conn Conn, name string) {
	conn.Send(Event{Name: name}) // want `Event.Tags encodes as`
}

func queued(queue chan<- Job, name string) {
	queue <- Job{Name: name} // want `Job.Steps encodes as`
}

func Filled(names []string, reply *Reply) error {
	var roots []string // want `Reply.Roots encodes as "roots":null when .names. is empty`
	for _, name := range names {
		roots = append(roots, name)
	}
	reply.Roots = roots
	return nil
}

var handlers = map[string]func() any{"roots": handler}

func handler() any {
	return Status{Name: "x"} // want `Status.Checks encodes as`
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

func (r Reply) Clone() Reply {
	r.Roots = append([]string(nil), r.Roots...)
	return r
}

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
