package helpers

import (
	"encoding/json"
	"errors"
)

func replyAsIs(v any) { json.Marshal(v) }

func replyWithText(v any) {
	if err, ok := v.(error); ok {
		v = err.Error()
	}
	json.Marshal(v)
}

func Refuse() {
	replyAsIs(errors.New("no")) // want `the error is sent as {}`
	replyWithText(errors.New("no"))
}
