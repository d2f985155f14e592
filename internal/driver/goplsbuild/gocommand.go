package goplsbuild

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

const goplsModule = "golang.org/x/tools/gopls"

// runGo runs the go command in dir and returns its standard output, also on failure.
func runGo(ctx context.Context, dir string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	// The user's workspace, flags and target platform are meant for their own
	// code. An empty GOFLAGS would give way to the one from "go env -w".
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-mod=mod",
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	if runtime.GOOS != "windows" {
		// On an interrupt, go stops its compilers and removes its own scratch files.
		cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	}
	cmd.WaitDelay = 10 * time.Second
	var stderr bytes.Buffer
	cmd.Stderr = &stderr

	out, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errors.New("building gopls needs the go command, which is not on PATH")
	}
	if err != nil {
		return out, fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, nil
}

// download returns the module cache's directory for a version of gopls.
func download(ctx context.Context, dir, version string) (string, error) {
	out, err := runGo(ctx, dir, "mod", "download", "-json", goplsModule+"@"+version)
	var module struct {
		Dir   string `json:"Dir"`
		Error string `json:"Error"`
	}
	if decodeErr := json.Unmarshal(out, &module); err == nil {
		err = decodeErr
	}
	switch {
	case strings.Contains(module.Error, "requires go >="):
		return "", fmt.Errorf("%s; use a newer Go, or set GOTOOLCHAIN=auto", module.Error)
	case module.Error != "":
		return "", fmt.Errorf("fetching gopls: %s", module.Error)
	case err != nil:
		return "", fmt.Errorf("fetching gopls: %w", err)
	}
	return module.Dir, nil
}
