package ecosystem_test

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bytedance/sonic"
	goccy "github.com/goccy/go-json"
	_ "github.com/jackc/pgx/v5" // for testdata/fixes.go.txt
	jsoniter "github.com/json-iterator/go"
	segmentio "github.com/segmentio/encoding/json"

	_ "go.yaml.in/yaml/v3" // for testdata/fixes.go.txt

	"github.com/nulljsonlint/nulljsonlint/nulljson"
)

// TestFixesThatLibrariesWouldNotSurvive runs a program, fixes it, and runs it
// again. Each line of its output must outlast -fix, and change with -unsafe-fixes.
func TestFixesThatLibrariesWouldNotSurvive(t *testing.T) {
	command := buildCommand(t)
	for policy, lines := range map[string][]string{"omit": {"huma required"}, "zero": {"huma body", "pgx", "yaml", "jsoniter"}} {
		t.Run(policy, func(t *testing.T) {
			dir := writeModule(t, fixtures{"main.go": readFile(t, filepath.Join("testdata", "fixes.go.txt"))})
			output := func() (byLibrary map[string]string) {
				must(t, json.Unmarshal(run(t, dir, nil, "go", "run", "."), &byLibrary))
				return byLibrary
			}
			before := output()
			run(t, dir, nil, command, "-fix", "-policy="+policy)
			safe := output()
			run(t, dir, nil, command, "-fix", "-unsafe-fixes", "-policy="+policy)
			unsafe := output()
			for _, line := range lines {
				if safe[line] != before[line] || unsafe[line] == before[line] {
					t.Errorf("%s: %q at first, %q after -fix, %q after -unsafe-fixes", line, before[line], safe[line], unsafe[line])
				}
			}
			if safe["gin"] == before["gin"] {
				t.Errorf("gin: -fix leaves %s", safe["gin"])
			}
		})
	}
}

func TestOnlyJsoniterLeavesHTMLInAWrapperUnescaped(t *testing.T) {
	for name, marshal := range map[string]func(any) ([]byte, error){
		"std": json.Marshal, "goccy": goccy.Marshal, "segmentio": segmentio.Marshal, "sonic": sonic.ConfigStd.Marshal,
		"jsoniter": jsoniter.ConfigCompatibleWithStandardLibrary.Marshal,
	} {
		out, err := marshal(struct{ Words nulljson.Slice[string] }{[]string{"</script>"}})
		must(t, err)
		if strings.Contains(string(out), "<") != (name == "jsoniter") {
			t.Errorf("%s writes %s", name, out)
		}
	}
}
