//go:build go1.23

package old

import "encoding/json"

// Before omitzero, this tag is how nil is left out.
type patch struct {
	Tags []string `json:"tags,omitempty"`
}

func Send() { json.Marshal(patch{Tags: []string{}}) }
