package fixes

import (
	"encoding/json"
	"maps"
	"slices"
)

type inner struct {
	Index map[string]int `json:"index"`
}

type outer struct {
	Name  string   `json:"name"`
	Names []string `json:"names"`
	Inner inner    `json:"inner"`
}

func variables(in []int) {
	// The list of all of them.
	var a []int // want `.a. is sent as \[null\] when nothing is put in it`
	var (
		b map[int]bool // want `.b. is sent as \[null\] when nothing is put in it`
		n int
	)
	var c, unsent []int // want `.c. is sent as \[null\] when nothing is put in it`
	var d outer         // want `outer.Names is sent as \[\{"names":null\}\] when nothing is put in d.Names \(inner.Index too\)`
	json.Marshal([]any{a, b, c, d, n, len(unsent)})
}

func literals() {
	json.Marshal(outer{}) // want `outer.Names`
	json.Marshal(&outer{Name: "x"})
	json.Marshal(new(inner))                               // want `inner.Index`
	json.Marshal(outer{Names: []string{}, Inner: inner{}}) // want `inner.Index`
	json.Marshal(outer{
		Name: "x", // the name
	})
}

func early(text string) []string {
	if text == "" {
		return nil // want `this nil slice`
	}
	return []string{text}
}

func named(in []int) (out []int) { // want `.out. is sent as null when .in. is empty`
	// Keep the positive ones.
	for _, n := range in {
		out = append(out, n)
	}
	return out
}

func calls(text string, in []int, m map[string]int) {
	json.Marshal(early(text))
	json.Marshal(named(in))
	json.Marshal(slices.Collect(maps.Keys(m))) // want `slices.Collect`
	json.Marshal(slices.Sorted(maps.Keys(m)))  // want `slices.Sorted`
}

func tested(in []int) bool {
	var out []int // want `.out. is sent as null when .in. is empty`
	for _, n := range in {
		out = append(out, n)
	}
	json.Marshal(out)
	return out == nil
}
