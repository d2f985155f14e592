//go:build go1.27 && goexperiment.jsonv2

package jsonv2

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A sample is a type with the values on which the two versions could differ.
type sample struct {
	typ    string
	values []string
	// holds names the generated struct inside the type, if there is one.
	holds string
}

// The named types among these are declared in testdata/encode/types.go.
var leaves = []sample{
	{typ: "bool", values: []string{"false", "true"}},
	{typ: "int", values: []string{"0", "7"}},
	{typ: "uint8", values: []string{"0", "7"}},
	{typ: "float64", values: []string{"0", "1.5"}},
	{typ: "string", values: []string{`""`, `"s"`}},
	{typ: "[]byte", values: []string{"nil", "[]byte{}", "[]byte{1}"}},
	{typ: "[]Octet", values: []string{"nil", "[]Octet{}", "[]Octet{1}"}},
	{typ: "[2]byte", values: []string{"[2]byte{}", "[2]byte{1}"}},
	{typ: "[0]int", values: []string{"[0]int{}"}},
	{typ: "any", values: []string{"nil", `""`, "0", "[]int{}", "(*int)(nil)", "map[string]int{}"}},
	{typ: "error", values: []string{"nil", `errors.New("e")`}},
	{typ: "json.Number", values: []string{`""`, `"1"`}},
	{typ: "json.RawMessage", values: []string{"nil", `json.RawMessage("null")`, `json.RawMessage("{}")`, `json.RawMessage("1")`}},
	{typ: "time.Time", values: []string{"time.Time{}", "time.Unix(1, 0).UTC()"}},
	{typ: "time.Duration", values: []string{"0", "time.Second"}},
	{typ: "Interval", values: []string{"0", "5"}},
	{typ: "Level", values: []string{"0", "1"}},
	{typ: "Sentinel", values: []string{"0", "-1", "3"}},
	{typ: "Secret", values: []string{`""`, `"s"`}},
	{typ: "Upper", values: []string{`""`, `"s"`}},
	{typ: "Maybe", values: []string{"Maybe{}", "Maybe{1, true}", "Maybe{1, false}"}},
	{typ: "Point", values: []string{"Point{}", "Point{1, 2}"}},
	{typ: "Hidden", values: []string{"Hidden{}", "Hidden{1}"}},
	{typ: "struct{}", values: []string{"struct{}{}"}},
}

var (
	usualOptions = []string{"", ",omitempty", ",omitempty", ",omitempty", ",omitzero", ",omitempty,omitzero"}
	oddOptions   = []string{",string", ",string,omitempty", ",", ",omitempty,", ",omitEmpty", ",omit_empty", ", omitempty", ",omitempty,omitempty", ",optional"}
	// A struct may have one more field, which one of its values sets.
	companions = []struct{ declaration, set string }{
		{"N int `json:\"n\"`", "N: 1"},
		{"S string `json:\"s,omitempty\"`", `S: "s"`},
		{"Skipped time.Duration `json:\"-\"`", "Skipped: 1"},
		{"hidden int", "hidden: 1"},
		{"hidden int `json:\"hidden\"`", "hidden: 1"},
		{"Hidden", "Hidden: Hidden{1}"},
		{"Interval", "Interval: 1"},
		{"*Plain `json:\",omitempty\"`", "Plain: &Plain{}"},
		{"Plain `json:\",inline\"`", "Plain: Plain{1}"},
	}
)

// A generator writes struct types whose field F is drawn at random.
type generator struct {
	*rand.Rand

	source  strings.Builder
	structs []generated
}

type generated struct {
	sample

	declaration string
	// inner names the generated struct that F holds, if any.
	inner string
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

func (g *generator) newStruct(depth int) sample {
	of, options, companion := g.newType(depth), pick(g, usualOptions), ""
	if g.IntN(6) == 0 {
		options = pick(g, oddOptions)
	}
	if g.IntN(4) == 0 {
		other := pick(g, companions)
		companion, of.values = "; "+other.declaration, append(slices.Clip(of.values), of.values[0]+", "+other.set)
	}
	name := fmt.Sprintf("%s%d", pick(g, []string{"T", "t"}), len(g.structs))
	made := generated{sample: sample{typ: name, holds: name}, inner: of.holds}
	made.declaration = fmt.Sprintf("type %s struct { F %s `json:\"f%s\"`%s }", name, of.typ, options, companion)
	for _, value := range of.values {
		made.values = append(made.values, fmt.Sprintf("%s{F: %s}", name, value))
	}
	g.structs = append(g.structs, made)
	fmt.Fprintf(&g.source, "\n%s\n\nfunc init() {\n", made.declaration)
	for _, value := range made.values {
		fmt.Fprintf(&g.source, "\ttry(%q, %s)\n", name, value)
	}
	g.source.WriteString("}\n")
	return made.sample
}

// newType makes no nil list but a field's own, or the one that it points to:
// the others cannot say that their null is meant, and are faults under v1.
func (g *generator) newType(depth int) sample {
	choice := g.IntN(12)
	if depth == 0 || choice < 5 {
		return pick(g, leaves)
	}
	if choice < 7 {
		return g.newStruct(depth - 1)
	}
	inner := g.newType(depth - 1)
	if inner.typ == "uint8" && choice >= 10 {
		return inner
	}
	typ, format, values := "*"+inner.typ, "new((%[2]s)(%[3]s))", []string{"nil"}
	if choice == 10 {
		typ, format = "[]"+inner.typ, "%[1]s{%[3]s}"
	} else if choice == 11 {
		typ, format = "map[string]"+inner.typ, `%[1]s{"k": %[3]s}`
	}
	if choice >= 10 {
		values = append(values, typ+"{}")
	}
	for _, value := range inner.values {
		isNilList := value == "nil" && (strings.HasPrefix(inner.typ, "[]") || strings.HasPrefix(inner.typ, "map"))
		if !strings.HasSuffix(value, "(nil))") && (!isNilList || choice < 10) {
			values = append(values, fmt.Sprintf(format, typ, inner.typ, value))
		}
	}
	return sample{typ, values, inner.holds}
}
