package staletarget

import (
	"fmt"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "staletarget/loops", "staletarget/kept", "staletarget/served", "staletarget/defaults")
}

func TestAPlainMemberOfAReplyIsUnlikelyToBeMissing(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "staletarget/replies")
}

func TestDecodersSetting(t *testing.T) {
	values := config.Values{Decoders: []string{"staletarget/configured.Read:1", "staletarget/configured.ReadFresh:1"}}
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: values}, "staletarget/configured")
}

func TestFixes(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "staletarget/fixes")
}

// reader is a program that decodes a full record and then its input into one
// variable, and prints the variable after each.
func reader(targetType, first string) string {
	return fmt.Sprintf(`package p

import (
	"encoding/json"
	"fmt"
)

type Row struct{ N int }

type Page struct{ Rows []Row }

func Run(input []byte) (string, error) {
	var out string
	var v %s
	for _, record := range [][]byte{[]byte(%q), input} {
		if err := json.Unmarshal(record, &v); err != nil {
			return "", err
		}
		out += fmt.Sprint(v)
	}
	return out, nil
}
`, targetType, first)
}

func TestProofs(t *testing.T) {
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{Name: "absent", Program: reader("Row", `{"N":7}`), Input: `{}`, Before: "{7}{7}", After: "{7}{0}"},
		{Name: "null", Program: reader("Row", `{"N":7}`), Input: `{"N":null}`, Before: "{7}{7}", After: "{7}{0}"},
		{Name: "list", Program: reader("Page", `{"Rows":[{"N":7}]}`), Input: `{}`, Before: "{[{7}]}{[{7}]}", After: "{[{7}]}{[]}"},
		{Name: "keys", Program: reader("map[string]int", `{"N":7}`), Input: `{}`, Before: "map[N:7]map[N:7]", After: "map[N:7]map[]"},
		{Name: "elements", Program: reader("[]Row", `[{"N":7}]`), Input: `[{}]`, Before: "[{7}][{7}]", After: "[{7}][{0}]"},
	})
}
