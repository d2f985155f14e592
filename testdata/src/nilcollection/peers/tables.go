package peers

import (
	"encoding/json"
	"maps"
	"slices"
)

var (
	declared = []string{"a", "b"}
	filled   = map[string]int{}
	later    = map[string]int{}
	drained  = map[string]int{"a": 1}
)

func init() { filled["a"] = 1 }

func Add(name string) { later[name] = 1; delete(drained, name) }

func Tables() {
	var a, b []string
	var c []string // want `when .later. is empty`
	var d []string // want `when .drained. is empty`
	for _, name := range declared {
		a = append(a, name)
	}
	for name := range filled {
		b = append(b, name)
	}
	for name := range later {
		c = append(c, name)
	}
	for name := range drained {
		d = append(d, name)
	}
	json.Marshal(a)
	json.Marshal(b)
	json.Marshal(c)
	json.Marshal(d)
}

type (
	slots  map[string]map[int]bool
	groups map[string]map[string]bool
)

func (s slots) Open(name string) { s[name] = map[int]bool{} }

func (g groups) Join(name, member string) {
	if g[name] == nil {
		g[name] = map[string]bool{}
	}
	g[name][member] = true
}

func Nested(s slots, g groups) {
	for _, taken := range s {
		json.Marshal(slices.Sorted(maps.Keys(taken))) // want `slices.Sorted`
	}
	for _, members := range g {
		json.Marshal(slices.Sorted(maps.Keys(members)))
	}
}
