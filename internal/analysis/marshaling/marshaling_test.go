package marshaling_test

import (
	"fmt"
	"go/types"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

func analyse(t *testing.T, source string) *flow.Info {
	t.Helper()
	analyzer := flow.NewAnalyzer(func(*analysis.Pass) (config.Settings, bool, error) { return config.Settings{}, true, nil })
	result, err := analyzer.Run(ssatest.Pass(t, "import \"encoding/json\"\nvar _ = json.Valid\n"+source))
	found, ok := result.(*flow.Info)
	if !ok {
		t.Fatal(err)
	}
	return found
}

const (
	declarations = "type T struct{ N int; Done bool; Arr [2]int; List []int; Kid *T }\nfunc (t *T) bump() { t.N++ }\nvar hook func(any)\n"
	encoder      = "func (t *T) MarshalJSON() ([]byte, error) {\n%s\n}"
	decoder      = "func (t *T) UnmarshalJSON(b []byte) error {\n%s\n}"
	copyDecoder  = "func (t T) UnmarshalJSON(b []byte) error {\n%s\n}"
)

func method(t *testing.T, header, body string) (*marshaling.Analysis, marshaling.Method) {
	t.Helper()
	info := analyse(t, declarations+fmt.Sprintf(header, body))
	return marshaling.New(info), marshaling.Methods(info, jsonmodel.MarshalJSON, jsonmodel.UnmarshalJSON)[0]
}

func TestRecursions(t *testing.T) {
	for _, tt := range []struct{ header, body, want string }{
		{encoder, "return json.Marshal(t)", "json.Marshal(t)"},
		{encoder, "return json.Marshal(struct{ *T }{t})", "json.Marshal(struct{*T}{…}) via T"},
		{encoder, "return json.Marshaler(t).MarshalJSON()", "json.Marshaler(t).MarshalJSON()"},
		{encoder, "return func() ([]byte, error) { return json.Marshal(t) }()", "json.Marshal(t) in a helper"},
		{encoder, "defer hook(nil); return json.Marshal(&T{N: t.N})", "json.Marshal(&T{…})"},
		{encoder, "return json.Marshal(t.Kid)", ""},
		{encoder, "if t.Done { return nil, nil }; t.Done = true; return json.Marshal(t)", ""},
		{encoder, "if t.Done { return nil, nil }; t.N++; return json.Marshal(t)", "json.Marshal(t)"},
		{decoder, "return json.Unmarshal([]byte(string(b)), t)", "json.Unmarshal([]byte(string(b)), t)"},
		{decoder, "return json.Unmarshal(b[1:], t)", ""},
	} {
		code, m := method(t, tt.header, tt.body)
		got := ""
		for _, found := range code.Recursions(m) {
			got += types.ExprString(found.Call)
			if len(found.Via) > 0 {
				got += " via " + found.Via[0].Name()
			}
			if found.InHelper {
				got += " in a helper"
			}
		}
		if got != tt.want {
			t.Errorf("%s: got %q, want %q", tt.body, got, tt.want)
		}
	}
}

func TestOnlyReadsReceiver(t *testing.T) {
	for body, want := range map[string]bool{
		"hook(t.N)": true, "hook(t.List)": true, "t.List[0] = 1": true, "t.Kid.bump()": true, "json.Marshal(&t.N)": true,
		"t.N = 1": false, "t.Arr[0] = 1": false, "t.bump()": false, "hook(t)": false, "hook(&t.N)": false, "hook(t.Arr[:])": false,
		"defer func() { t.N++ }()": false, "hook(t.bump)": false, "json.Unmarshal(nil, &t.N)": false,
	} {
		if code, m := method(t, encoder, body+"\nreturn nil, nil"); code.OnlyReadsReceiver(m) != want {
			t.Errorf("%s: got %t, want %t", body, !want, want)
		}
	}
}

func TestFillsCopy(t *testing.T) {
	for body, want := range map[string]bool{
		"t.N = 1": true, "json.Unmarshal(b, &t.N)": true, "t.Arr[1] = 1": true,
		"t.List[0] = 1": false, "json.Unmarshal(b, t.Kid)": false, "u := t; u.N++": false, "hook(&t)": false,
	} {
		code, m := method(t, copyDecoder, body+"\nreturn nil")
		if _, got := code.FillsCopy(m); got != want {
			t.Errorf("%s: got %t, want %t", body, got, want)
		}
	}
}

func TestCycles(t *testing.T) {
	const tree = "type N struct{ Kids []*N; Up *N }\nfunc adopt(p, c *N) { c.Up = p }\nfunc run(p, c *N) {\n%s\njson.Marshal(p)\n}"
	for body, want := range map[string][]string{
		"p.Kids = append(p.Kids, c); adopt(p, c)":       {"Kids Up"},
		"for _, kid := range p.Kids[1:] { kid.Up = p }": {"Kids Up"},
		"for _, kid := range c.Kids { kid.Up = p }":     nil,
		"p.Kids[0].Up = p.Kids[1]":                      nil,
	} {
		var got []string
		for _, cycle := range marshaling.New(analyse(t, fmt.Sprintf(tree, body))).Cycles() {
			got = append(got, cycle.Forth.Name()+" "+cycle.Back.Name())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}
