package trace

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

const prelude = `
import ("encoding/json"; "errors"; "io")

type T struct { P *int ` + "`json:\"p\"`" + `; L []int; V any }

func ask[V any](V) {}
func unseen(any)
func fill(t *T) { t.L = []int{} }
func check(t *T) error { if t.P == nil { return errors.New("no p") }; return nil }
func none() []int { return nil }
func same(l []int) []int { return l }
var _, _ = json.Valid, io.EOF
`

// asked builds a function with the given body, and returns the question that its call of ask puts.
func asked(t *testing.T, goal Goal, body string) (*Tracer, Query) {
	t.Helper()
	pkg, funcs := ssatest.Build(t, prelude+"func f(in *T, data []byte, n int, r io.Reader) {\n"+body+"\n}")
	graph := calls.New(calls.Config{Pkg: pkg, Funcs: funcs, Codecs: config.Settings{}.Codecs(), IsSummarised: func(*types.Func) bool { return false }})
	tracer := New(effects.New(graph, nil), peer.New(graph, nil), jsonmodel.V1, nil)
	for instr := range graph.Instructions() {
		if call, ok := instr.(*ssa.Call); ok && graph.Call(call).Name() == "ask" {
			return tracer, Query{Goal: goal, At: call, Value: call.Call.Args[0]}
		}
	}
	t.Fatal("the body does not call ask")
	return nil, Query{}
}

func describe(o Origin) string {
	switch {
	case o.Zero != nil:
		return strings.TrimSpace("zero " + o.Zero.When)
	case o.Decoded != nil:
		return "decoded " + o.Decoded.JSONPath.WithNull(nil)
	case o.boxed != nil:
		return "boxed " + o.boxed.Type.String()
	}
	return fmt.Sprintf("input %d%s", o.Slot, strings.ReplaceAll(o.Path.String(), " ", ""))
}

func testOrigins(t *testing.T, goal Goal, wants map[string]string) {
	t.Helper()
	for body, want := range wants {
		tracer, q := asked(t, goal, body)
		for _, way := range []string{"stepping", "skimming"} {
			var got []string
			for _, origin := range tracer.Trace(q) {
				got = append(got, describe(origin))
			}
			if slices.Sort(got); strings.Join(got, ", ") != want {
				t.Errorf("%s\n\t%s got %q, want %q", body, way, got, want)
			}
			for _, fn := range tracer.Funcs {
				tracer.Spend(fn, skimmedSteps)
			}
			clear(tracer.outputs)
		}
	}
}

func TestFindZero(t *testing.T) {
	t.Parallel()
	testOrigins(t, FindZero, map[string]string{
		`var t T; ask(t.L)`:                   "zero",
		`ask(same(none()))`:                   "zero",
		`ask(same(in.L))`:                     "input 0*.L",
		`var t T; fill(&t); ask(t.L)`:         "",
		`var t T; unseen(&t); ask(t.L)`:       "",
		`if l := none(); l != nil { ask(l) }`: "",
		`var l []byte; for _, b := range data { l = append(l, b) }; ask(l)`:                      "zero `data` is empty",
		`var l []byte; for _, b := range data { l = append(l, b) }; if len(data) > 0 { ask(l) }`: "",
		`var t T; p := &t; func() { p.L = []int{} }(); ask(t.L)`:                                 "",
		`var t T; defer fill(&t); t.V = n; ask(t.L)`:                                             "zero",
		`var l []int; in.P = nil; if in.P != nil { ask(l) }`:                                     "",
		`var l []int; c := make(chan *[]int); c <- &l; ask(l)`:                                   "",
		`var l []int; if n == 1 { l = []int{} }; if n == 1 { ask(l) }`:                           "",
		`var l []int; if n == 1 { l = []int{} }; if n == 2 { ask(l) }`:                           "zero",
	})
}

func TestFindDecoded(t *testing.T) {
	t.Parallel()
	const decode = `var t T; json.Unmarshal(data, &t); `
	testOrigins(t, FindDecoded, map[string]string{
		decode + `ask(t.P)`:                             `decoded {"p":null}`,
		decode + `check(&t); ask(t.P)`:                  `decoded {"p":null}`,
		decode + `if check(&t) == nil { ask(t.P) }`:     "",
		decode + `if t.P != nil { ask(t.P) }`:           "",
		decode + `if in.P != nil { ask(t.P) }`:          `decoded {"p":null}`,
		decode + `if t.P == nil { t.P = &n }; ask(t.P)`: "",
		`var t T; ask(t.P)`:                             "",
	})
}

func TestFindBoxed(t *testing.T) {
	t.Parallel()
	testOrigins(t, FindBoxed, map[string]string{
		`var v any = n; if n > 0 { v = in.L }; ask(v)`: "boxed []int, boxed int",
		`t := T{V: data}; ask(t.V)`:                    "boxed []byte",
		`ask(in.V)`:                                    "input 0*.V",
	})
}

func TestEmpties(t *testing.T) {
	t.Parallel()
	for body, want := range map[string][]EmptyCause{
		`ask([]byte{})`:                                   {EmptyLiteral},
		`ask([]byte("1"))`:                                nil,
		`b, _ := io.ReadAll(r); ask(b)`:                   {EmptyStream},
		`if b, _ := io.ReadAll(r); len(b) > 0 { ask(b) }`: nil,
	} {
		tracer, q := asked(t, FindEmpty, body)
		var got []EmptyCause
		for _, empty := range tracer.Empties(q.At, q.Value) {
			got = append(got, empty.Cause)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\n\tgot %v, want %v", body, got, want)
		}
	}
}

func TestGuarded(t *testing.T) {
	t.Parallel()
	for body, want := range map[string]bool{
		`ask(in.P)`:                                       false,
		`if in.P != nil { ask(in.P) }`:                    true,
		`if in.P == nil { ask(in.P) }`:                    false,
		`if n > 0 && in.P == nil { return }; ask(in.P)`:   false,
		`if check(in) == nil { ask(in.P) }`:               true,
		`unseen(in); ask(in.P)`:                           false,
		`fill(in); ask(in.L)`:                             true,
		`in.L = nil; ask(in.L)`:                           false,
		`in.L = append(in.L, n); ask(in.L)`:               true,
		`in.L = append(in.L, in.L...); ask(in.L)`:         false,
		`if in.P != nil { unseen(func() { ask(in.P) }) }`: true,
		`unseen(func() { ask(in.P) })`:                    false,
	} {
		if tracer, q := asked(t, FindUnguarded, body); tracer.Guarded(q, 1) != want {
			t.Errorf("%s\n\tguarded is not %v", body, want)
		}
	}
}

func TestExhaustedBudget(t *testing.T) {
	t.Parallel()
	tracer, q := asked(t, FindZero, `var t T; ask(t.L)`)
	fn := q.At.Parent()
	tracer.Spend(fn, tracer.Spend(fn, 0))
	if origins := tracer.Trace(q); origins != nil {
		t.Errorf("a search without a budget found %v", origins)
	}
	if q.Goal = FindUnguarded; tracer.Guarded(q, 0) {
		t.Error("a search without a budget passed for a guard")
	}
}

func TestOnEntry(t *testing.T) {
	t.Parallel()
	for body, want := range map[string]Emptiness{
		`if in.L == nil { ask(in) }`:            FoundEmpty,
		`if n > 0 || len(in.L) < 1 { ask(in) }`: FoundEmpty,
		`if len(in.L) > 0 { ask(in) }`:          Tested,
		`if in.P == nil { ask(in) }`:            Untested,
		`if in.L != nil { fill(in) }; ask(in)`:  Untested,
	} {
		tracer, q := asked(t, FindUnguarded, body)
		list := tracer.Ref(ssaquery.Input(q.At.Parent(), 0), access.Deref+access.Field("L"))
		if got := tracer.OnEntry(q.At.Block(), list); got != want {
			t.Errorf("%s\n\tgot %v, want %v", body, got, want)
		}
	}
}

func TestPathsEndSoonBehindAnInterface(t *testing.T) {
	pkg, _ := ssatest.Build(t, "type tree struct { Node interface{ Pos() int }; Any any; Next *tree }")
	tree := types.NewPointer(pkg.Type("tree").Type())
	below := access.Deref + access.Field("X")
	for path, want := range map[access.Path]bool{
		access.Field("Node") + below + below:         false,
		access.Field("Node") + below + below + below: true,
		access.Field("Any") + below + below + below:  false,
		access.Field("Next") + access.Deref + access.Field("Next") + access.Deref + access.Field("Node") + below: false,
	} {
		if got := isDeepInTree(tree, access.Deref+path); got != want {
			t.Errorf("isDeepInTree(%q) = %v", path, got)
		}
	}
}
