package e2e

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"go.yaml.in/yaml/v3"
)

// anyDirectory makes compiled packages independent of where their source lies,
// so that Go's build cache serves builds that run in temporary directories.
const anyDirectory = "GOFLAGS=-trimpath -buildvcs=false"

// shortRuns spares programs that end at once the collecting of their first megabytes, which is half their work.
const shortRuns = "GOGC=800"

const (
	golangciModule = "github.com/golangci/golangci-lint/v2"
	golangciURL    = "https://github.com/golangci/golangci-lint.git"
)

// linter is the path of the command, built from the checkout.
var linter = shared[string]{create: func(t testing.TB) string {
	binary := filepath.Join(workDir, executable("nulljsonlint"))
	checkout.get(t).run(t, "go", "build", "-o", binary, commandPath)
	return binary
}}

// gopls is the path of the program that "nulljsonlint gopls" builds.
var gopls = shared[string]{create: func(t testing.TB) string {
	binary := filepath.Join(workDir, executable("gopls"))
	shell{dir: workDir}.run(t, linter.get(t), "gopls", "-o", binary)
	return binary
}}

// golangci is the path of the program that "golangci-lint custom" builds from
// the shipped .custom-gcl.yml.
var golangci = shared[string]{create: func(t testing.TB) string {
	source := checkout.get(t).copyTo(t, filepath.Join(workDir, "custom"))
	var custom struct {
		Version string `yaml:"version"`
	}
	must(t, yaml.Unmarshal([]byte(source.read(t, ".custom-gcl.yml")), &custom))
	stock := stockGolangci(t, custom.Version)

	// "custom" clones golangci-lint, and drops most GIT_* variables on the way.
	// Go also looks for its own settings under XDG_CONFIG_HOME.
	config := shell{dir: filepath.Join(workDir, "config")}
	config.write(t, "git/config", fmt.Sprintf("[url %q]\n\tinsteadOf = %s\n", fileURL(stock.path("repository")), golangciURL))
	builder := source.with(anyDirectory, "XDG_CONFIG_HOME="+config.dir, "GOENV="+source.run(t, "go", "env", "GOENV"))
	builder.run(t, stock.path(executable("golangci-lint")), "custom")
	return source.path(executable("custom-gcl"))
}}

// stockGolangci returns a directory with golangci-lint as released, and a git
// repository of its source. Neither depends on the checkout, so the directory
// is kept in the user's cache between runs.
func stockGolangci(t testing.TB, version string) shell {
	t.Helper()
	cache, err := os.UserCacheDir()
	must(t, err)
	kept := shell{dir: filepath.Join(cache, "nulljsonlint-e2e", "golangci-lint-"+version)}
	if _, err := os.Stat(kept.dir); err == nil {
		return kept
	}

	dir := kept.dir + "-unfinished-" + rand.Text()
	must(t, os.MkdirAll(dir, 0o777))
	defer func() { _ = os.RemoveAll(dir) }()
	stage := shell{dir: dir}.with(anyDirectory, "GOBIN="+dir)
	stage.run(t, "go", "install", golangciModule+"/cmd/golangci-lint@"+version)

	var module struct {
		Dir string `json:"Dir"`
	}
	must(t, json.Unmarshal([]byte(stage.run(t, "go", "mod", "download", "-json", golangciModule+"@"+version)), &module))
	repository := shell{dir: stage.path("repository")}
	must(t, os.CopyFS(repository.dir, os.DirFS(module.Dir)))
	repository.commit(t, version)

	if err := os.Rename(dir, kept.dir); err != nil {
		_, err = os.Stat(kept.dir) // another run may have got there first
		must(t, err)
	}
	return kept
}
