// The settings say that this package is on v2.
package moved

type Order struct {
	Total int `json:"total,omitempty"`
}
