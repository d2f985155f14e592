package vettool

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/gotooltest"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nulljsonlint": Main})
}

func TestWanted(t *testing.T) {
	for args, want := range map[string]bool{
		"":                                 false,
		"-V=full":                          true,
		"-flags":                           true,
		"-json -policy=null /b001/vet.cfg": true,
		"-baseline lint.cfg":               false,
		"-fix ./...":                       false,
		"-version":                         false,
	} {
		if got := Wanted(strings.Fields(args)); got != want {
			t.Errorf("Wanted(%q) = %v", args, got)
		}
	}
}

func TestCheckGoVersion(t *testing.T) {
	for goCommand, refused := range map[string]bool{
		"": false, "go1.25.1": false, "go1.26.9": false, "devel +abc": false,
		"go1.27.3": true, "go1.27rc1": true, "go1.27.0 X:jsonv2": true, "go1.27.0-X:jsonv2": true,
	} {
		if err := checkGoVersion(goCommand, "go1.26.8"); (err != nil) != refused {
			t.Errorf("%q: got %v", goCommand, err)
		}
	}
}

// TestGoCommand runs the real go vet and go fix. The scripts' packages import
// next to nothing, since the tool has to type-check every import.
func TestGoCommand(t *testing.T) {
	tool, err := exec.LookPath("nulljsonlint")
	if err != nil {
		t.Fatal(err)
	}
	params := testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("TOOL", tool)
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOGC", "800") // half the work of a short run is collecting its first megabytes
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"windows": saveAsOnWindows},
		Condition: func(string) (bool, error) { // cgo, the only one
			out, err := exec.Command("go", "env", "CGO_ENABLED").Output()
			return strings.TrimSpace(string(out)) == "1", err
		},
	}
	if err := gotooltest.Setup(&params); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, params)
}

func saveAsOnWindows(ts *testscript.TestScript, _ bool, names []string) {
	for _, name := range names {
		text := "\uFEFF" + strings.ReplaceAll(ts.ReadFile(name), "\n", "\r\n")
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(text), 0o666))
	}
}
