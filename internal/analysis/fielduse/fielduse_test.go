package fielduse

import (
	"go/ast"
	"go/types"
	"slices"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
)

const prelude = `
import "errors"

type T struct{ P *int }

func send(any)
func load(any)
func must(p *int) int { return *p }
func has(p *int) bool { return p != nil }
var errBad = errors.New("bad")
`

// index returns the index of a function with the given body, the struct T and its field.
func index(t *testing.T, body string) (*Index, *types.Struct, *types.Var) {
	t.Helper()
	pass := ssatest.Pass(t, prelude+"func f(t *T, n int) (*T, error) {\n"+body+"\nreturn nil, nil\n}")
	st, _ := pass.Pkg.Scope().Lookup("T").Type().Underlying().(*types.Struct)
	return New(pass), st, st.Field(0)
}

func TestUses(t *testing.T) {
	t.Parallel()
	for body, want := range map[string][]Kind{
		`send(t.P)`:                        {Pass},
		`n = *t.P`:                         {Deref},
		`must(t.P); has(t.P)`:              {Deref, Test},
		`t.P = &n; send(T{P: nil})`:        {Set, Set},
		`load(&t.P)`:                       {Address},
		`if p := t.P; p != nil { n = *p }`: {Pass, Test, Deref},
	} {
		x, _, field := index(t, body)
		var got []Kind
		for _, use := range x.Uses(field) {
			got = append(got, use.Kind)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\n\tgot %v, want %v", body, got, want)
		}
	}
}

func TestFills(t *testing.T) {
	t.Parallel()
	for body, want := range map[string]Outcome{
		`send(T{P: &n})`:                                             Filled,
		`send(T{P: nil})`:                                            Unfilled,
		`var v T; v.P = &n; send(v)`:                                 Filled,
		`var v T; send(v); v.P = &n`:                                 Unfilled,
		`var v T; load(&v); send(v)`:                                 Unused,
		`if n > 0 { return &T{}, errBad }`:                           Unused,
		`if n > 0 { return &T{}, nil }`:                              Unfilled,
		`var v T; if n > 0 { v.P = &n }; send(v)`:                    Unfilled,
		`var v T; if n > 0 { v.P = &n } else { v.P = t.P }; send(v)`: Filled,
	} {
		x, st, field := index(t, body)
		builds := x.Builds(st)
		if len(builds) != 1 {
			t.Fatalf("%s has %d builds", body, len(builds))
		}
		loads := func(call *ast.CallExpr) bool { return x.Callee(call).Name() == "load" }
		if got := x.Fills(builds[0], field, loads); got != want {
			t.Errorf("%s\n\tgot %v, want %v", body, got, want)
		}
	}
}

func TestWhatATestLeadsTo(t *testing.T) {
	t.Parallel()
	type answers struct {
		zeroStatements, otherStatements int
		defaults, rejects               bool
	}
	for body, want := range map[string]answers{
		`if t.P == nil { t.P = &n }`:                       {zeroStatements: 1, defaults: true},
		`if t.P != nil { t.P = &n }`:                       {otherStatements: 1},
		`if !(nil != t.P) { n++; return nil, errBad }`:     {zeroStatements: 2, rejects: true},
		`if n > 0 && t.P != nil { n++ } else { n--; n-- }`: {zeroStatements: 2, otherStatements: 1},
	} {
		x, _, field := index(t, body)
		test := x.Uses(field)[0]
		b, _ := x.BranchesOf(test.At)
		got := answers{len(astquery.Statements(b.Zero)), len(astquery.Statements(b.NonZero)), x.Defaults(field, test), x.Rejects(test.At)}
		if got != want {
			t.Errorf("%s\n\tgot %+v, want %+v", body, got, want)
		}
	}
}

func TestWords(t *testing.T) {
	t.Parallel()
	if got, want := Words("patchHTTPRoute_v2"), []string{"patch", "http", "route"}; !slices.Equal(got[:3], want) {
		t.Errorf("got %q, want it to start with %q", got, want)
	}
	if NamesUpdate("dispatch") || !NamesUpdate("UserPatch") {
		t.Error("a word is not told from a part of one")
	}
}
