package embedded

import (
	"encoding/json"
	"time"
)

// Nothing here encodes it, but it works in neither direction.
type Reading struct {
	time.Time `json:"at"` // want `Reading takes MarshalJSON from the embedded time.Time, so "celsius" is never sent; name the field`
	Celsius   float64     `json:"celsius"`
}

// The finding on Reading does for this one.
type Located struct {
	Reading
	Place string
}

type Base struct{ ID int }

func (b *Base) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &b.ID) }

type Decoded struct {
	Base    // want `Decoded takes UnmarshalJSON from the embedded Base, so "A" and 2 other members are never read`
	A, B, C int
}

type OnlyEncoded struct {
	Base
	A int `json:"a"`
}

type Wrapper struct {
	time.Time
	layout string
	Valid  bool `json:"-"`
}

type Own struct {
	time.Time
	Zone string `json:"zone"`
}

func (o Own) MarshalJSON() ([]byte, error) {
	type plain Own
	return json.Marshal(plain(o)) // want `plain takes MarshalJSON from the embedded time.Time, so "zone" is never sent; name the field$`
}

type Stepwise struct {
	Base
	Extra int
}

func (s *Stepwise) UnmarshalJSON(data []byte) error {
	type plain Stepwise
	if err := json.Unmarshal(data, (*plain)(s)); err != nil {
		return err
	}
	return json.Unmarshal(data, &struct{ Extra *int }{&s.Extra})
}

type NotJSON struct {
	time.Time
	Label string
}

func use(data []byte) {
	json.Marshal([]Located{})
	json.Marshal(OnlyEncoded{})
	json.Marshal(Wrapper{})
	json.Unmarshal(data, new([]Decoded))
}
