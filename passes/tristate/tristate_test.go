package tristate

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "tristate/updates")
}

func TestFix(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "tristate/fixes")
}

const update = `package p

import "encoding/json"

type patch struct {
	Note *string
}

func Run(input []byte) (string, error) {
	note := "old"
	var p patch
	err := json.Unmarshal(input, &p)
	if p.Note != nil {
		note = *p.Note
	}
	return "note=" + note, err
}
`

func TestProofs(t *testing.T) {
	threeStates := []string{
		"Note *string", "Note json.RawMessage",
		"note = *p.Note", "note = \"\"\nerr = json.Unmarshal(p.Note, &note)",
	}
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{Name: "null clears", Program: update, Input: `{"Note":null}`, Before: "note=old", Repair: threeStates, After: "note="},
	})
}
