package fixes

import "encoding/json"

type patch struct {
	Tags   []string `json:"tags,omitempty"`   // want `patch.Tags`
	Paused bool     `json:"paused,omitempty"` // want `patch.Paused`
}

type switchPatch struct {
	On bool `json:"on,omitempty"` // want `switchPatch.On`
}

func Send() {
	json.Marshal(patch{Tags: []string{}})
	json.Marshal(patch{Paused: false})
	json.Marshal(switchPatch{On: false})
}
