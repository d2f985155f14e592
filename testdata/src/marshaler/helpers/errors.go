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
	json.Marshal(a) // want `the error is sent as {}.*3 other places`
	json.Marshal(b)
	json.Marshal(c)
	json.Marshal(d)
}

// The status decides which branch an error takes.
func replyByStatus(args ...any) {
	status, v := 200, args[0]
	if len(args) > 1 {
		status, v = args[0].(int), args[1]
	}
	if status == 200 {
		json.Marshal(v)
	} else if err, ok := v.(error); ok {
		json.Marshal(err.Error())
	}
}

func replyAnyhow(args ...any) {
	status, v := 200, args[0]
	if len(args) > 1 {
		status, v = args[0].(int), args[1]
	}
	if status != 204 {
		json.Marshal(v)
	}
}

func ByStatus(err error) { replyByStatus(400, err) }

func First(err error)  { replyAnyhow(400, err) } // want `the error is sent as {}.*3 other places`
func Second(err error) { replyAnyhow(401, err) }
func Third(err error)  { replyAnyhow(403, err) }
func Fourth(err error) { replyAnyhow(404, err) }
