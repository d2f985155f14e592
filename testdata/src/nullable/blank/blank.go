package blank

type Order struct {
	Note  *string        `json:"note"`  // want `Order.Note`
	Lines []int          `json:"lines"` // want `Order.Lines`
	Attrs map[string]int `json:"attrs"` // want `Order.Attrs`
	Extra any            `json:"extra"` // want `Order.Extra`
}
