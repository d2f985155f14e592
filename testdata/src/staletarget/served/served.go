package served

import (
	"encoding/json"
	"fmt"
	"net/http"
)

var login, settings struct{ User string }

func Login(w http.ResponseWriter, r *http.Request) {
	json.NewDecoder(r.Body).Decode(&login) // want `login.User`
	fmt.Fprint(w, login.User)
}

func Store(w http.ResponseWriter, r *http.Request) {
	json.NewDecoder(r.Body).Decode(&settings)
	fmt.Fprint(w, settings.User)
}

func Owner() string { return settings.User }
