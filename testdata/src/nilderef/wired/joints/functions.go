package joints

import (
	"encoding/json"
	"errors"
	"net/http"
)

type User struct {
	Name string `json:"name"`
}

type Command struct {
	Verb  string `json:"verb"`
	Owner *User  `json:"owner"`
}

type Table struct{ handlers map[string]func(*Command) string }

func NewTable() *Table {
	t := &Table{handlers: map[string]func(*Command) string{}}
	t.handlers["greet"] = greet
	t.handlers["wave"] = wave
	return t
}

func greet(c *Command) string {
	return c.Owner.Name // want `a request with \{\} or \{"owner":null\} panics here: c.Owner is nil`
}

func wave(c *Command) string {
	if c.Owner == nil {
		return ""
	}
	return c.Owner.Name
}

// notInTheTable has the type of a handler, and is never stored.
func notInTheTable(c *Command) string { return c.Owner.Name }

func (t *Table) Serve(r *http.Request) string {
	var c Command
	if json.NewDecoder(r.Body).Decode(&c) != nil {
		return ""
	}
	return t.handlers[c.Verb](&c)
}

type Order struct {
	Buyer *User `json:"buyer"`
}

type orderHandler func(Order) error

func logged(next orderHandler) orderHandler {
	return func(o Order) error { return next(o) }
}

func ship(o Order) error {
	return errors.New(o.Buyer.Name) // want `the JSON \{\} or \{"buyer":null\} panics here: o.Buyer is nil`
}

var shipping = logged(ship)

func Ship(body []byte) error {
	var o Order
	if err := json.Unmarshal(body, &o); err != nil {
		return err
	}
	return shipping(o)
}

type Refund struct {
	Payee *User `json:"payee"`
}

type refundHandler func(Refund) error

func validated(next refundHandler) refundHandler {
	return func(r Refund) error {
		if r.Payee == nil {
			return errors.New("no payee")
		}
		return next(r)
	}
}

func pay(r Refund) error { return errors.New(r.Payee.Name) }

var paying = validated(pay)

func Pay(body []byte) error {
	var r Refund
	if err := json.Unmarshal(body, &r); err != nil {
		return err
	}
	return paying(r)
}

type Invite struct {
	Guest *User `json:"guest"`
}

func adapt[T any](handle func(T) string) func([]byte) string {
	return func(body []byte) string {
		var v T
		if json.Unmarshal(body, &v) != nil {
			return ""
		}
		return handle(v)
	}
}

var Routes = map[string]func([]byte) string{
	"invite": adapt(func(i Invite) string {
		return i.Guest.Name // want `the JSON \{\} or \{"guest":null\} panics here: i.Guest is nil`
	}),
}
