package titles

import "github.com/nulljsonlint/nulljsonlint/nulljson"

type T struct {
	Pair [2]int                    `json:"pair,omitempty"` // want `an array`
	Nick nulljson.Optional[string] `json:"nick"`           // want `add omitzero`
}
