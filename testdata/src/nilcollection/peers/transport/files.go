package transport

import (
	"encoding/json"
	"os"
)

type Token struct {
	Scopes []string `json:"scopes"`
}

func SaveToken(t Token) {
	data, _ := json.Marshal(t)
	os.WriteFile("token.json", data, 0o600)
}

func LoadToken() (t Token) {
	data, _ := os.ReadFile("token.json")
	json.Unmarshal(data, &t)
	return t
}

type Report struct {
	Lines []string `json:"lines"`
}

func SaveReport(r Report) {
	data, _ := json.Marshal(r)
	os.WriteFile("report.json", data, 0o600)
}
