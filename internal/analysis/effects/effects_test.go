package effects

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

const prelude = `
import ("encoding/json"; "fmt"; "os")

type T struct { N int; P *T; L []int; M map[string]int }

func unseen(any)
func wipe(*T)
func Imported(*T)
func setN(t *T) { t.N = 1 }
func show(t *T) { fmt.Println(t.N) }
var _, _ = json.Valid, os.Exit
`

// analyse takes the function Imported to be another package's, which writes to P.
func analyse(t *testing.T, source string) *Analysis {
	t.Helper()
	pkg, funcs := ssatest.Build(t, prelude+source)
	graph := calls.New(calls.Config{
		Pkg: pkg, Funcs: funcs, Codecs: &known.Codecs{},
		IsSummarised: func(fn *types.Func) bool { return fn.Name() == "Imported" },
	})
	return New(graph, func(*types.Func) *Summary {
		return &Summary{Effects: []Effect{{Path: access.Deref + access.Field("P"), Kind: Written}}}
	})
}

var kindNames = map[Kind]string{Tested: "test", Escapes: "escape", Written: "write", Truncated: "truncate", Decoded: "decode", Read: "read"}

func spell(kind Kind, root ssa.Value, path access.Path) string {
	return kindNames[kind] + " " + root.Name() + strings.ReplaceAll(path.String(), " ", "")
}

// A bodyTest is the body of a function of t *T, and what is said about it.
type bodyTest struct{ body, want string }

func runBodies(t *testing.T, helpers string, tests []bodyTest, describe func(*Analysis, *ssa.Function) []string) {
	t.Helper()
	var source strings.Builder
	source.WriteString(helpers)
	for i, tt := range tests {
		fmt.Fprintf(&source, "\nfunc f%d(t *T) { %s }", i, tt.body)
	}
	a := analyse(t, source.String())
	for i, tt := range tests {
		if got := strings.Join(describe(a, a.Pkg.Func(fmt.Sprint("f", i))), ", "); got != tt.want {
			t.Errorf("%s: got %q, want %q", tt.body, got, tt.want)
		}
	}
}

func TestOf(t *testing.T) {
	t.Parallel()
	runBodies(t, "func loop(t *T) { loop(t) }", []bodyTest{
		{`show(t); fmt.Println(t); json.Marshal(t)`, ""},
		{`t.N = 1`, "write t*.N"},
		{`t.M["k"] = 1`, `write t*.M{"k"`},
		{`if t.P == nil || len(t.L) == 0 { println() }`, "test t*.P, test t*.L"},
		{`unseen(t.P)`, "escape t*.P"},
		{`os.Exit(t.N)`, ""},
		{`json.Unmarshal(nil, &t.L)`, "write t*.L"},
		{`setN(t.P)`, "write t*.P*.N"},
		{`func() { t.N = 1 }()`, "write t*.N"},
		{`Imported(t)`, "write t*.P"},
		{`loop(t)`, "escape t"},
	}, func(a *Analysis, fn *ssa.Function) (list []string) {
		for _, effect := range a.Summarise(fn).Effects {
			list = append(list, spell(effect.Kind, fn.Params[effect.Slot], effect.Path))
		}
		return list
	})
}

func TestExits(t *testing.T) {
	t.Parallel()
	a := analyse(t, `
func quit() { os.Exit(1) }
func always() { println(); quit() }
func sometimes(b bool) { if b { quit() } }`)
	for name, want := range map[string]bool{"quit": true, "always": true, "sometimes": false} {
		if got := a.Summarise(a.Pkg.Func(name)).Exits; got != want {
			t.Errorf("%s exits: got %v, want %v", name, got, want)
		}
	}
}

func TestHistory(t *testing.T) {
	t.Parallel()
	runBodies(t, `
func load(t *T) { json.Unmarshal(nil, t) }
func onCopy(t T) { t.N = 0 }
func loop(t *T) { t.N = 0; loop(t) }`, []bodyTest{
		{`println(t.N); t.N = 0`, "read t.N, write t.N"},
		{`n := t.N; t.N = 0; println(n)`, "read t.N, write t.N"},
		{`t.N++`, "read t.N"},
		{`t.L = t.L[:0]`, "read t.L, truncate t.L"},
		{`t.L[0] = 0`, "write t.L sweeping"},
		{`clear(t.M); delete(t.M, "k")`, "write t.M"},
		{`json.Unmarshal(nil, &t.P)`, "decode t.P"},
		{`load(t.P); show(t.P)`, "decode t.P lifted, read t.P.N lifted"},
		{`onCopy(*t)`, "read t"},
		{`unseen(t); wipe(t)`, "read t, write t"},
		{`loop(t)`, "write t.N lifted"},
	}, func(a *Analysis, fn *ssa.Function) (list []string) {
		recorder := &Recorder{
			Analysis: a,
			Resets:   func(call *calls.Call) bool { return call.Spelling() == "wipe" },
			Targets: func(instr ssa.CallInstruction) []ssa.Value {
				if call := a.Call(instr); call.Name() == "Unmarshal" {
					return []ssa.Value{access.Unbox(call.Args[1].Value)}
				}
				return nil
			},
		}
		for _, e := range recorder.History(fn).ByRoot[fn.Params[0]] {
			text := spell(e.Kind, e.Place.Root, e.Place.Path)
			if e.Lifted {
				text += " lifted"
			}
			if e.Sweeping {
				text += " sweeping"
			}
			list = append(list, text)
		}
		return list
	})
}

func TestBoxings(t *testing.T) {
	t.Parallel()
	a := analyse(t, `
type (Untouched T; Field T; Element [2]int; Setter T; Unseen T; Shown T; Decoded T; Behind T; Zero T)
func (s *Setter) set() { s.N = 1 }
func (*Unseen) set()
func (s *Shown) show() { println(s.N) }
func (d *Decoded) fetch() error { d.N = 1; return nil }
func f() {
	unseen(&Untouched{})
	unseen(&Field{N: 1})
	unseen(&Element{1})
	s := new(Setter); s.set(); unseen(s)
	u := new(Unseen); u.set(); unseen(u)
	w := new(Shown); w.show(); unseen(w)
	d := new(Decoded); d.fetch(); unseen(d)
	b := new(Behind); unseen(b); b.P.N, b.L[0] = 1, 1
	unseen(Zero{})
}`)
	var blank, constant []string
	for _, boxed := range a.Boxings() {
		if boxed.Blank {
			blank = append(blank, boxed.Type.String())
		}
		if boxed.Constant {
			constant = append(constant, boxed.Type.String())
		}
	}
	if want := []string{"*p.Untouched", "*p.Shown", "*p.Decoded", "*p.Behind"}; !slices.Equal(blank, want) {
		t.Errorf("blank are %q, want %q", blank, want)
	}
	if want := []string{"p.Zero"}; !slices.Equal(constant, want) {
		t.Errorf("constant are %q, want %q", constant, want)
	}
}
