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

func RefuseEach(a, b, c, d error) {
	replyAsIs(a) // want `the error is sent as {}.*3 other places`
	replyAsIs(b)
	replyAsIs(c)
	replyAsIs(d)
}
