package goplsbuild

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The tests in internal/e2e build a real gopls and talk to it.

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(name), 0o777))
	must(t, os.WriteFile(name, []byte(text), 0o666))
}

func TestEmbeddedSourceIsComplete(t *testing.T) {
	dir := t.TempDir()
	must(t, extractAnalyzers(dir))
	if _, err := runGo(t.Context(), dir, "build", "-mod=readonly", "-trimpath", "./bridge", "./nulljson"); err != nil {
		t.Errorf("add what is missing to the go:embed lines of source.go at the module's root: %v", err)
	}
}

func TestBadArguments(t *testing.T) {
	for args, want := range map[string]string{
		"-version v0.9.0": `"v0.9.0" is not supported; use one of v0.23.0`,
		"-version latest": `"latest" is not supported`,
		"bin/gopls":       "name the output with -o",
		"-out x":          "not defined: -out",
	} {
		var printed strings.Builder
		wantError(t, Run(t.Context(), strings.Fields(args), &printed, &printed), want)
		if printed.Len() > 0 {
			t.Errorf("%s: printed %q besides the error", args, &printed)
		}
	}
	if req, err := parseArgs([]string{"-version=0.23.0"}, io.Discard); req.version != "v0.23.0" || err != nil {
		t.Errorf("a version without its v gives %+v, %v", req, err)
	}
}

func TestHelp(t *testing.T) {
	var out strings.Builder
	if err := Run(t.Context(), []string{"-h"}, &out, io.Discard); err != nil || !strings.Contains(out.String(), "-o PATH") {
		t.Errorf("got %v and\n%s", err, &out)
	}
}

// standIn builds an empty program that calls itself gopls, with or without our module.
func standIn(t *testing.T, binary string, ours bool) {
	t.Helper()
	dir := t.TempDir()
	goMod, imports := "module "+goplsModule+"\ngo 1.26\n", ""
	if ours {
		goMod += "require " + ownModule + " v0.0.0\nreplace " + ownModule + " => ./own\n"
		imports = `import _ "` + ownModule + "\"\n"
		writeFile(t, filepath.Join(dir, "own", "go.mod"), "module "+ownModule+"\n")
		writeFile(t, filepath.Join(dir, "own", "own.go"), "package own\n")
	}
	writeFile(t, filepath.Join(dir, "go.mod"), goMod)
	writeFile(t, filepath.Join(dir, "main.go"), "package main\n"+imports+"func main() {}\n")
	_, err := runGo(t.Context(), dir, "build", "-o", binary, ".")
	must(t, err)
}

func TestChooseTarget(t *testing.T) {
	t.Chdir(t.TempDir())
	abs := func(name string) string {
		path, err := filepath.Abs(name)
		must(t, err)
		return path
	}
	t.Setenv("GOBIN", abs("bin"))
	program := fileName()
	standIn(t, abs("stock/"+program), false)
	standIn(t, abs("ours/"+program), true)
	writeFile(t, "main.go", "package main\n")
	writeFile(t, "empty", "")

	for output, want := range map[string]string{
		"":                 "bin/" + program,
		"new/name":         "new/name",
		"new/":             "new/" + program,
		"ours":             "ours/" + program,
		"stock/" + program: "stock/" + program,
		"empty":            "empty",
	} {
		if got, err := chooseTarget(t.Context(), ".", output); got != abs(want) || err != nil {
			t.Errorf("-o %q gives %q, %v; want %q", output, got, err, abs(want))
		}
	}
	for output, want := range map[string]string{"stock": "name it with -o", "main.go": "is not a gopls"} {
		_, err := chooseTarget(t.Context(), ".", output)
		wantError(t, err, want)
	}
}

func TestFailedBuildKeepsTheOldProgram(t *testing.T) {
	dir := t.TempDir()
	target := filepath.Join(dir, "gopls")
	writeFile(t, target, "old")
	wantError(t, install(target, func(binary string) error {
		writeFile(t, binary, "half")
		return errors.New("disk full")
	}), "disk full")

	text, _ := os.ReadFile(target)
	if entries, _ := os.ReadDir(dir); string(text) != "old" || len(entries) != 1 {
		t.Errorf("left %v, and the program reads %q", entries, text)
	}
}

func TestFailuresAreNamed(t *testing.T) {
	args := []string{"-o", filepath.Join(t.TempDir(), "gopls")}
	t.Run("offline", func(t *testing.T) {
		t.Setenv("GOPROXY", "off")
		t.Setenv("GOMODCACHE", t.TempDir())
		wantError(t, Run(t.Context(), args, io.Discard, io.Discard), "GOPROXY=off")
	})
	t.Run("no go command", func(t *testing.T) {
		t.Setenv("PATH", t.TempDir())
		if _, err := exec.LookPath("go"); err == nil {
			t.Fatal("go is still found")
		}
		wantError(t, Run(t.Context(), args, io.Discard, io.Discard), "needs the go command")
	})
	t.Run("interrupted", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		wantError(t, Run(ctx, args, io.Discard, io.Discard), "interrupted")
	})
	t.Run("other source", func(t *testing.T) {
		_, err := hookAnalysis([]byte("package cache\n"))
		wantError(t, err, "found it 0 times")
	})
}

func TestEditorSettingsQuoteThePath(t *testing.T) {
	got := editorSettings(defaultVersion, `C:\Users\Zoë "Z"\gopls.exe`)
	if n := strings.Count(got, `"C:\\Users\\Zoë \"Z\"\\gopls.exe"`); n != 3 {
		t.Errorf("the quoted path appears %d times, want once for each editor:\n%s", n, got)
	}
}
