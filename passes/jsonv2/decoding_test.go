//go:build go1.27 && goexperiment.jsonv2

package jsonv2

import (
	"fmt"
	"strings"
	"testing"
)

// same marks a case in which the versions agree, and which must draw no finding.
const same kind = -1

const stored = "type in struct{ N int `json:\"n\"` }; var stored = map[int]in{1: {3}}; func load(id int) in { return stored[id] }"

// Each case declares types, and code that leaves the target in v. DECODE stands for decoding the input into it.
var decodings = []struct {
	name, types, code, input string
	want                     kind
}{
	{"default number", "type t struct{ N int `json:\"n\"` }", "v := t{N: 3}; DECODE", `{"n":null}`, defaultErased},
	{"no default", "type t struct{ N int `json:\"n\"` }", "v := t{N: 0}; DECODE", `{"n":null}`, same},
	{"default assigned", "type t struct{ S string `json:\"s\"` }", `var v t; v.S = "x"; DECODE`, `{"s":null}`, defaultErased},
	{"assigned afterwards", "type t struct{ S string `json:\"s\"` }", `var v t; DECODE; v.S = "x"`, `{"s":null}`, same},
	{"constructor", "type t struct{ On bool `json:\"on\"` }; func start() t { return t{On: true} }", "v := start(); DECODE", `{"on":null}`, defaultErased},
	{"bare constructor", "type t struct{ On bool `json:\"on\"` }; func start() t { return t{} }", "v := start(); DECODE", `{"on":null}`, same},
	{"default in a struct", "type in struct{ N int `json:\"n\"` }; type t struct{ In in `json:\"in\"` }", "v := t{In: in{N: 3}}; DECODE", `{"in":null}`, defaultErased},
	{"default time", "type t struct{ At time.Time `json:\"at\"` }", "v := t{At: time.Unix(9, 0)}; DECODE", `{"at":null}`, defaultErased},
	{"default text", "type t struct{ IP netip.Addr `json:\"ip\"` }", "v := t{IP: netip.IPv6Loopback()}; DECODE", `{"ip":null}`, defaultErased},
	{
		"default with a method", "type n int; func (*n) UnmarshalJSON([]byte) error { return nil }; type t struct{ N n `json:\"n\"` }",
		"v := t{N: 3}; DECODE", `{"n":null}`, same,
	},
	{"default pointer", "type t struct{ P *int `json:\"p\"` }", "v := t{P: new(3)}; DECODE", `{"p":null}`, same},
	{"default that is skipped", "type t struct{ N int `json:\"-\"` }", "v := t{N: 3}; DECODE", `{"N":null}`, same},
	{"default numbers", "type t struct{ L []int `json:\"l\"` }", "v := t{L: []int{1, 2}}; DECODE", `{"l":[5]}`, same},
	{"default elements", "type in struct{ A int `json:\"a\"` }; type t struct{ L []in `json:\"l\"` }", "v := t{L: []in{{1}}}; DECODE", `{"l":[{}]}`, mergesOtherwise},
	{
		"default entries", "type in struct{ A int `json:\"a\"` }; type t struct{ M map[string]in `json:\"m\"` }",
		`v := t{M: map[string]in{"k": {1}}}; DECODE`, `{"m":{"k":{}}}`, mergesOtherwise,
	},
	{"default scalar entries", "type t struct{ M map[string]int `json:\"m\"` }", `v := t{M: map[string]int{"k": 1}}; DECODE`, `{"m":{"k":null,"j":2}}`, same},
	{"any holds a map", "type t struct{ A any `json:\"a\"` }", `v := t{A: map[string]any{"k": 1.0}}; DECODE`, `{"a":{"j":2}}`, mergesOtherwise},
	{"any holds a number", "type t struct{ A any `json:\"a\"` }", `v := t{A: 1.0}; DECODE`, `{"a":"s"}`, mergesOtherwise},
	{"any holds a pointer", "type t struct{ A any `json:\"a\"` }", `v := t{A: new(int)}; DECODE`, `{"a":2}`, same},
	{"a map as the target", "", `v := map[string]any{"k": 1.0}; DECODE`, `{"k":"s"}`, mergesOtherwise},
	{"an empty map as the target", "", `v := map[string]any{}; DECODE`, `{"k":"s"}`, same},
	{"over a stored value", stored, "v := load(1); DECODE", `{"n":null}`, defaultErased},
	{"over a stored pointer", stored + "; func find(id int) *in { return new(load(id)) }", "found := find(1); v := found; DECODE", `{"n":null}`, defaultErased},
	{"over a copy", stored, "v := stored[1]; DECODE", `{"n":null}`, defaultErased},
	{"over a copy through a pointer", stored + "; var p = new(load(1))", "v := *p; DECODE", `{"n":null}`, defaultErased},
	{"into a new element", stored, "all := []*in{{}}; v := all[0]; DECODE", `{"n":null}`, same},
	{"around a stored value", stored + "; type t struct{ in }", "old := load(1); v := t{in: old}; DECODE", `{"n":null}`, defaultErased},
	{"around a stored member", stored + "; type t struct{ In in `json:\"in\"` }", "v := t{In: load(1)}; DECODE", `{"in":null}`, defaultErased},
	{"around a stored pointer", stored + "; type t struct{ In *in `json:\"in\"` }", "old := load(1); v := t{In: &old}; DECODE", `{"in":{"n":null}}`, defaultErased},
	{"around a new value", stored + "; type t struct{ *in }", "var fresh in; v := t{in: &fresh}; DECODE", `{"n":null}`, same},
	{"around a skipped value", stored + "; type t struct{ In in `json:\"-\"`; N int `json:\"n\"` }", "v := t{In: load(1)}; DECODE", `{"n":null}`, same},
	{"around a constructor's value", stored + "; type t struct{ in }; func start() in { s := in{N: 3}; return s }", "v := t{in: start()}; DECODE", `{"n":null}`, defaultErased},
	{
		"constructor of what JSON does not see", "type t struct{ N int `json:\"n\"`; seen map[int]bool }; func start() *t { s := &t{}; s.seen = map[int]bool{}; return s }",
		"v := start(); DECODE", `{"n":null}`, same,
	},
	{
		"constructor that has it filled", "type t struct{ N int `json:\"n\"` }; func scan(n *int) { *n = 3 }; func start() *t { s := &t{}; scan(&s.N); return s }",
		"v := start(); DECODE", `{"n":null}`, defaultErased,
	},
	{"over an earlier decode", "type t struct{ N int `json:\"n\"` }", "var v t; json.Unmarshal([]byte(`{\"n\":3}`), &v); DECODE", `{"n":null}`, defaultErased},
	{
		"after a failed decode", "type t struct{ N int `json:\"n\"` }",
		"var v t; if json.Unmarshal([]byte(`?`), &v) != nil { DECODE }", `{"n":null}`, same,
	},
	{"no tag", "type t struct{ Owner, Group *string }", "var v t; DECODE", `{"owner":"o"}`, caseMatters},
	{"options alone", "type t struct{ Owner *string `json:\",omitzero\"` }", "var v t; DECODE", `{"owner":"o"}`, caseMatters},
	{"any case", "type t struct{ Owner *string `json:\",case:ignore\"` }", "var v t; DECODE", `{"owner":"o"}`, same},
	{"named", "type t struct{ Owner *string `json:\"owner\"` }", "var v t; DECODE", `{"owner":"o"}`, same},
	{"duration", "type t struct{ D time.Duration `json:\"d\"` }", "var v t; DECODE", `{"d":5}`, fails},
	{"defined from a duration", "type d time.Duration; type t struct{ D d `json:\"d\"` }", "var v t; DECODE", `{"d":5}`, same},
	{"short array", "type t struct{ A [2]int `json:\"a\"` }", "var v t; DECODE", `{"a":[1]}`, fails},
	{"byte array", "type t struct{ A [2]byte `json:\"a\"` }", "var v t; DECODE", `{"a":[1,2]}`, respelled},
	{"quoted bool", "type t struct{ B bool `json:\"b,string\"` }", "var v t; DECODE", `{"b":"true"}`, fails},
	{"quoted number", "type t struct{ N int `json:\"n,string\"` }", "var v t; DECODE", `{"n":"1"}`, same},
	{"malformed tag", "type t struct{ N int `json:\"n,default=1\"` }", "var v t; DECODE", `{"n":1}`, fails},
	{"unknown option", "type t struct{ N int `json:\"n,optional\"` }", "var v t; DECODE", `{"n":1}`, same},
	{"one key twice", "type t struct{ A int `json:\"A\"`; B int `json:\"A\"` }", "var v t; DECODE", `{}`, fails},
	{"nothing exported", "type in struct{ n int }; type t struct{ In in `json:\"in\"` }", "var v t; DECODE", `{"in":{}}`, fails},
	{"omitempty", "type t struct{ N int `json:\"n,omitempty\"` }", "var v t; DECODE", `{"n":0}`, same},
}

const decodingSource = `package c

import (json %q; "net/netip"; "time")

var (_ netip.Addr; _ time.Time)

%s

func Run() (result any, err error) {
	%s
	return v, err
}
`

// TestDecodingAgainstBothVersions runs each case with both imports, and lints both.
func TestDecodingAgainstBothVersions(t *testing.T) {
	files := map[string]string{}
	var imports, calls strings.Builder
	for i, test := range decodings {
		code := strings.Replace(test.code, "DECODE", fmt.Sprintf("err = json.Unmarshal([]byte(%q), &v)", test.input), 1)
		for version, path := range map[string]string{"v1": "encoding/json", "v2": "encoding/json/v2"} {
			files[fmt.Sprintf("cases/%s/%d/c.go", version, i)] = fmt.Sprintf(decodingSource, path, test.types, code)
			fmt.Fprintf(&imports, "import %[1]s_%[2]d \"lab/cases/%[1]s/%[2]d\"\n", version, i)
		}
		fmt.Fprintf(&calls, "{show(v1_%[1]d.Run()), show(v2_%[1]d.Run())},\n", i)
	}
	files["main.go"] = fmt.Sprintf(`package main
import ("encoding/json"; "fmt"; "os")
%s
func show(v any, err error) string { data, _ := json.Marshal(v); return fmt.Sprint(string(data), err != nil) }
func main() { json.NewEncoder(os.Stdout).Encode([][2]string{
%s}) }`, &imports, &calls)

	l := newLab(t, files)
	var results [][2]string
	l.decode(l.run(nil, "go", "run", "."), &results)
	found := map[string][]printedFinding{}
	for _, finding := range l.lint("./cases/...") {
		found[finding.Location.File] = append(found[finding.Location.File], finding)
	}
	for i, test := range decodings {
		if differs := results[i][0] != results[i][1]; differs != (test.want != same) {
			t.Errorf("%s: v1 and v2 give %q", test.name, results[i])
		}
		got := found[fmt.Sprintf("cases/v1/%d/c.go", i)]
		if test.want == same && len(got) > 0 || test.want != same && (len(got) != 1 || got[0].Kind != test.want.String()) {
			t.Errorf("%s: got the findings %+v", test.name, got)
		}
		if moved := found[fmt.Sprintf("cases/v2/%d/c.go", i)]; len(moved) > 0 {
			t.Errorf("%s: on v2 already, got the findings %+v", test.name, moved)
		}
	}
}
