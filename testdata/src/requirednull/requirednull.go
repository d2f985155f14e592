package requirednull

import "encoding/json"

type Order struct {
	Lines   []int `json:"lines" validate:"required"` // want `Order.Lines is required, but is sent as null when it is nil`
	Checked []int `json:"checked" validate:"required"`
	Notes   []int `json:"notes"`
}

func Send(o Order) {
	if o.Checked != nil {
		json.Marshal(o)
	}
}
