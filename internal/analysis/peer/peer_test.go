package peer

import (
	"go/types"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssatest"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

const prelude = `
import ("bufio"; "bytes"; "crypto/sha256"; "encoding/json"; "io"; "log"; "net/http"; "os"; "os/exec")

var _, _, _, _, _, _ = exec.Command, bufio.NewReader, bytes.TrimSpace, sha256.New, log.Print, os.ReadFile

func slurp(r io.Reader) []byte { data, _ := io.ReadAll(r); return data }
func post(data []byte) { http.Post("/", "", bytes.NewReader(data)) }
`

func TestWhoIsAtTheOtherEnd(t *testing.T) {
	for body, want := range map[string]known.Party{
		`json.NewDecoder(r.Body).Decode(v)`:                                                      known.Client,
		`json.NewDecoder(bufio.NewReader(resp.Body)).Decode(v)`:                                  known.Server,
		`json.Unmarshal(bytes.TrimSpace(slurp(resp.Body)), v)`:                                   known.Server,
		`data, _ := os.ReadFile("a"); json.Unmarshal(data, v)`:                                   known.File,
		`json.NewDecoder(io.TeeReader(resp.Body, w)).Decode(v)`:                                  known.Server,
		`data, _ := exec.Command("a").Output(); json.Unmarshal(data, v)`:                         known.Server,
		`in := ""; if v != nil { in = string(slurp(resp.Body)) }; json.Unmarshal([]byte(in), v)`: known.Server,
		`json.Unmarshal(text, v)`:                                                                known.Anyone,
		`in := r.Body; if v == nil { in = resp.Body }; json.Unmarshal(slurp(in), v)`:             known.Client | known.Server,
		`json.NewEncoder(w).Encode(v)`:                                                           known.Client,
		`data, _ := json.Marshal(v); post(data)`:                                                 known.Server,
		`var b bytes.Buffer; json.NewEncoder(&b).Encode(v); http.Post("/", "", &b)`:              known.Server,
		`data, _ := json.Marshal(v); sha256.Sum256(data)`:                                        known.Program,
		`data, _ := json.Marshal(v); log.Print(string(data)); w.Write(data)`:                     known.Program | known.Client,
		`data, _ := json.Marshal(v); out <- data`:                                                known.Anyone,
	} {
		pkg, funcs := ssatest.Build(t, prelude+
			"func F(w http.ResponseWriter, r *http.Request, resp *http.Response, text []byte, out chan []byte, v any) {"+body+"}")
		graph := calls.New(calls.Config{Pkg: pkg, Funcs: funcs, Codecs: config.Settings{}.Codecs(), IsSummarised: func(*types.Func) bool { return false }})
		a := New(graph, nil)
		var got known.Party
		for instr := range graph.Instructions() {
			if call, ok := instr.(*ssa.Call); ok {
				for _, codec := range graph.Call(call).Codecs {
					open := a.Bind(graph.Call(call), a.OfCodec(graph.Call(call), codec), codec.Direction)
					got |= a.Close(call.Parent(), open, codec.Direction).Parties
				}
			}
		}
		if got != want {
			t.Errorf("%s: got the parties %b, want %b", body, got, want)
		}
	}
}
