//go:build go1.27 && goexperiment.jsonv2

package jsonv2

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// A lab is a scratch module that the real command lints, and the go command runs.
type lab struct {
	*testing.T

	dir, command string
}

func newLab(t *testing.T, files map[string]string) lab {
	t.Helper()
	l := lab{T: t, dir: ".", command: filepath.Join(t.TempDir(), "nulljsonlint.exe")}
	l.run(nil, "go", "build", "-o", l.command, "../../cmd/nulljsonlint")
	l.dir = t.TempDir()
	files["go.mod"] = "module lab\n\ngo 1.27\n"
	for name, text := range files {
		name = filepath.Join(l.dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return l
}

// run returns a command's output. Only the linter may exit with 1, which means findings.
func (l lab) run(env []string, name string, args ...string) []byte {
	l.Helper()
	cmd := exec.CommandContext(l.Context(), name, args...)
	cmd.Dir, cmd.Env = l.dir, append(append(os.Environ(), "GOWORK=off"), env...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil && (name == "go" || cmd.ProcessState.ExitCode() != 1) {
		l.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return out
}

func (l lab) decode(data []byte, into any) {
	l.Helper()
	if err := json.Unmarshal(data, into); err != nil {
		l.Fatalf("%v in %s", err, data)
	}
}

type printedFinding struct {
	Subject  string `json:"subject"`
	Kind     string `json:"kind"`
	Message  string `json:"message"`
	Location struct {
		File string `json:"file"`
	} `json:"location"`
}

func (l lab) lint(args ...string) []printedFinding {
	l.Helper()
	var printed struct {
		Findings []printedFinding `json:"findings"`
	}
	l.decode(l.run(nil, l.command, append([]string{"-disable=all", "-enable=jsonv2", "-format=json"}, args...)...), &printed)
	return printed.Findings
}
