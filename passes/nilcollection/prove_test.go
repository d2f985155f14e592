package nilcollection

import (
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

// program completes a file whose Run prints what value returns. A ' stands for a back quote.
func program(declarations string) string {
	return strings.ReplaceAll(`package p

import (
	"encoding/json"
	"slices"
	"strings"
)

type Page struct {
	Size  int      'json:"size"'
	Words []string 'json:"words"'
}

var _ = slices.Collect[string]

func Run(input []byte) (string, error) {
	out, err := json.Marshal(value(strings.Fields(string(input))))
	return string(out), err
}
`+declarations, "'", "`")
}

const appended = `
func value(words []string) Page {
	var kept []string
	for _, word := range words {
		kept = append(kept, word)
	}
	return Page{Words: kept}
}`

func TestMessagesAreTrue(t *testing.T) {
	t.Parallel()
	const null, empty = `"words":null`, `{"size":0,"words":[]}`
	ruletest.Prove(t, Rule, []ruletest.Proof{{
		Name: "appends that do not run", Program: program(appended), Output: null, After: empty,
	}, {
		Name: "a wrapper instead", Program: program(appended), Output: null, After: empty,
		Fix: 1, Settings: config.Settings{Policy: config.PolicyZero},
	}, {
		Name:    "a literal leaves it out",
		Program: program(`func value(words []string) *Page { return &Page{Size: len(words)} }`),
		Output:  null, After: empty,
	}, {
		Name: "an early return, in a map",
		Program: program(`
func index(words []string) map[string]int {
	if len(words) == 0 {
		return nil
	}
	return map[string]int{words[0]: 0}
}
func value(words []string) any { return map[string]any{"index": index(words)} }`),
		Output: `"index":null`, After: `{"index":{}}`,
	}, {
		Name:    "collected",
		Program: program(`func value(words []string) Page { return Page{Words: slices.Collect(slices.Values(words))} }`),
		Output:  null, After: empty,
	}, {
		Name:    "sorted",
		Program: program(`func value(words []string) Page { return Page{Words: slices.Sorted(slices.Values(words))} }`),
		Output:  null, After: empty,
	}, {
		Name: "a list of the package's own",
		Program: program(`
var seen []string
func (Page) Note(word string) { seen = append(seen, word) }
func value([]string) Page { return Page{Words: seen} }`),
		Output: null, After: empty,
	}, {
		Name: "a typed nil",
		Program: `package p

import "encoding/json"

func column(v any) (string, error) {
	if v == nil {
		return "unset", nil
	}
	out, err := json.Marshal(v)
	return string(out), err
}

func Run([]byte) (string, error) {
	var before map[string]int
	return column(before)
}`,
		Output: "null", After: "unset", Repair: []string{"var before map[string]int", "var before any"},
	}})
}
