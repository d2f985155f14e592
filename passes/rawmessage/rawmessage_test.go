package rawmessage

import (
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

func TestFindingsAndFixes(t *testing.T) {
	ruletest.Run(t, Rule, "rawmessage/empty", "rawmessage/length")
}

func TestCopiesAndDefaults(t *testing.T) {
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true}, "rawmessage/copies", "rawmessage/absence")
}

// program completes the body of Run. A ' stands for a back quote.
func program(body string) string {
	return strings.ReplaceAll(`package p

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
)

type Reply struct {
	Data json.RawMessage 'json:"data"'
}

func read(input []byte) ([]byte, error) { return io.ReadAll(bytes.NewReader(input)) }

func encode(r Reply) (string, error) {
	out, err := json.Marshal(r)
	return fmt.Sprintf("%s", out), err
}

func Run(input []byte) (string, error) {
`+body+`
}
`, "'", "`")
}

func TestMessagesAreTrue(t *testing.T) {
	const decode = "var r Reply\nif err := json.Unmarshal(input, &r); err != nil {\nreturn '', err\n}\n"
	ruletest.Prove(t, Rule, []ruletest.Proof{{
		Name:    "empty body",
		Program: program("body, _ := read(input)\nreturn encode(Reply{Data: body})"),
		Fault:   ruletest.Fails, Before: "error calling MarshalJSON", After: `{"data":null}`,
	}, {
		Name:    "empty literal",
		Program: program("return encode(Reply{json.RawMessage{}})"),
		Fault:   ruletest.Fails, Before: "error calling MarshalJSON", After: `{"data":null}`,
	}, {
		Name:    "absent string",
		Program: program("var in struct{ Text string }\n_ = json.Unmarshal(input, &in)\nreturn encode(Reply{Data: json.RawMessage(in.Text)})"),
		Feed:    "{}", Fault: ruletest.Fails, Before: "error calling MarshalJSON", After: `{"data":null}`,
	}, {
		Name:    "null is taken for a value",
		Program: program(decode + "if len(r.Data) == 0 {\nreturn 'missing', nil\n}\nreturn 'found ' + string(r.Data), nil"),
		Input:   `{"data":null}`, Before: "found null", After: "missing",
	}, {
		Name:    "null is taken for an error",
		Program: program(decode + "if r.Data != nil {\nreturn '', fmt.Errorf('refused: %s', r.Data)\n}\nreturn fmt.Sprint('fine'), nil"),
		Input:   `{"data":null}`, Fault: ruletest.Fails, Before: "refused: null", After: "fine",
	}})
}

func TestANullThatPassesAsAnEmptyObjectIsUnlikely(t *testing.T) {
	t.Parallel()
	ruletest.RunWith(t, Rule, ruletest.Options{NoFixes: true, Values: config.Values{Unlikely: new(true)}}, "rawmessage/mild")
}
