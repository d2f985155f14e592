package app

import (
	"encoding/json"
	"net/http"

	"nilderef/peers/client"
)

type reservation struct {
	Holder *client.User `json:"holder"`
	Backup *client.User `json:"backup"`
}

func Reserve(keep func([]byte), holder *client.User) {
	text, _ := json.Marshal(reservation{Holder: holder})
	keep(text)
}

func Resume(text []byte) {
	var r reservation
	json.Unmarshal(text, &r)
	println(r.Holder.Name) // want `unlikely: the program writes this JSON itself`
	println(r.Backup.Name) // want `r.Backup is nil; test it for nil first$`
}

func Import(req *http.Request) {
	var r reservation
	json.NewDecoder(req.Body).Decode(&r)
	println(r.Holder.Name) // want `^a request with .* first$`
}

type settings struct {
	Admin   *client.User `json:"admin"`
	Auditor *client.User `json:"auditor"`
}

var Loaded, Posted settings

func LoadSettings(text []byte) { json.Unmarshal(text, &Loaded) }

func PostSettings(req *http.Request) { json.NewDecoder(req.Body).Decode(&Posted) }

func AdminOfLoaded() string   { return Loaded.Admin.Name } // want `Loaded.Admin is nil.*1 other place shares this cause`
func AuditorOfLoaded() string { return Loaded.Auditor.Name }
func AdminOfPosted() string   { return Posted.Admin.Name }   // want `Posted.Admin is nil.* first$`
func AuditorOfPosted() string { return Posted.Auditor.Name } // want `Posted.Auditor is nil.* first$`
