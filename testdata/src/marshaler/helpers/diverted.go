package helpers

import (
	"encoding/json"
	"io"
)

type streamed struct{ rows []int }

type logged struct{ rows []int }

func reply(w io.Writer, payload any) {
	switch p := payload.(type) {
	case streamed:
		json.NewEncoder(w).Encode(p.rows)
		return
	case logged:
		println(len(p.rows))
	}
	json.NewEncoder(w).Encode(payload)
}

func Diverted(w io.Writer, rows []int) {
	reply(w, streamed{rows})
	reply(w, logged{rows}) // want `logged is sent as \{\}`
}
