package sqlnull

import (
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindings(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "sqlnull/basic", "sqlnull/db", "sqlnull/api")
}

func TestFix(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{OneFix: true}, "sqlnull/fix")
}

func program(field, run string) string {
	return `package p

import (
	"database/sql"
	"encoding/json"
	"fmt"
)

type T struct {
	` + field + `
}

func Run(input []byte) (string, error) {
	var t T
` + run + `
}
`
}

const (
	scanAndEncode = `
	if err := t.Nick.Scan(nil); err != nil {
		return "", err
	}
	out, err := json.Marshal(t)
	return fmt.Sprintf("%s", out), err`

	decode = `
	err := json.Unmarshal(input, &t)
	return fmt.Sprint(t.Age.Valid), err`
)

func TestMessagesAreTrue(t *testing.T) {
	ruletest.Prove(t, Rule, []ruletest.Proof{
		{
			Name:    "encode",
			Program: program("Nick sql.NullString `json:\"nick\"`", scanAndEncode),
			Output:  `"nick":{"String":"","Valid":false}`, After: `{"nick":null}`,
		},
		{
			Name:    "decode",
			Program: program("Age sql.Null[int]", decode),
			Input:   `"Age":0`, Feed: `{"Age":0}`, Fault: ruletest.Fails, After: "true",
		},
	})
}
