package readers

import "encoding/json"

type Failure struct {
	Text string `json:"text"`
}

type (
	Paid struct {
		Why Failure `json:"why,omitempty"` // want `Paid.Why .*3 other places share this cause`
	}
	Refunded struct {
		Why Failure `json:"why,omitempty"`
	}
	Closed struct {
		Why Failure `json:"why,omitempty"`
	}
	Queried struct {
		Why Failure `json:"why,omitempty"`
	}
	Printed struct {
		Why Failure `json:"why,omitempty"` // want `Printed.Why .*omitzero$`
	}
)

func Print(p Printed) ([]byte, error) { return json.Marshal(p) }
