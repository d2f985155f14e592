package omitempty

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindingsAndFixes(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "omitempty/basic", "omitempty/markers", "omitempty/model", "omitempty/caller")
}

func TestFieldsThatAreNeverSentUnset(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, EachPlace: true}, "omitempty/filled")
}

func TestAnEmptyObjectForAServerIsUnlikely(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "omitempty/readers")
}

func TestTitles(t *testing.T) {
	ruletest.Run(t, Rule, "omitempty/titles")
}

func TestV2(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true, Values: config.Values{Dialect: jsonmodel.V2}}, "omitempty/dialectv2")
}

func program(imports, field string) string {
	return `package p

import "encoding/json"
` + imports + `

type T struct {
	` + field + `
}

func Run([]byte) (string, error) {
	out, err := json.Marshal(T{})
	return string(out), err
}
`
}

const threeStates = `
type maybe struct {
	value *string
	set   bool
}

func (m maybe) MarshalJSON() ([]byte, error) { return json.Marshal(m.value) }

func (m *maybe) UnmarshalJSON(data []byte) error {
	m.set = true
	return json.Unmarshal(data, &m.value)
}
`

func TestMessagesAreTrue(t *testing.T) {
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{
			Name:    "time",
			Program: program(`import "time"`, "At time.Time `json:\"at,omitempty\"`"),
			Output:  `"at":"0001-01-01T00:00:00Z"`, After: `{}`,
		},
		{
			Name:    "struct",
			Program: program("", "In struct{ A int; B *int } `json:\"in,omitempty\"`"),
			Output:  `"in":{"A":0,"B":null}`, After: `{}`,
		},
		{
			Name:    "array",
			Program: program("", "Pair [2]bool `json:\"pair,omitempty\"`"),
			Output:  `"pair":[false,false]`, After: `{}`,
		},
		{
			Name:    "optional",
			Program: program(threeStates, "Nick maybe `json:\"nick\"`"),
			Before:  `"nick":null`, After: `{}`,
		},
	})
}
