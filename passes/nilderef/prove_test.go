package nilderef

import (
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

// program completes the body of Run. A ' stands for a back quote.
func program(body string) string {
	return strings.ReplaceAll(`package p

import "encoding/json"

type User struct {
	Name string 'json:"name"'
}

type Event struct {
	*User
	Kind   string            'json:"kind"'
	Owner  *User             'json:"owner"'
	Guests []*User           'json:"guests"'
	Labels map[string]string 'json:"labels"'
	Extra  map[string]any    'json:"extra"'
}

func Run(input []byte) (string, error) {
`+body+`
	return "done", nil
}
`, "'", "`")
}

func TestMessagesAreTrue(t *testing.T) {
	t.Parallel()
	const decode = "var e Event\nif err := json.Unmarshal(input, &e); err != nil {\nreturn err.Error(), nil\n}\n"
	guard := func(use, pointer string) []string {
		return []string{use, "if " + pointer + " != nil {\n" + use + "\n}"}
	}
	proofs := []ruletest.Proof{
		{Name: "an absent member", Program: program(decode + "_ = e.Owner.Name"), Input: `{}`, Repair: guard("_ = e.Owner.Name", "e.Owner")},
		{Name: "a null member", Program: program(decode + "_ = e.Owner.Name"), Input: `{"owner":null}`, Repair: guard("_ = e.Owner.Name", "e.Owner")},
		{Name: "an embedded pointer", Program: program(decode + "_ = e.Name"), Input: `{}`, Repair: guard("_ = e.Name", "e.User")},
		{
			Name:    "other members lead the way",
			Program: program(decode + "if e.Kind == \"push\" && len(e.Guests) > 0 {\n_ = e.Owner.Name\n}"),
			Input:   `{"kind":"push","guests":[{}]}`, Repair: guard("_ = e.Owner.Name", "e.Owner"),
		},
		{
			Name:    "an assertion",
			Program: program(decode + "for key, v := range e.Extra {\nif key == \"zone\" {\n_ = v.(string)\n}\n}"),
			Input:   `{"extra":{"zone":null}}`, Repair: []string{"_ = v.(string)", "_, _ = v.(string)"},
		},
		{Name: "a null element", Program: program(decode + "for _, g := range e.Guests {\n_ = g.Name\n}"), Input: `{"guests":[null]}`},
		{Name: "a map field", Program: program(decode + `e.Labels["a"] = "b"`), Input: `{"labels":null}`},
		{Name: "a map that was made", Program: program("m := map[string]int{}\n_ = json.Unmarshal(input, &m)\nm[\"a\"] = 1"), Input: `null`},
		{Name: "the target itself", Program: program("var u *User\n_ = json.Unmarshal(input, &u)\n_ = u.Name"), Input: `null`},
	}
	for i := range proofs {
		proofs[i].Fault, proofs[i].After = ruletest.Panics, "done"
	}
	ruletest.Prove(t, Rule, proofs)
}
