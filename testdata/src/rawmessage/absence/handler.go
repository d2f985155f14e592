package absence

import (
	"encoding/json"
	"net/http"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	var in struct{ Value, Hint json.RawMessage }
	json.NewDecoder(r.Body).Decode(&in)
	if len(in.Value) == 0 { // want `Value .* lets it through as a value`
		http.Error(w, "value is required", http.StatusBadRequest)
		return
	}
	if len(in.Hint) == 0 {
		w.WriteHeader(http.StatusNoContent)
		return
	}
	w.WriteHeader(http.StatusAccepted)
}
