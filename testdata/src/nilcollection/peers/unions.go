package peers

import (
	"encoding/json"
	"io"
	"net/http"
)

type joined struct{ Rooms []string }

type left struct{ Reason string }

type update struct {
	Action string
	Joined joined
	Left   left
}

type notice update

func Unions(out io.Writer, w http.ResponseWriter) {
	json.NewEncoder(out).Encode(update{Action: "ping"}) // want `unlikely: the message does not use the member`
	json.NewEncoder(out).Encode(notice{Action: "left", Left: left{}, Joined: joined{}}) // want `as \[\]string\{\}$`
}

func UnionInResponse(w http.ResponseWriter) {
	type away struct{ Rooms []string }
	json.NewEncoder(w).Encode(struct { // want `as \[\]string\{\}$`
		Action string
		Away   away
		Left   left
	}{Action: "ping"})
}

func PrintReply(out io.Writer, resp *http.Response) {
	var reply struct {
		Names []string `json:"names,omitempty"`
	}
	json.NewDecoder(resp.Body).Decode(&reply) // want `unlikely: the program only stores or forwards`
	json.NewEncoder(out).Encode(reply.Names)
}
