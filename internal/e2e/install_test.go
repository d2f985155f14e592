package e2e

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

const testVersion = "v0.1.0"

// dependencies is a GOPROXY that serves the checkout's dependencies from the module cache.
var dependencies = shared[string]{create: func(t testing.TB) string {
	// In a copy, because it may add to go.sum.
	source := checkout.get(t).copyTo(t, filepath.Join(workDir, "download"))
	source.run(t, "go", "mod", "download")
	return fileURL(filepath.Join(source.run(t, "go", "env", "GOMODCACHE"), "cache", "download"))
}}

// newMachine returns a shell that has no network and an empty module cache, so
// that the made-up version never reaches the real one. Programs go to its directory.
func newMachine(t *testing.T) shell {
	t.Helper()
	dir := t.TempDir()
	return shell{dir: dir}.with(anyDirectory+" -modcacherw", "GOBIN="+dir, "GOMODCACHE="+t.TempDir(),
		"GOPROXY="+dependencies.get(t), "GOSUMDB=off", "GIT_ALLOW_PROTOCOL=file")
}

func TestInstallFromModuleZip(t *testing.T) {
	slow(t)
	t.Parallel()
	source := checkout.get(t).copyTo(t, t.TempDir())
	var archive bytes.Buffer
	must(t, zip.CreateFromDir(&archive, module.Version{Path: modulePath, Version: testVersion}, source.dir))
	proxy := shell{dir: t.TempDir()}
	const versions = modulePath + "/@v/"
	proxy.write(t, versions+"list", testVersion+"\n")
	proxy.write(t, versions+testVersion+".info", `{"Version":"`+testVersion+`"}`)
	proxy.write(t, versions+testVersion+".mod", source.read(t, "go.mod"))
	proxy.write(t, versions+testVersion+".zip", archive.String())

	machine := newMachine(t).with("GOPROXY=" + fileURL(proxy.dir) + "," + dependencies.get(t))
	checkInstalled(t, machine)
}

func TestInstallFromGit(t *testing.T) {
	slow(t)
	t.Parallel()
	repository := checkout.get(t).copyTo(t, t.TempDir())
	repository.commit(t, testVersion)

	machine := newMachine(t).with("GONOPROXY="+modulePath, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url."+fileURL(repository.dir)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath)
	checkInstalled(t, machine)
}

// checkInstalled installs the command, deletes its source, and tries all that it does.
func checkInstalled(t *testing.T, machine shell) {
	t.Helper()
	machine.run(t, "go", "install", commandPath+"@"+testVersion)
	machine.run(t, "go", "clean", "-modcache")
	installed := machine.path(executable("nulljsonlint"))

	small := project(t, "small")
	if got := small.run(t, installed, "-version"); !strings.Contains(got, testVersion) {
		t.Errorf("-version prints %q, want %s", got, testVersion)
	}
	wantRules(t, small.lint(t, installed), "nullable", "tagtypo")

	gopls.get(t) // fills the build cache, so that tests do not compile the same packages side by side
	bin := shell{dir: t.TempDir()}
	const usersOwn = "the user's own gopls"
	bin.write(t, executable("gopls"), usersOwn)
	settings := bin.with("GOBIN="+bin.dir).run(t, installed, "gopls")
	built := bin.path(executable("gopls-nulljsonlint"))
	if !strings.Contains(settings, strconv.Quote(built)) || bin.read(t, executable("gopls")) != usersOwn {
		t.Errorf("want a new program %s beside gopls, got:\n%s", built, settings)
	}
	if got := withGoplsCache(small).run(t, built, "check", userFile); !strings.Contains(got, "omitempty") {
		t.Errorf("gopls check prints %q", got)
	}

	const wrappers = "example.com/small/internal/nulljson"
	if got := small.run(t, installed, "wrappers", "internal/nulljson"); !strings.Contains(got, wrappers) {
		t.Errorf("wrappers prints %q, want the import path", got)
	}
	small.run(t, installed, "-fix", "-policy=zero", "-wrappers="+wrappers)
	if got, want := small.run(t, "go", "run", "."), `{"nick":""}`; got != want {
		t.Errorf("after -fix the program prints %s, want %s", got, want)
	}
}

// This does what pre-commit does with a hook in the language "golang": it
// installs the repository's programs, then runs the entry at the project's root.
func TestPreCommitHooks(t *testing.T) {
	slow(t)
	t.Parallel()
	repository := checkout.get(t)
	var hooks []struct {
		ID            string   `yaml:"id"`
		Name          string   `yaml:"name"`
		Description   string   `yaml:"description"`
		Entry         string   `yaml:"entry"`
		Language      string   `yaml:"language"`
		Types         []string `yaml:"types"`
		PassFilenames *bool    `yaml:"pass_filenames"`
	}
	decoder := yaml.NewDecoder(strings.NewReader(repository.read(t, ".pre-commit-hooks.yaml")))
	decoder.KnownFields(true)
	must(t, decoder.Decode(&hooks))
	if len(hooks) != 2 {
		t.Fatalf("got %d hooks, want one that checks and one that fixes", len(hooks))
	}
	bin := t.TempDir()
	repository.with("GOBIN="+bin).run(t, "go", "install", "./...")

	small := project(t, "small")
	for _, hook := range hooks {
		// Given single files, the linter would see only part of each package.
		if hook.Name == "" || hook.Language != "golang" || hook.PassFilenames == nil || *hook.PassFilenames {
			t.Errorf("hook %+v is not a named golang hook that takes no file names", hook)
		}
		words := strings.Fields(hook.Entry)
		switch program := filepath.Join(bin, executable(words[0])); hook.ID {
		case "nulljsonlint":
			wantRules(t, small.lint(t, program, words[1:]...), "nullable", "tagtypo")
		case "nulljsonlint-fix":
			small.run(t, program, words[1:]...)
			if got := small.run(t, "go", "run", "."); got != "{}" {
				t.Errorf("after the hook the program prints %s, want {}", got)
			}
		default:
			t.Errorf("unknown hook %q", hook.ID)
		}
	}
}

// The commands come from the manual itself.
func TestGoToolRecipe(t *testing.T) {
	slow(t)
	t.Parallel()
	_, section, _ := strings.Cut(strings.ReplaceAll(checkout.get(t).read(t, "docs/ci.md"), "\r", ""), "\n## go tool\n")
	_, block, _ := strings.Cut(section, "```sh\n")
	block, _, found := strings.Cut(block, "\n```")
	if !found {
		t.Fatal("docs/ci.md has no commands under the heading \"go tool\"")
	}

	small := project(t, "small").with(anyDirectory, "GOPROXY="+os.Getenv("GOPROXY"))
	checkout.get(t).copyTo(t, small.path("../nulljsonlint"))
	lines := strings.Split(block, "\n")
	for _, line := range lines[:len(lines)-1] {
		words := strings.Fields(line)
		small.run(t, words[0], words[1:]...)
	}
	words := strings.Fields(lines[len(lines)-1])
	wantRules(t, small.lint(t, words[0], words[1:]...), "nullable", "tagtypo")
}
