//go:build go1.23

package old

type Order struct {
	Lines []int `json:"lines"` // want `Order.Lines .*add omitempty`
}
