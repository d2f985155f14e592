package lostvalue

import (
	"fmt"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true},
		"lostvalue/purpose", "lostvalue/presets", "lostvalue/tags", "lostvalue/reflected", "lostvalue/old",
		"lostvalue/client", "lostvalue/internal/client")
}

func TestFixes(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "lostvalue/fixes")
}

// program declares a struct with one field, and prints the value that body leaves in v.
func program(field, tag, body string) string {
	return fmt.Sprintf(`package p

import "encoding/json"

type patch struct {
	%s %#q
}

func Run(input []byte) (string, error) {
	%s
	out, err := json.Marshal(v)
	return string(out), err
}
`, field, tag, body)
}

func TestProofs(t *testing.T) {
	const roundTrip = `var saved patch
	saved.On = len(input) > 9
	data, _ := json.Marshal(saved)
	v := patch{On: true}
	if err := json.Unmarshal(data, &v); err != nil {
		return "", err
	}`
	const decode = `var v patch
	if err := json.Unmarshal(input, &v); err != nil {
		return "", err
	}`
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{
			Name: "false", Program: program("On bool", `json:"on,omitempty"`, "v := patch{On: false}"),
			Input: `"on":false`, Before: "{}", After: `{"on":false}`,
		},
		{
			Name: "empty list", Program: program("Tags []int", `json:"tags,omitempty"`, "v := patch{Tags: []int{}}"),
			Input: `"tags":[]`, Before: "{}", After: `{"tags":[]}`,
		},
		{
			Name: "round trip", Program: program("On bool", `json:"on,omitempty"`, roundTrip),
			Before: `{"on":true}`, After: `{"on":false}`,
		},
		{
			Name: "default tag", Program: program("Tries int", `json:"tries" default:"3"`, decode),
			Input: `{}`, Before: `{"tries":0}`, After: `{"tries":3}`,
			Repair: []string{"var v patch", "v := patch{Tries: 3}"},
		},
	})
}
