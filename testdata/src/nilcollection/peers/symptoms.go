package peers

import (
	"encoding/json"
	"net/http"
)

type verdict struct {
	Reason string   `json:"reason"`
	Rules  []string `json:"rules"`
}

func matching(all []string, host string) verdict {
	if host == "" {
		return verdict{Reason: "no host"} // want `verdict.Rules .*1 other place shares this cause`
	}
	var rules []string
	for _, rule := range all {
		if rule == host {
			rules = append(rules, rule)
		}
	}
	return verdict{Rules: rules}
}

func Check(w http.ResponseWriter, all []string, host string) {
	json.NewEncoder(w).Encode(matching(all, host))
}

// The same member of another response is a fault of its own.
func CheckNothing(w http.ResponseWriter, all []string) {
	var rules []string // want `verdict.Rules .*\{\}$`
	rules = append(rules, all...)
	json.NewEncoder(w).Encode(verdict{Rules: rules})
}

type macro struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

func Rename(text []byte) ([]byte, error) {
	var m macro
	json.Unmarshal(text, &m) // want `unlikely: the program only stores or forwards`
	m.Name = "renamed"
	return json.Marshal(m)
}

func RenameRequested(r *http.Request) ([]byte, error) {
	var m macro
	json.NewDecoder(r.Body).Decode(&m) // want `after decoding$`
	m.Name = "renamed"
	return json.Marshal(m)
}

type storedMacro struct {
	Values []string `json:"values,omitempty"`
}

func Restate(stored storedMacro) ([]byte, error) {
	text, _ := json.Marshal(stored)
	var m macro
	json.Unmarshal(text, &m) // want `after decoding$`
	return json.Marshal(m)
}
