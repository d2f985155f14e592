package receiver

import (
	"encoding/json"
	"strconv"
	"sync"
)

type Grade int

func (g *Grade) MarshalJSON() ([]byte, error) { // want `Grade.MarshalJSON has a pointer receiver and is not called for Report.Grade, which is encoded by value, so it is sent as a bare number`
	return json.Marshal(strconv.Itoa(int(*g)))
}

type Money struct{ cents int }

func (m *Money) MarshalText() ([]byte, error) { // want `not called for Report.Prices, which is held in a map, so it is sent as {}`
	return []byte(m.text()), nil
}

func (m *Money) text() string { return strconv.Itoa(m.cents) }

// Copying this one would copy its lock.
type Counter struct {
	mu sync.Mutex
	N  int
}

func (c *Counter) MarshalJSON() ([]byte, error) { // want `is sent as its bare fields`
	c.mu.Lock()
	defer c.mu.Unlock()
	return json.Marshal(c.N)
}

// Each of these has an address wherever it is encoded.
type Listed int

func (*Listed) MarshalJSON() ([]byte, error) { return []byte("1"), nil }

type Inner struct{ Listed Listed }

type Report struct {
	Grade, Again Grade
	Prices       map[string]Money
	Counters     [1]Counter
	List         []Listed
	Pointer      *Listed
	Inners       map[string]*Inner
	Hidden       Listed `json:"-"`
	*Inner
}

func encode(r *Report, inner Inner) {
	json.Marshal(*r)
	json.Marshal(&inner)
}

type Copied struct{ Name string }

func (c Copied) UnmarshalJSON(data []byte) error { // want `Copied.UnmarshalJSON has a value receiver, so what it decodes is lost`
	return json.Unmarshal(data, &c.Name)
}

type Set map[string]bool

func (s Set) UnmarshalJSON(data []byte) error {
	s[string(data)] = true
	return nil
}

type Shared struct{ name *string }

func (s Shared) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &s.name) }
