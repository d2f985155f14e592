package fixes

import (
	"encoding/json"
)

type notePatch struct {
	Note *string `json:"note"` // want `notePatch.Note`
}

func Apply(data []byte, note *string) {
	var p notePatch
	json.Unmarshal(data, &p)
	if p.Note != nil {
		*note = *p.Note
	}
}
