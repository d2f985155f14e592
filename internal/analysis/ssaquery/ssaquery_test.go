package ssaquery

import (
	"slices"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
)

func build(t *testing.T, body string) []*ssa.Function {
	t.Helper()
	_, funcs := ssatest.Build(t, "type T struct{ N int }\nfunc use(...*int)\nvar kept any\nfunc f(t *T, n int) (r *T) {\n"+body+"\nreturn nil\n}")
	return funcs
}

// TestLabels fails if a new go/ssa labels its variables differently.
func TestLabels(t *testing.T) {
	t.Parallel()
	type answers struct {
		made, literal, variadic bool
		name                    string
	}
	for body, want := range map[string]answers{
		`kept = make([]int, 0, 4)`:    {made: true},
		`kept = &T{N: n}`:             {literal: true},
		`use(nil, nil)`:               {variadic: true},
		`kept = []int{n}`:             {},
		`kept = new(T)`:               {},
		`var own [4]int; kept = &own`: {name: "own"},
	} {
		variables := slices.Collect(All[*ssa.Alloc](build(t, body)[0]))
		if len(variables) != 1 {
			t.Fatalf("%s has %d variables", body, len(variables))
		}
		v := variables[0]
		if got := (answers{IsMade(v), IsLiteral(v), VariadicCall(v) != nil, VariableName(v)}); got != want {
			t.Errorf("%s: got %+v, want %+v", body, got, want)
		}
	}
}

func TestAsWrittenLooksThroughDefer(t *testing.T) {
	t.Parallel()
	returns := Returns(build(t, `defer use()`)[0])
	if len(returns) != 1 {
		t.Fatalf("got %d returns; the one after a recovery is not the source's", len(returns))
	}
	if ret := returns[0]; IsNil(ret.Results[0]) || !IsNil(AsWritten(ret.Results[0], ret)) {
		t.Errorf("%v is not a variable that was given nil", ret.Results[0])
	}
}

func TestLoops(t *testing.T) {
	t.Parallel()
	for body, want := range map[string]bool{`for t.N < n { use() }`: true, `if t.N < n { use() }`: false} {
		if slices.ContainsFunc(build(t, body)[0].Blocks, IsLoopHeader) != want {
			t.Errorf("%s: the answer is not %v", body, want)
		}
	}
	for body, want := range map[string]bool{`for range (func(func() bool))(nil) { n++ }`: true, `kept = func() { n++ }`: false} {
		literal := build(t, body)[1]
		if IsLoopBody(literal) != want || ClosureOf(literal) == nil {
			t.Errorf("%s: not a closure for which the answer is %v", body, want)
		}
	}
}

func TestSlotsCountParametersThenCaptures(t *testing.T) {
	t.Parallel()
	literal := build(t, `kept = func(own int) int { return own + n }`)[1]
	for want, name := range []string{"own", "n"} {
		input := Input(literal, want)
		if got, ok := Slot(input); !ok || got != want || input.Name() != name {
			t.Errorf("slot %d holds %s, whose slot is %d", want, input.Name(), got)
		}
	}
}
