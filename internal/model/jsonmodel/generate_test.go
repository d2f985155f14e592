package jsonmodel_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// leaves declares the types from which random structs are put together.
const leaves = `
type (
	Flag      bool
	Octet     byte
	List      []int
	Table     map[string]int
	Ref       *int
	ListAlias = []string
	Box[T any] struct {
		Item T "json:\"item,omitempty\""
	}
	ByValue   []int
	ByPointer struct{ P int }
	Texted    map[string]int
	TextOctet byte
	Zeroed    struct{ Z int }
	Misfit    []int
	Decoding  struct{ D int }
)

func (ByValue) MarshalJSON() ([]byte, error)    { return []byte("\"custom\""), nil }
func (*ByPointer) MarshalJSON() ([]byte, error) { return []byte("\"custom\""), nil }
func (Texted) MarshalText() ([]byte, error)     { return []byte("custom"), nil }
func (TextOctet) MarshalText() ([]byte, error)  { return []byte("custom"), nil }
func (z Zeroed) IsZero() bool                   { return z.Z == 0 }
func (Misfit) MarshalJSON() []byte              { return nil }
func (*Decoding) UnmarshalJSON([]byte) error    { return nil }
`

var (
	fieldTypes = []string{
		"bool", "int", "float64", "string", "any", "error", "*int", "**string", "[]int", "[]byte", "[]Octet",
		"[]TextOctet", "map[string]int", "[0]int", "[2]int", "[3]byte", "struct{}", "struct{ A *int }",
		"Flag", "List", "Table", "Ref", "ListAlias", "Box[int]", "Box[[]int]", "Box[[1]int]", "ByValue", "*ByValue",
		"*ByPointer", "Texted", "Zeroed", "Misfit", "Decoding",
	}
	embeddable = []string{"Flag", "List", "Box[string]", "*Box[*int]", "Zeroed", "*Decoding", "ByValue", "ByPointer", "Texted"}
	fieldNames = []string{"A", "B", "C", "D", "Ä", "e"}
	keys       = []string{"", "", "", "A", "B", "a", "ü", "item"}
	options    = []string{"", "", ",omitempty", ",omitzero", ",omitempty,omitzero"}
	// v2 refuses what v1 lets pass.
	laxKeys    = []string{"-", "a b", "a;omitempty", "it's", "€"}
	laxOptions = []string{",", ", omitempty", ",omitEmpty", ",string", ",inline", ",embed"}
)

func pick(rng *rand.Rand, from ...[]string) string {
	all := slices.Concat(from...)
	return all[rng.IntN(len(all))]
}

// generate declares n random structs, which may embed the ones before them, and returns their names.
func generate(seed uint64, n int) (source string, names []string) {
	rng := rand.New(rand.NewPCG(seed, 0))
	var out strings.Builder
	for i := range n {
		name := fmt.Sprintf("%s%d", pick(rng, []string{"S", "S", "s"}), i)
		fmt.Fprintf(&out, "\ntype %s struct {\n", name)
		// Embedding only close neighbours makes diamonds and clashes common.
		writeFields(&out, rng, names[len(names)-min(i%6, 3):], name)
		out.WriteString("}\n")
		names = append(names, name)
	}
	return leaves + out.String(), names
}

func writeFields(out *strings.Builder, rng *rand.Rand, earlier []string, self string) {
	declared := map[string]bool{}
	for range 1 + rng.IntN(5) {
		name, typ, tag := pick(rng, fieldNames), pick(rng, fieldTypes), randomTag(rng)
		declaration := name + " " + typ
		if roll := rng.IntN(20); roll < 8 {
			declaration = pick(rng, embeddable)
			if roll == 1 {
				declaration = "*" + self
			} else if roll > 1 && len(earlier) > 0 {
				declaration = pick(rng, []string{"", "", "*"}) + pick(rng, earlier)
			}
			name, _, _ = strings.Cut(strings.TrimPrefix(declaration, "*"), "[")
			// encoding/json cannot call the methods of an unexported field.
			if rng.IntN(4) > 0 || name[0] == 's' {
				tag = ""
			}
		}
		if !declared[name] {
			declared[name] = true
			fmt.Fprintf(out, "\t%s %q\n", declaration, tag)
		}
	}
}

func randomTag(rng *rand.Rand) string {
	switch rng.IntN(12) {
	case 0, 1:
		return ""
	case 2:
		return `json:"-"`
	case 3:
		return fmt.Sprintf(`db:"x" json:"%s%s"`, pick(rng, keys, laxKeys), pick(rng, options, laxOptions))
	default:
		return fmt.Sprintf(`json:"%s%s"`, pick(rng, keys), pick(rng, options))
	}
}
