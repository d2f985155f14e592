//go:build go1.23

package titles

type Old struct {
	List []int `json:"list,omitzero"` // want `Go 1.23`
}
