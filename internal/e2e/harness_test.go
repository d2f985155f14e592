package e2e

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"
)

const (
	modulePath  = "github.com/nulljsonlint/nulljsonlint"
	commandPath = modulePath + "/cmd/nulljsonlint"
)

// workDir holds what several tests share. It lasts for one run.
var workDir string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "nulljsonlint-e2e-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	workDir = dir

	// Under a git hook these would point every git command at the checkout.
	for _, name := range []string{"GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"} {
		_ = os.Unsetenv(name)
	}
	m.Run()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// slow marks a test that builds or lints a large program.
func slow(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("builds or lints a large program")
	}
}

// A shared value is made by the first test that asks for it.
type shared[T any] struct {
	create func(testing.TB) T

	once  sync.Once
	value T
	maker string
	made  bool
}

func (s *shared[T]) get(t testing.TB) T {
	t.Helper()
	s.once.Do(func() {
		s.maker = t.Name()
		s.value, s.made = s.create(t), true
	})
	if !s.made {
		t.Fatalf("needs something that %s failed to make", s.maker)
	}
	return s.value
}

// A shell runs programs in a directory, with further environment variables.
type shell struct {
	dir string
	env []string
}

func (s shell) with(env ...string) shell {
	s.env = append(slices.Clip(s.env), env...)
	return s
}

func (s shell) command(t testing.TB, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = s.dir
	cmd.Env = append(append(cmd.Environ(), "GOWORK=off"), s.env...)
	return cmd
}

type output struct {
	stdout, stderr string
}

// expect runs a program and stops the test unless it exits with the given status.
func (s shell) expect(t testing.TB, status int, program string, args ...string) output {
	t.Helper()
	cmd := s.command(t, program, args...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		must(t, err)
	}
	if got := cmd.ProcessState.ExitCode(); got != status {
		t.Fatalf("%s: exit status %d, want %d\n%s%s", cmd, got, status, &stdout, &stderr)
	}
	return output{stdout.String(), stderr.String()}
}

// run is expect for a program that must succeed. It returns the trimmed standard output.
func (s shell) run(t testing.TB, program string, args ...string) string {
	t.Helper()
	return strings.TrimSpace(s.expect(t, 0, program, args...).stdout)
}

func (s shell) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

func (s shell) read(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(s.path(name))
	must(t, err)
	return string(text)
}

func (s shell) write(t testing.TB, name, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	must(t, os.WriteFile(s.path(name), []byte(text), 0o666))
}

// commit makes the directory a git repository with one tagged commit.
func (s shell) commit(t testing.TB, tag string) {
	t.Helper()
	git := s.with("GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	git.run(t, "git", "init", "-q")
	git.run(t, "git", "add", "--all", "--force")
	git.run(t, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "gc.auto=0", "commit", "-qm", tag)
	git.run(t, "git", "tag", tag)
}

// project unpacks an archive from testdata into a new directory. Nothing that
// runs there may download a module.
func project(t testing.TB, archive string) shell {
	t.Helper()
	parsed, err := txtar.ParseFile(filepath.Join("testdata", archive+".txtar"))
	must(t, err)
	files, err := txtar.FS(parsed)
	must(t, err)
	parent, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	dir := filepath.Join(parent, "my project")
	must(t, os.CopyFS(dir, files))
	return shell{dir: dir, env: []string{"GOPROXY=off"}}
}

// checkout is the repository under test.
//
// go test reuses a result until a file that the test process itself opened has
// changed, and does not see what a subprocess reads. So every file is read here.
var checkout = shared[checkoutFiles]{create: func(t testing.TB) checkoutFiles {
	root, err := filepath.Abs(filepath.Join("..", ".."))
	must(t, err)
	found := checkoutFiles{shell: shell{dir: root}, files: map[string]string{}}
	must(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == ".git" && entry.IsDir():
			return fs.SkipDir
		case name == ".git", name == executable("nulljsonlint"), name == executable("custom-gcl"):
			// A worktree's link, and programs that were built in place.
		case entry.Type().IsRegular():
			found.files[name] = found.read(t, name)
		}
		return nil
	}))
	return found
}}

type checkoutFiles struct {
	shell

	files map[string]string
}

// copyTo writes the checkout's files to dir, for a test that writes beside them.
func (c checkoutFiles) copyTo(t testing.TB, dir string) shell {
	t.Helper()
	to := shell{dir: dir}
	for name, text := range c.files {
		to.write(t, name, text)
	}
	return to
}

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}

func fileURL(path string) string {
	return "file:///" + strings.ReplaceAll(strings.TrimPrefix(filepath.ToSlash(path), "/"), " ", "%20")
}
