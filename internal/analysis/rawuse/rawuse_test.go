package rawuse

import (
	"fmt"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

const header = `
import ("encoding/json"; "errors"; "io")
var errMissing, _ = errors.New("missing"), io.EOF
type Reply struct{ Data json.RawMessage; text string }
func send(r Reply) { json.Marshal(r) }
func parse(data []byte) (r Reply) { json.Unmarshal(data, &r); return r }
`

func index(t *testing.T, source string) *Index {
	t.Helper()
	analyzer := flow.NewAnalyzer(func(*analysis.Pass) (config.Settings, bool, error) { return config.Settings{}, true, nil })
	result, err := analyzer.Run(ssatest.Pass(t, header+source))
	analysed, ok := result.(*flow.Info)
	if !ok {
		t.Fatal(err)
	}
	return New(analysed)
}

func TestEmptySinks(t *testing.T) {
	t.Parallel()
	for body, want := range map[string][]trace.EmptyCause{
		`out.Data = json.RawMessage{}`:                                            {trace.EmptyLiteral},
		`out.Data = nil`:                                                          nil,
		`out.Data, _ = io.ReadAll(r)`:                                             {trace.EmptyStream},
		`out.Data = []byte(in.text)`:                                              {trace.EmptyField},
		`out.Data = append(json.RawMessage{}, in.Data...)`:                        {trace.EmptyCopy},
		`var s string; if r != nil { s = "1" }; out.Data = []byte(s)`:             {trace.EmptyUnset},
		`if b, _ := io.ReadAll(r); string(b) != "" { out.Data = b }`:              nil,
		`out.Data = json.RawMessage{}; out.Data = []byte("1")`:                    nil,
		`b, _ := io.ReadAll(r); json.Marshal(map[int]json.RawMessage{1: b})`:      {trace.EmptyStream},
		`b, _ := io.ReadAll(r); _ = map[int]json.RawMessage{1: b}`:                nil,
		`b, _ := io.ReadAll(r); json.Marshal(json.RawMessage(b)); _ = len(b) > 0`: {trace.EmptyStream},
	} {
		var got []trace.EmptyCause
		for _, sink := range index(t, "func f(r io.Reader, in Reply, out *Reply) {"+body+"}").EmptySinks() {
			for _, origin := range sink.Origins {
				got = append(got, origin.Cause)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: causes %v, want %v", body, got, want)
		}
	}
}

func TestBlindTests(t *testing.T) {
	t.Parallel()
	describe := func(field string, trueIfMissing bool, mistake Mistake) string {
		return fmt.Sprint(field, trueIfMissing, mistake)
	}
	for source, want := range map[string][]string{
		`func f(r Reply) bool { return len(r.Data) > 0 }`:                                       {describe("Data", false, CountsAsPresent)},
		`func f(r Reply) bool { return len(r.Data) > 0 && len(r.Data) != 4 }`:                   nil,
		`func f(r Reply) bool { return json.Valid(r.Data) && len(r.Data) > 0 }`:                 {describe("Data", false, CountsAsPresent)},
		`func f(r Reply) error { if r.Data == nil { return errMissing }; return nil }`:          {describe("Data", true, LetsThrough)},
		`func f(r *Reply) { if len(r.Data) < 1 { r.Data = json.RawMessage("1") } }`:             {describe("Data", true, MissesDefault)},
		`func f(r Reply, n *int) { if len(r.Data) > 0 { json.Unmarshal(r.Data, n) } }`:          nil,
		`func has(m json.RawMessage) bool { return m != nil }; func f(r Reply) { has(r.Data) }`: {describe("Data", false, CountsAsPresent)},
	} {
		var got []string
		for _, test := range index(t, source).BlindTests() {
			got = append(got, describe(test.Subject.Field.Var().Name(), test.TrueIfMissing, test.Mistake))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: tests %q, want %q", source, got, want)
		}
	}
}
