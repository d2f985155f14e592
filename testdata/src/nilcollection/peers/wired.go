package peers

import (
	"encoding/json"
	"net/http"

	"nilcollection/peers/transport"
)

type invitation struct {
	Text   string   `json:"text"`
	Guests []string `json:"guests"`
}

func RequestBehindAnInterface() {
	transport.ToServer("/").Send(invitation{Text: "a"}) // want `in the request that .*unlikely: servers mostly take null`
}

type receipt struct {
	Text  string   `json:"text"`
	Lines []string `json:"lines"`
}

func ResponseBehindAnInterface(w http.ResponseWriter) {
	transport.ToClient(w).Respond(receipt{Text: "a"}) // want `in the response of .*\{\}$`
}

func envelop(w http.ResponseWriter, data, meta map[string]any) {
	json.NewEncoder(w).Encode(map[string]any{"data": data, "meta": meta})
}

// Calls that pass nil for one key have one cause.
func Refuse(w http.ResponseWriter) {
	envelop(w, nil, map[string]any{}) // want `"data":null.*1 other place`
	envelop(w, nil, map[string]any{})
	envelop(w, map[string]any{}, nil) // want `"meta":null.*\{\}$`
}
