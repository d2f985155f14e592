package omit

type Order struct {
	Note  *string        `json:"note" db:"note"` // want `Order.Note`
	Lines []int          `json:"lines"`          // want `Order.Lines`
	Attrs map[string]int `json:"attrs"`          // want `Order.Attrs`
}

type Span struct {
	From, To *int `json:""` // want `Span.From`
}

func (s Span) Open() bool { return s.To == nil }
