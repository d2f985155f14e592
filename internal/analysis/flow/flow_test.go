package flow

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// load type-checks one file, and returns a function that analyses it.
func load(tb testing.TB, source string, settings config.Settings) func() *Info {
	tb.Helper()
	pass := ssatest.Pass(tb, "import \"encoding/json\"\nvar _ = json.Valid\n"+source)
	return func() *Info { return analyse(pass, settings, nil) }
}

func describe(sites []*Site) []string {
	var lines []string
	for _, site := range sites {
		lines = append(lines, fmt.Sprintf("%s %s %v", types.ExprString(site.Syntax.Fun), site.Type, site.Keys))
	}
	return lines
}

func TestSitesThroughHelpers(t *testing.T) {
	t.Parallel()
	in := load(t, `
type A struct{}
type B struct{}
type C struct{}
func send(v any)            { json.Marshal(map[string]any{"data": v}) }
func read[T any]() (v T)    { json.Unmarshal(nil, &v); return v }
func readAll[T any]() []T   { return read[[]T]() }
func parser(v any) func()   { return func() { json.Unmarshal(nil, v) } }
func publish(string, any)   {}
func run(err error) {
	send(A{})
	send(err)
	readAll[B]()
	parser(&C{})
	publish("topic", &A{})
}`, config.Settings{Encoders: []string{"p.publish"}})()

	for _, want := range []string{"send p.A [data]", "send error [data]", "publish *p.A []"} {
		if got := describe(in.Encodes()); !slices.Contains(got, want) {
			t.Errorf("encoding sites are %q, want one to be %q", got, want)
		}
	}
	for _, want := range []string{"readAll[B] *p.B []", "parser *p.C []"} {
		if got := describe(in.Decodes()); !slices.Contains(got, want) {
			t.Errorf("decoding sites are %q, want one to be %q", got, want)
		}
	}
}

func TestNilIsNoFaultUnderV2(t *testing.T) {
	t.Parallel()
	const source = "func publish(any) {}\nfunc run() { var list []int; publish(list) }"
	for dialect, want := range map[jsonmodel.Dialect]int{jsonmodel.V1: 1, jsonmodel.NoOmitZero: 1, jsonmodel.V2: 0} {
		in := load(t, source, config.Settings{Dialect: dialect, Encoders: []string{"p.publish"}})()
		if got := len(in.NilCollections()); got != want {
			t.Errorf("%s: %d nil collections, want %d", dialect, got, want)
		}
	}
}

// Each hard program ends with a small faulty function, which must still be reported.
const smallFault = "\nfunc small() { var list []int; json.Marshal(list) }\n"

func hardPrograms() map[string]string {
	var long, calls, chain strings.Builder
	long.WriteString("type T struct{ P *T; N int }\nfunc long(data []byte, flags []bool) {\nvar t T\njson.Unmarshal(data, &t)\nif t.P == nil { return }\nlist := []int{}\n")
	for i := range 2500 {
		fmt.Fprintf(&long, "if flags[%d] && t.N != %[1]d {\nlist = append(list, t.P.N)\njson.Marshal(list)\n}\n", i)
	}
	long.WriteString("}")

	const functions = 40
	calls.WriteString("type T struct{ A, B *T; L []int }\n")
	for i := range functions {
		fmt.Fprintf(&calls, "func F%d(t *T) *T { if t == nil { return nil }; t.A, t.B = F%d(t.B), F%d(t.A); json.Marshal(t); return t }\n",
			i, (i+1)%functions, (i+2)%functions)
	}

	chain.WriteString("type T0 struct{ L []int `json:\"l,omitempty\"` }\n")
	for i := 1; i <= 13; i++ {
		fmt.Fprintf(&chain, "type T%d struct{ A, B, C T%d }\n", i, i-1)
	}
	chain.WriteString("func Send(t *T13) *T13 { json.Marshal(t); return t }")

	return map[string]string{
		"a function of 10,000 lines":  long.String(),
		"mutual recursion":            calls.String(),
		"a type with a million parts": chain.String(),
		"recursive types": `
type List []List
type Ring *Ring
type Tree[T any] struct{ Kids map[string]*Tree[T] ` + "`json:\"kids,omitempty\"`" + `; Self any }
func Walk(l List, r Ring, t *Tree[List]) (List, Ring) { t.Self = t; json.Marshal(t); json.Unmarshal(nil, &l); return l[0][0], *r }`,
	}
}

func TestHardProgramsEndWithoutGuesses(t *testing.T) {
	t.Parallel()
	for name, source := range hardPrograms() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := load(t, source+smallFault, config.Settings{})()
			found := in.NilCollections()
			if len(found) != 1 || in.FuncName(found[0].Node.Pos()) != "small" || len(in.NilDerefs()) > 0 {
				t.Errorf("got %d nil collections and %d dereferences, want only the small function's", len(found), len(in.NilDerefs()))
			}
		})
	}
}

func BenchmarkHardPrograms(b *testing.B) {
	for name, source := range hardPrograms() {
		b.Run(name, func(b *testing.B) {
			run := load(b, source, config.Settings{})
			for b.Loop() {
				run()
			}
		})
	}
}
