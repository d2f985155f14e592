//go:build go1.23

package old

type Order struct {
	Total int     `json:"total,omitempty"` // want `add omitzero`
	Note  *string `json:"note,omitempty"`  // want `use omitzero once Go 1.24 is required`
}
