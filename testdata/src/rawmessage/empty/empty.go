package empty

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"strings"
)

type Relay struct {
	Body     json.RawMessage `json:"body"`
	Zero     json.RawMessage `json:"zero,omitzero"`
	Optional json.RawMessage `json:"optional,omitempty"`
	Hidden   json.RawMessage `json:"-"`
	Mended   json.RawMessage `json:"mended"`
}

func read(r io.ReadCloser) ([]byte, error) {
	defer r.Close()
	return io.ReadAll(r)
}

func relay(r io.ReadCloser) *Relay {
	body, _ := read(r)
	out := &Relay{Optional: body, Hidden: body}
	out.Body = body // want `Relay.Body is empty but not nil when there is nothing to read, which makes encoding fail`
	return out
}

func blank() Relay {
	return Relay{
		Body: json.RawMessage{},   // want `Relay.Body is empty but not nil, which`
		Zero: json.RawMessage(""), // want `Relay.Zero is empty`
	}
}

func wrap(text string) Relay {
	return Relay{Body: []byte(text)} // want `when it is given no bytes`
}

func ping() Relay { return wrap("") }

type row struct{ name, settings string }

func newRow(name string) row { return row{name: name} }

func (r row) relay() Relay {
	return Relay{Body: json.RawMessage(r.settings)} // want `when row.settings is empty`
}

func bare() {
	json.Marshal(json.RawMessage(os.Getenv("EXTRA"))) // want `the RawMessage is empty but not nil when the variable is not set`
}

func list(r io.Reader) {
	var all []json.RawMessage
	body, _ := io.ReadAll(r)
	all = append(all, body) // want `an element is empty`
	json.Marshal(all)
}

func buffered(r io.Reader) Relay {
	var buf bytes.Buffer
	buf.ReadFrom(r)
	return Relay{Body: buf.Bytes()} // want `when there is nothing to read`
}

func lines(text string) (all []Relay) {
	for _, line := range strings.Split(text, "\n") {
		all = append(all, Relay{Body: []byte(line)}) // want `after the last line end`
	}
	return all
}

type entry struct{ body []byte }

func newEntry(r io.Reader) (e entry) {
	e.body, _ = io.ReadAll(r)
	return e
}

func (e entry) relay(labels map[string]string) Relay {
	return Relay{
		Body: e.body,                  // want `when entry.body is empty`
		Zero: []byte(labels["extra"]), // want `when the key is missing`
	}
}
