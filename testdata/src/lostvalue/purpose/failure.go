package purpose

import "encoding/json"

type verdict struct {
	Passed bool   `json:"passed,omitempty"`
	Error  string `json:"error,omitempty"`
}

type rating struct {
	Passed bool   `json:"passed,omitempty"` // want `rating.Passed is set to false`
	Note   string `json:"note,omitempty"`
}

func Refuse(why string) {
	json.Marshal(verdict{Passed: false, Error: why})
	json.Marshal(rating{Passed: false, Note: why})
}
