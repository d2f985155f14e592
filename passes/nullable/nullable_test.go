package nullable

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true},
		"nullable/halfway", "nullable/declared", "nullable/built", "nullable/used", "nullable/registry", "nullable/checked",
		"nullable/meant", "nullable/formats", "nullable/logged", "nullable/arms")
}

func TestAPolicyOfNoNullListsWhatIsMeant(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Policy: config.PolicyZero}}, "nullable/nonull")
}

func TestV2WritesCollectionsEmptyAndGetsOmitZero(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true, Values: config.Values{Dialect: jsonmodel.V2}}, "nullable/dialect")
}

func TestPolicies(t *testing.T) {
	for _, policy := range []config.Policy{config.PolicyOmit, config.PolicyNull, config.PolicyZero, config.PolicyBlank} {
		t.Run(string(policy), func(t *testing.T) {
			ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true, Values: config.Values{Policy: policy}}, "nullable/"+string(policy))
		})
	}
}

func TestSchemaTagsStay(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "nullable/schema")
}

func TestWithoutOmitZero(t *testing.T) {
	ruletest.Run(t, Rule, "nullable/old")
}

// sender is a program that encodes a struct with one field, once for each of the values.
func sender(fieldType, values string) string {
	return `package p

import "encoding/json"

type User struct {
	Nick ` + fieldType + " `json:\"nick\"`" + `
}

func Run([]byte) (string, error) {
	out, err := json.Marshal([]User{` + values + `})
	return string(out), err
}
`
}

func TestProofs(t *testing.T) {
	const null = `"nick":null`
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{Name: "pointer", Program: sender("*int", "{}, {Nick: new(0)}"), Output: null, After: `[{},{"nick":0}]`},
		{Name: "slice", Program: sender("[]int", "{}, {Nick: []int{}}"), Output: null, After: `[{},{"nick":[]}]`},
		{Name: "map", Program: sender("map[int]int", "{}, {Nick: map[int]int{}}"), Output: null, After: `[{},{"nick":{}}]`},
		{Name: "interface", Program: sender("any", "{}, {Nick: false}"), Output: null, After: `[{},{"nick":false}]`},
		{Name: "zero slice", Program: sender("[]int", "{}"), Output: null, Fix: 2, After: `[{"nick":[]}]`},
		{Name: "zero pointer", Program: sender("*int", "{}"), Output: null, Fix: 2, After: `[{"nick":0}]`},
		{Name: "blank pointer", Program: sender("*int", "{}"), Output: null, Fix: 3, After: `[{"nick":""}]`},
		{
			Name: "decoded",
			Program: `package p

import "encoding/json"

type User struct {
	Nick *string ` + "`json:\"nick\"`" + `
}

func Run(input []byte) (string, error) {
	var u User
	err := json.Unmarshal(input, &u)
	return *u.Nick, err
}
`,
			Input: `{"nick":null}`, Fault: ruletest.Panics,
			Repair: []string{"return *u.Nick", "if u.Nick == nil {\nreturn \"none\", err\n}\nreturn *u.Nick"},
			After:  "none",
		},
	})
}
