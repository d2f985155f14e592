package dialect

type Order struct {
	Lines []int          `json:"lines"`
	Attrs map[string]int `json:"attrs"`
	Note  *string        `json:"note"` // want `Order.Note`
}
