package calls

import (
	"go/types"
	"slices"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

const program = `
import ("encoding/json"; "fmt")

type Store interface{ Load() }
type disk struct{}
func (disk) Load() {}
var store Store = disk{}

func generic[V any](V) {}
func handler() {}
func route(func())

func f(data []byte, v *int) {
	json.Unmarshal(data, v)
	fmt.Println()
	generic(1)
	store.Load()
	route(handler)
}
`

func TestGraph(t *testing.T) {
	t.Parallel()
	pkg, funcs := ssatest.Build(t, program)
	g := New(Config{Pkg: pkg, Funcs: funcs, Codecs: config.Settings{}.Codecs(), IsSummarised: func(*types.Func) bool { return false }})
	var made []*Call
	for instr := range ssaquery.All[*ssa.Call](pkg.Func("f")) {
		made = append(made, g.Call(instr))
	}
	decode, printing, generic, dynamic := made[0], made[1], made[2], made[3]

	_, intoText := decode.Decodes(0)
	if _, intoTarget := decode.Decodes(1); intoText || !intoTarget || decode.Seen() {
		t.Errorf("json.Unmarshal is %+v", decode)
	}
	if printing.MayPassOn() || !decode.MayPassOn() {
		t.Error("printing is not told from other calls")
	}
	if callers := g.Callers(pkg.Func("generic")); !slices.Equal(callers, []*Call{generic}) || generic.TypeArgs[0] != types.Typ[types.Int] {
		t.Errorf("the callers of a generic function are %v", callers)
	}
	if callees := g.Callees(dynamic); !dynamic.Dynamic || len(callees) != 1 || callees[0].Local != funcs[0] {
		t.Errorf("the call through an interface runs %v", callees)
	}
	if !g.IsValue(pkg.Func("handler")) || g.IsValue(pkg.Func("generic")) {
		t.Error("a function that is handed on is not told from one that is called")
	}
}
