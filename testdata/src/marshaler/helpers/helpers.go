package helpers

import (
	"encoding/json"
	"errors"
)

func send(v any) { json.Marshal(v) }

func sendAddress[T any](v T) { json.Marshal(&v) }

func into(data []byte, v any) error { return json.Unmarshal(data, v) }

func member(data []byte, key string, v any) error {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(data, &members); err != nil {
		return err
	}
	return json.Unmarshal(members[key], v)
}

type Whole struct{ N int }

func (w *Whole) UnmarshalJSON(data []byte) error {
	return into(data, w) // want `Whole.UnmarshalJSON calls itself`
}

func (w Whole) MarshalJSON() ([]byte, error) {
	return json.Marshal(map[string]any{"whole": w}) // want `Whole.MarshalJSON calls itself`
}

type Part struct{ Next *Part }

func (p *Part) UnmarshalJSON(data []byte) error { return member(data, "next", &p.Next) }

type Boxed int

func (*Boxed) MarshalJSON() ([]byte, error) { return []byte("1"), nil } // want `not called for a value that is encoded by value`

type Addressed int

func (*Addressed) MarshalJSON() ([]byte, error) { return []byte("1"), nil }

type Problem struct{ Code int }

func (*Problem) Error() string { return "problem" }

func check() error { return &Problem{} }

func use(err, sorted error) {
	send([]any{Boxed(1)})
	sendAddress(Addressed(1))
	send(map[string]any{"error": err}) // want `the error is sent as "error":{}`
	send(check())
	if errors.As(sorted, new(*Problem)) {
		send(sorted)
	}
}

type union struct {
	isError bool
	content any
}

func (u union) text() string { return "" }

func show(u union) {
	if u.isError {
		send(u.text())
		return
	}
	send(u.content)
}

func showError(err error) { show(union{isError: true, content: err}) }
