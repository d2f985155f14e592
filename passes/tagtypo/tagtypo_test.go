package tagtypo

import (
	"fmt"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindingsAndFixes(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "tagtypo/options", "tagtypo/markers")
}

func TestTitles(t *testing.T) {
	ruletest.Run(t, Rule, "tagtypo/titles")
}

func program(fieldType, tag string) string {
	return fmt.Sprintf(`package p

import (
	"encoding/json"
	"time"
)

var _ time.Time

type T struct {
	F %s %q
}

func Run([]byte) (string, error) {
	out, err := json.Marshal(T{F: *new(%[1]s)})
	return string(out), err
}
`, fieldType, tag)
}

func TestMessagesAreTrue(t *testing.T) {
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{Name: "space", Program: program("[]int", `json:"f, omitempty"`), Output: `"f":null`, After: `{}`},
		{Name: "underscore", Program: program("string", `json:"f,omit_empty"`), Output: `"f":""`, After: `{}`},
		{Name: "time", Program: program("time.Time", `json:"f,omitEmpty"`), Output: `"f":"0001-01-01T00:00:00Z"`, After: `{}`},
		{Name: "omitnil", Program: program("*int", `json:"f,omitnil"`), Output: `"f":null`, After: `{}`},
		{Name: "missing comma", Program: program("*int", `json:"omitempty"`), Output: `"omitempty"`, After: `{}`},
		{Name: "semicolon", Program: program("*int", `json:"f;omitempty"`), Output: `"f;omitempty"`, After: `{}`},
		{Name: "dash", Program: program("[1]int", `json:"-,omitempty"`), Output: `"-"`, After: `{}`},
		{Name: "outside", Program: program("*int", `json:"f",omitempty`), Output: `"f":null`, After: `{}`},
		{Name: "malformed", Program: program("*int", `json: "f,omitempty"`), Output: `"F"`, After: `{}`},
		{Name: "string", Program: program("int", `json:"f,String"`), Before: `{"f":0}`, After: `{"f":"0"}`},
	})
}
