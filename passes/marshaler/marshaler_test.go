package marshaler

import (
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindingsAndFixes(t *testing.T) {
	ruletest.Run(t, Rule, "marshaler/recursion", "marshaler/receiver", "marshaler/embedded",
		"marshaler/empty", "marshaler/opaque", "marshaler/cycle", "marshaler/caller")
}

func TestThroughHelpers(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "marshaler/helpers", "marshaler/unwritten")
}

func TestV2(t *testing.T) {
	values := config.Values{Dialect: jsonmodel.V2, Encoders: []string{"marshaler/v2.send"}}
	ruletest.RunWith(t, Rule, ruletest.Options{Values: values}, "marshaler/v2")
}

// program completes declarations and the start of Run, which must declare v. A ' stands for a back quote.
func program(declarations, start string) string {
	return strings.ReplaceAll(`package p

import (
	"encoding/json"
	"errors"
	"time"
)

var noon, errBroken = time.Date(2024, 3, 1, 12, 0, 0, 0, time.UTC), errors.New("broken")

`+declarations+`

func Run(input []byte) (string, error) {
	`+start+`
	out, err := json.Marshal(v)
	return string(out), err
}
`, "'", "`")
}

const decodeT = "var v T\nif err := json.Unmarshal(input, &v); err != nil {\nreturn ``, err\n}"

func TestMessagesAreTrue(t *testing.T) {
	const noon = `"2024-03-01T12:00:00Z"`
	ruletest.Prove(t, Rule, []ruletest.Proof{{
		Name:    "decoding recurses",
		Program: program("type T struct{ N int }\nfunc (t *T) UnmarshalJSON(b []byte) error { return json.Unmarshal(b, t) }", decodeT),
		Feed:    `{"N":1}`, Fault: ruletest.Overflows, After: `{"N":1}`,
	}, {
		Name: "encoding recurses through a pointer alias",
		Program: program("type T struct{ N int }\nfunc (t *T) MarshalJSON() ([]byte, error) {\ntype alias *T\nreturn json.Marshal(alias(t))\n}",
			"v := &T{1}"),
		Fault: ruletest.Overflows, After: `{"N":1}`,
	}, {
		Name: "encoding recurses through an embedding",
		Program: program("type T struct{ N int }\ntype plain T\nfunc (t T) MarshalJSON() ([]byte, error) {\nreturn json.Marshal(struct{ T; K int }{t, 2})\n}",
			"v := T{1}"),
		Fault: ruletest.Overflows, Repair: []string{"{ T; K int }{t,", "{ plain; K int }{plain(t),"}, After: `{"N":1,"K":2}`,
	}, {
		Name:    "pointer receiver in a map",
		Program: program("type T struct{ n int }\nfunc (t *T) MarshalJSON() ([]byte, error) { return json.Marshal(t.n) }", "v := &map[string]T{`k`: {1}}"),
		Output:  "{}", After: `{"k":1}`,
	}, {
		Name:    "pointer receiver of a key",
		Program: program("type T int\nfunc (t *T) MarshalText() ([]byte, error) { return []byte(`one`), nil }", "v := map[T]bool{1: true}"),
		Before:  `{"1":true}`, After: `{"one":true}`,
	}, {
		Name:    "value receiver",
		Program: program("type T struct{ N int }\nfunc (t T) UnmarshalJSON(b []byte) error { return json.Unmarshal(b, &t.N) }", decodeT),
		Feed:    "1", Before: `{"N":0}`, Repair: []string{"(t T)", "(t *T)"}, After: `{"N":1}`,
	}, {
		Name:    "embedded type takes over",
		Program: program("type T struct {\ntime.Time\nN int\n}", "v := T{noon, 1}"),
		Before:  noon, Repair: []string{"\ntime.Time", "\nAt time.Time"}, After: `{"At":` + noon + `,"N":1}`,
	}, {
		Name:    "nil embedded pointer is encoded",
		Program: program("type T struct{ *time.Time }", "v := T{}"),
		Fault:   ruletest.Panics, Before: "nil", Repair: []string{"*time.Time", "At *time.Time"}, After: `{"At":null}`,
	}, {
		Name:    "nil embedded pointer is decoded",
		Program: program("type T struct{ *time.Time }", decodeT+"\nv.Time = &noon"),
		Feed:    noon, Fault: ruletest.Panics, Before: "nil",
		Repair: []string{"*time.Time", "time.Time", "&noon", "noon"}, After: noon,
	}, {
		Name:    "no bytes",
		Program: program("type T int\nfunc (T) MarshalJSON() ([]byte, error) { return nil, nil }", "v := []T{1}"),
		Fault:   ruletest.Fails, Before: "error calling MarshalJSON", After: "[null]",
	}, {
		Name:    "error field",
		Program: program(`type T struct{ Err error 'json:"err"' }`, "v := T{Err: errBroken}"),
		Output:  `"err":{}`, Repair: []string{"Err error", "Err string", "errBroken}", "errBroken.Error()}"}, After: `{"err":"broken"}`,
	}, {
		Name:    "type defined from time.Time",
		Program: program("type Day time.Time\ntype T struct{ Day Day }", "v := T{Day(noon)}"),
		Output:  `"Day":{}`, Repair: []string{"Day time.Time", "Day struct{ time.Time }", "Day(noon)", "Day{noon}"}, After: `{"Day":` + noon + `}`,
	}, {
		Name:    "parent pointer",
		Program: program("type T struct {\nParent *T\nKids []*T\n}", "v := &T{}\nv.Kids = append(v.Kids, &T{Parent: v})"),
		Fault:   ruletest.Fails, Before: "cycle", After: `{"Kids":[{"Kids":null}]}`,
	}})
}
