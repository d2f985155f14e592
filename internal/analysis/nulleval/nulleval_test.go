package nulleval

import (
	"fmt"
	"go/types"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

const prelude = `
import ("encoding/json"; "errors"; "strconv")

type T int
var (
	errBad  = errors.New("bad")
	names   = map[string]T{"a": 1}
	changed = map[string]T{"a": 1}
	words   = []string{"yes", "no"}
	flag    bool
	hook    func(any)
	backend func([]byte, any) error
)
func register(name string) { changed[name] = 2 }
func parse(text string) error { _, err := strconv.Atoi(text); return err }
func Delegate(data []byte, v any) error { return backend(data, v) }
func Foreign(data []byte, v any) error
func Imported(text string) error
var _ = json.Valid
`

// verdicts evaluates a method UnmarshalJSON with each of the bodies.
func verdicts(t *testing.T, decoders []string, bodies ...string) []Verdict {
	t.Helper()
	var source strings.Builder
	source.WriteString(prelude)
	for i, body := range bodies {
		fmt.Fprintf(&source, "type T%d int\nfunc (t *T%[1]d) UnmarshalJSON(data []byte) error {\n%s\n}\n", i, body)
	}
	_, funcs := ssatest.Build(t, source.String())
	codecs, err := known.NewCodecs(nil, decoders)
	if err != nil {
		t.Fatal(err)
	}
	evaluator := New(funcs, codecs, func(fn *types.Func) (Summary, bool) {
		if fn.Name() != "Imported" {
			return Summary{}, false
		}
		return Summary{OnEmpty: Failure{Fails: true, Cause: Blanket}}, true
	})
	var all []Verdict
	for _, fn := range funcs {
		if fn.Name() == "UnmarshalJSON" {
			all = append(all, evaluator.OnNull(fn))
		}
	}
	return all
}

func TestOnNull(t *testing.T) {
	t.Parallel()
	const (
		intoText = "var s string; json.Unmarshal(data, &s); "
		noForm   = "null is none of the forms that it accepts"
	)
	fails := func(cause Cause, reason string) Failure { return Failure{Fails: true, Cause: cause, Reason: reason} }
	panics := func(reason string) Failure {
		return Failure{Fails: true, Panics: true, Cause: Accident, Reason: reason}
	}
	tests := []struct {
		name, body string
		want       Failure
	}{
		{"parser", `return parse(string(data))`, fails(Accident, `strconv.Atoi is handed "null"`)},
		{"decoded text", intoText + `return parse(s)`, fails(Accident, `strconv.Atoi is handed ""`)},
		{"accepted", `if string(data) == "null" { return nil }; return parse(string(data))`, Failure{}},
		{"refused", `if string(data) == "null" { return errBad }; return nil`, fails(Deliberate, "")},
		{"no case", `if data[0] == '"' || data[0] == '[' { return nil }; return errBad`, fails(Overlooked, noForm)},
		{"one kind", `if data[0] == '"' { return nil }; return errBad`, Failure{Fails: true, Cause: Overlooked, OneKind: true, Reason: noForm}},
		{"constant map", `if _, ok := names[string(data)]; ok { return nil }; return errBad`, fails(Blanket, noForm)},
		{"changed map", `if _, ok := changed[string(data)]; ok { return nil }; return errBad`, Failure{}},
		{"constant list", `for _, w := range words { if w == string(data) { return nil } }; return errBad`, fails(Blanket, noForm)},
		{"index", intoText + `_ = s[0]; return nil`, panics(`"" is indexed at 0`)},
		{"nil pointer", `var p *int; json.Unmarshal(data, &p); println(*p); return nil`, panics(nilDereference)},
		{"may recover", intoText + `defer func() { recover() }(); _ = s[0]; return nil`, Failure{}},
		{"one path succeeds", `if flag { return nil }; return parse(string(data))`, Failure{}},
		{"both paths fail", `if flag { println() }; return parse(string(data))`, fails(Accident, `strconv.Atoi is handed "null"`)},
		{"escapes", intoText + `hook(&s); return parse(s)`, Failure{}},
		{"escapes by an alias", intoText + `list := []*string{&s}; hook(list[0]); return parse(s)`, Failure{}},
		{"escapes on a path not taken", intoText + `if s != "" { hook(&s) }; return parse(s)`, fails(Accident, `strconv.Atoi is handed ""`)},
		{"summary", intoText + `return Imported(s)`, fails(Blanket, `p.Imported is handed ""`)},
		{"endless", `for len(data) > 0 {}; return errBad`, Failure{}},
	}
	bodies := make([]string, len(tests))
	for i, tt := range tests {
		bodies[i] = tt.body
	}
	for i, got := range verdicts(t, nil, bodies...) {
		if tt := tests[i]; got.Failure != tt.want {
			t.Errorf("%s: got %+v, want %+v", tt.name, got.Failure, tt.want)
		}
	}
}

func TestVerdictSaysWhere(t *testing.T) {
	t.Parallel()
	got := verdicts(t, nil, `return parse(string(data))`)[0]
	if within, want := fmt.Sprint(got.Within), "[(*p.T0).UnmarshalJSON p.parse]"; within != want {
		t.Fatalf("fails within %s, want %s", within, want)
	}
	if syntax := got.Within[1].Syntax(); got.Pos < syntax.Pos() || got.Pos >= syntax.End() {
		t.Errorf("the position %d is outside parse", got.Pos)
	}
}

func TestDecodersSetting(t *testing.T) {
	t.Parallel()
	for _, decoder := range []string{"Foreign", "Delegate"} {
		body := "var s string; if err := " + decoder + "(data, &s); err != nil { return err }; return parse(s)"
		if got := verdicts(t, nil, body)[0]; got.Fails {
			t.Errorf("%s without the setting: got %+v, want no claim", decoder, got.Failure)
		}
		if got := verdicts(t, []string{"p." + decoder + ":1"}, body)[0]; got.Reason != `strconv.Atoi is handed ""` {
			t.Errorf("%s with the setting: got %+v, want a failure in Atoi", decoder, got.Failure)
		}
	}
}

func TestSummarise(t *testing.T) {
	t.Parallel()
	pkg, funcs := ssatest.Build(t, prelude+`func lenient(text string) error { if text == "" { return nil }; return parse(text) }`)
	evaluator := New(funcs, &known.Codecs{}, nil)
	want := Summary{OnNull: Failure{Fails: true, Cause: Accident, Reason: `strconv.Atoi is handed "null"`}}
	if got, ok := evaluator.Summarise(pkg.Func("lenient")); !ok || got != want {
		t.Errorf("lenient: got %+v, want %+v", got, want)
	}
	if got, ok := evaluator.Summarise(pkg.Func("Delegate")); ok {
		t.Errorf("Delegate: got %+v, want nothing", got)
	}
}
