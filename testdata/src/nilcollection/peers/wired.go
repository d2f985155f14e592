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

func FilesOfAnotherPackage() {
	transport.SaveToken(transport.Token{})   // want `unlikely: only the program itself`
	transport.SaveReport(transport.Report{}) // want `in the file that .*\{\}$`
}

func Batches(w http.ResponseWriter, all []string) {
	for i := 0; i < len(all); i += 100 {
		var batch, rest []string // want `^.rest. is sent as null`
		for j := i; j < min(i+100, len(all)); j++ {
			batch = append(batch, all[j])
		}
		for j := i + 1; j < min(i+100, len(all)); j++ {
			rest = append(rest, all[j])
		}
		json.NewEncoder(w).Encode(batch)
		json.NewEncoder(w).Encode(rest)
	}
}
