package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nulljsonlint": main})
}

func TestScripts(t *testing.T) {
	out, err := exec.Command("go", "env", "-json", "GOCACHE", "GOMODCACHE", "GOROOT", "CGO_ENABLED", "CC").Output()
	if err != nil {
		t.Fatal(err)
	}
	var goEnv map[string]string
	if err := json.Unmarshal(out, &goEnv); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		RequireUniqueNames:  true,
		Setup: func(env *testscript.Env) error {
			// Sharing the build cache spares each script the compiling of the standard library.
			for name, value := range goEnv {
				env.Setenv(name, value)
			}
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOTOOLCHAIN", "local")
			env.Setenv("GOFLAGS", "-buildvcs=false")
			env.Setenv("GOGC", "800") // half the work of a short run is collecting its first megabytes
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "cgo" {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			_, err := exec.LookPath(goEnv["CC"])
			return goEnv["CGO_ENABLED"] == "1" && err == nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"lint":    lint,
			"windows": saveAsOnWindows,
			"replace": replace,
			"repeat":  repeat,
			"mode":    checkMode,
		},
	})
}

// lint CODE ARG... runs the command and checks its exit code, which exec cannot.
func lint(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec("nulljsonlint", args[1:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// windows FILE... gives each file a byte-order mark and CRLF line ends.
func saveAsOnWindows(ts *testscript.TestScript, _ bool, files []string) {
	for _, file := range files {
		content := "\uFEFF" + strings.ReplaceAll(ts.ReadFile(file), "\n", "\r\n")
		ts.Check(os.WriteFile(ts.MkAbs(file), []byte(content), 0o644))
	}
}

// replace FILE OLD NEW edits a file. OLD and NEW may hold Go escapes.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	unescape := func(s string) []byte {
		text, err := strconv.Unquote(`"` + strings.ReplaceAll(s, `"`, `\"`) + `"`)
		ts.Check(err)
		return []byte(text)
	}
	content := []byte(ts.ReadFile(args[0]))
	if !bytes.Contains(content, unescape(args[1])) {
		ts.Fatalf("%s does not hold %s", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), bytes.ReplaceAll(content, unescape(args[1]), unescape(args[2])), 0o644))
}

// repeat N FROM TO copies a file, with each line that has a § written N times.
// There § counts from 1, and ¶ is one less. On other lines ¶ is N.
func repeat(ts *testscript.TestScript, _ bool, args []string) {
	times, err := strconv.Atoi(args[0])
	ts.Check(err)
	var text strings.Builder
	for line := range strings.Lines(ts.ReadFile(args[1])) {
		if !strings.Contains(line, "§") {
			text.WriteString(strings.ReplaceAll(line, "¶", args[0]))
			continue
		}
		for i := range times {
			text.WriteString(strings.NewReplacer("§", strconv.Itoa(i+1), "¶", strconv.Itoa(i)).Replace(line))
		}
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(text.String()), 0o644))
}

// mode FILE PREFIX checks how a file's mode, as ls spells it, begins.
func checkMode(ts *testscript.TestScript, _ bool, args []string) {
	info, err := os.Lstat(ts.MkAbs(args[0]))
	ts.Check(err)
	if !strings.HasPrefix(info.Mode().String(), args[1]) {
		ts.Fatalf("%s has mode %s, want %s", args[0], info.Mode(), args[1])
	}
}
