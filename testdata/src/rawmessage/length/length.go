package length

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

type Reply struct {
	Data, Error, Extra, Limit, Item, Passed    json.RawMessage
	Skipped, Compared, Helped, Checked, Banned json.RawMessage
}

func decode(data []byte) (r Reply, err error) { return r, json.Unmarshal(data, &r) }

var errMissing = errors.New("missing")

func (r *Reply) into(v *int, strict bool) error {
	if len(r.Error) > 0 { // want `Reply.Error holds the four bytes null after decoding {"Error":null}, so this test takes it for an error`
		return fmt.Errorf("refused: %s", r.Error)
	}
	if strict && len(r.Data) == 0 { // want `Reply.Data .* lets it through as a value`
		return errMissing
	}
	return json.Unmarshal(r.Data, v)
}

func (r *Reply) again() (json.RawMessage, error) {
	if r.Data == nil {
		return nil, errMissing
	}
	return r.Data, nil
}

func (r Reply) HasExtra() bool { return len(r.Extra) != 0 } // want `counts it as present`

func (r Reply) limit() (n int) {
	if len(r.Limit) < 1 { // want `Reply.Limit`
		return 20
	}
	json.Unmarshal(r.Limit, &n)
	return n
}

type item struct{ ID int }

func (r Reply) item() *item {
	if len(r.Item) == 0 { // want `Reply.Item`
		return nil
	}
	var it item
	json.Unmarshal(r.Item, &it)
	return &it
}

func required(raw json.RawMessage) error {
	if len(raw) == 0 { // want `Reply.Passed`
		return errMissing
	}
	return nil
}

func (r Reply) passed() error { return required(r.Passed) }

func member(data []byte) error {
	var members map[string]json.RawMessage
	json.Unmarshal(data, &members)
	if len(members["id"]) == 0 { // want `the member "id" holds the four bytes null after decoding {"id":null}`
		return errMissing
	}
	return nil
}

func (r Reply) skipped(v *item) error {
	if len(r.Skipped) == 0 {
		return nil
	}
	return json.Unmarshal(r.Skipped, v)
}

func isNull(raw []byte) bool { return bytes.Equal(bytes.TrimSpace(raw), []byte("null")) }

func (r Reply) aware() error {
	if len(r.Compared) == 0 || len(r.Helped) == 0 {
		return errMissing
	}
	if string(r.Compared) == "null" || isNull(r.Helped) {
		return errors.New("cleared")
	}
	return nil
}

func (r Reply) checked() error {
	if len(r.Checked) == 0 {
		return errMissing
	}
	var it item
	if err := json.Unmarshal(r.Checked, &it); err != nil {
		return err
	}
	if it.ID == 0 {
		return errMissing
	}
	return nil
}

func (r Reply) banned() error {
	if len(r.Banned) > 0 {
		return errors.New("this member is not allowed")
	}
	return nil
}

// This one is built here and never decoded.
type Request struct {
	Params json.RawMessage `json:"params"`
}

func send(params []byte) error {
	r := Request{Params: params}
	if len(r.Params) == 0 {
		return errMissing
	}
	return nil
}
