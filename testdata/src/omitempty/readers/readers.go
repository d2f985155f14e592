package readers

import (
	"bytes"
	"encoding/json"
	"net/http"
	"time"
)

type options struct {
	Depth int `json:"depth,omitempty"`
}

type request struct {
	Options options   `json:"options,omitempty"` // want `"options":\{\} .*unlikely: servers mostly take an empty object`
	Since   time.Time `json:"since,omitempty"`   // want `use omitzero$`
}

type response struct {
	Options options `json:"options,omitempty"` // want `"options":\{\} .*use omitzero$`
}

func Handle(w http.ResponseWriter) {
	body, _ := json.Marshal(request{})
	http.Post("/", "application/json", bytes.NewReader(body))
	json.NewEncoder(w).Encode(response{})
}
