//go:build go1.23

package basic

import "time"

type Old struct {
	Pointer *int      `json:"pointer,omitzero"` // want `sent as "pointer":null when unset if built with Go 1.23, .* require Go 1.24, or use omitempty`
	List    []int     `json:"list,omitzero"`    // want `or use omitempty`
	Zero    time.Time `json:"zero,omitzero"`    // want `or use a pointer with omitempty`
	Empty   time.Time `json:"empty,omitempty"`  // want `use a pointer with omitempty, or require Go 1.24 and use omitzero`
	Covered []int     `json:"covered,omitempty,omitzero"`
}

// Here omitempty would drop the empty list.
type Cleared struct {
	List []int `json:"list,omitzero"` // want `Go 1.23`
}

var cleared = Cleared{List: []int{}}
