package unmarshalnull

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "unmarshalnull/faulty", "unmarshalnull/quiet")
}

func TestFix(t *testing.T) {
	ruletest.Run(t, Rule, "unmarshalnull/fix")
}

// decoding returns a program that decodes a member of the given type, where T has the given method body.
func decoding(imports, member, body string) string {
	return `package p

import (
	"encoding/json"
	"fmt"
	` + imports + `
)

type T int

func (t *T) UnmarshalJSON(data []byte) error {
` + body + `
}

func Run(input []byte) (string, error) {
	var v struct {
		V ` + member + " `json:\"v\"`" + `
	}
	err := json.Unmarshal(input, &v)
	return fmt.Sprint(v.V), err
}
`
}

func TestMessagesAreTrue(t *testing.T) {
	const intoText = `var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	`
	ruletest.Prove(t, Rule, []ruletest.Proof{{
		Name:    "number parser",
		Program: decoding(`"strconv"`, "T", "n, err := strconv.Atoi(string(data))\n*t = T(n)\nreturn err"),
		Input:   `{"v":null}`, Fault: ruletest.Fails, Before: `parsing "null"`, After: "0",
	}, {
		Name:    "empty string is parsed",
		Program: decoding(`"time"`, "[]T", intoText+"_, err := time.Parse(time.DateOnly, text)\nreturn err"),
		Input:   `{"v":[null]}`, Fault: ruletest.Fails, Before: `parsing time ""`, After: "[0]",
	}, {
		Name:    "empty string is sliced",
		Program: decoding("", "map[int]T", intoText+"*t = T(len(text[:len(text)-1]))\nreturn nil"),
		Input:   `{"v":{"1":null}}`, Fault: ruletest.Panics, Before: "slice bounds out of range", After: "map[1:0]",
	}, {
		Name:    "no case for null",
		Program: decoding("", "T", "switch string(data) {\ncase `0`, `1`:\nreturn nil\n}\nreturn fmt.Errorf(`not a flag`)"),
		Input:   `{"v":null}`, Fault: ruletest.Fails, Before: "not a flag", After: "0",
	}, {
		Name: "helper in another package",
		Program: decoding(`"proof/units"`, "T", intoText+"_, err := units.Parse(text)\nreturn err") + `
-- units/units.go --
package units

import "strconv"

func Parse(text string) (float64, error) { return strconv.ParseFloat(text, 64) }
`,
		Input: `{"v":null}`, Fault: ruletest.Fails, Before: `parsing ""`, After: "0",
	}})
}

func TestRefusingNullWithAllUnknownValuesIsUnlikely(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "unmarshalnull/enums")
}
