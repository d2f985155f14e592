package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"go.yaml.in/yaml/v3"
)

//go:embed templates/golangci.go.txt
var golangciMain []byte

// buildGolangci builds, in dir, one golangci-lint that has both our plugin and
// the idle one. Unlike "golangci-lint custom", it needs only the module proxy.
func buildGolangci(ctx context.Context, checkout, dir string) (string, error) {
	text, err := os.ReadFile(filepath.Join(checkout, ".custom-gcl.yml"))
	if err != nil {
		return "", err
	}
	var custom struct {
		Version string `yaml:"version"`
	}
	if err := yaml.Unmarshal(text, &custom); err != nil {
		return "", fmt.Errorf(".custom-gcl.yml: %w", err)
	}
	goMod := fmt.Appendf(nil, `module bench

go 1.26.0

require github.com/golangci/golangci-lint/v2 %s

require %[2]s v0.0.0

replace %[2]s => %[3]q
`, custom.Version, modulePath, checkout)
	err = errors.Join(
		os.Mkdir(dir, 0o777),
		os.WriteFile(filepath.Join(dir, "go.mod"), goMod, 0o666),
		os.WriteFile(filepath.Join(dir, "main.go"), golangciMain, 0o666),
	)
	if err != nil {
		return "", err
	}
	binary := filepath.Join(dir, "golangci-lint")
	_, err = runGo(ctx, dir, "build", "-mod=mod", "-trimpath", "-o", binary, ".")
	return binary, err
}

// underGolangci runs one plugin alone, whatever the project's own configuration says.
func underGolangci(name, dir, program, plugin string) tool {
	return tool{name, dir, 1, func(ctx context.Context, empty string) (*exec.Cmd, error) {
		config := filepath.Join(empty, "golangci.yml")
		text := fmt.Appendf(nil, `version: "2"
linters: {default: none, enable: [%[1]s], settings: {custom: {%[1]s: {type: module}}}}
`, plugin)
		cmd := exec.CommandContext(ctx, program, "run", "--allow-parallel-runners", "--config="+config, "./...")
		return withEnv(cmd, "GOLANGCI_LINT_CACHE="+filepath.Join(empty, "cache")), os.WriteFile(config, text, 0o666)
	}}
}
