package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"
)

type (
	Octet    byte
	Interval time.Duration
	Level    int
	Sentinel int
	Secret   string
	Upper    string
	Point    struct{ x, y int }
	Hidden   struct{ n int }
	Plain    struct{ P int }
	Maybe    struct {
		n     int
		valid bool
	}
)

func (l Level) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "level %d", int(l)), nil }
func (s Sentinel) IsZero() bool              { return s < 0 }
func (Secret) MarshalJSON() ([]byte, error)  { return []byte(`"***"`), nil }
func (u Upper) MarshalJSON() ([]byte, error) { return json.Marshal(strings.ToUpper(string(u))) }
func (p Point) MarshalJSON() ([]byte, error) { return json.Marshal([2]int{p.x, p.y}) }

func (m Maybe) MarshalJSON() ([]byte, error) {
	if !m.valid {
		return []byte("null"), nil
	}
	return json.Marshal(m.n)
}
