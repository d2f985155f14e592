package fate

import (
	"go/types"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

const prelude = `
import ("encoding/json"; "text/template")

var _, _ = json.Valid, template.New

type inner struct{ List []int }
type outer struct{ Inner inner }

func render(t *template.Template, v any) { t.Execute(nil, v) }
`

func TestFateOfAField(t *testing.T) {
	for body, want := range map[string]Fate{
		`println(len(v.Inner.List))`:            0,
		`render(t, v)`:                          OtherFormat,
		`render(t, map[string]any{"page": &v})`: OtherFormat,
		`json.Marshal(v)`:                       MaybeJSON,
		`out <- v`:                              MaybeJSON,
		`render(t, v); json.Marshal([]inner{})`: OtherFormat | MaybeJSON,
	} {
		pkg, funcs := ssatest.Build(t, prelude+"func f(t *template.Template, v outer, out chan any) {"+body+"}")
		graph := calls.New(calls.Config{Pkg: pkg, Funcs: funcs, Codecs: config.Settings{}.Codecs(), IsSummarised: func(*types.Func) bool { return false }})
		list := pkg.Type("inner").Type().Underlying().(*types.Struct).Field(0)
		if got := New(graph, nil).Fields()[list]; got != want {
			t.Errorf("%s: got %b, want %b", body, got, want)
		}
	}
}
