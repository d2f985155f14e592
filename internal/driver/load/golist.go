package load

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A listed is a package as go list describes it.
type listed struct {
	ImportPath, Name, Dir, ForTest string
	Module                         *analysis.Module
	Goroot, DepOnly                bool
	Match                          []string
	GoFiles, CgoFiles              []string
	IgnoredGoFiles                 []string
	CompiledGoFiles                []string
	TestGoFiles, XTestGoFiles      []string
	Imports                        []string
	ImportMap                      map[string]string
	Export                         string
	Error                          *listError
	DepsErrors                     []*listError

	// exportOptional says that the package may be sound without export data,
	// which a package driver need not supply.
	exportOptional bool
}

// inDir makes file names absolute, as a package driver's already are.
func (p *listed) inDir(names ...[]string) []string {
	paths := slices.Concat(names...)
	for i, name := range paths {
		if !filepath.IsAbs(name) {
			paths[i] = filepath.Join(p.Dir, name)
		}
	}
	return paths
}

// writtenFiles returns the files as the user wrote them.
func (p *listed) writtenFiles() []string { return p.inDir(p.GoFiles, p.CgoFiles) }

// compiledFiles returns the files that the compiler would be given.
func (p *listed) compiledFiles() []string {
	if len(p.CompiledGoFiles) > 0 {
		return p.inDir(p.GoFiles, p.CompiledGoFiles)
	}
	return p.writtenFiles()
}

type listError struct{ Pos, Err string }

// Asking for no more than this spares go list the hashing of files and the
// search for embedded ones.
const listedFields = "-json=ImportPath,Name,Dir,ForTest,Module,Goroot,DepOnly,Match," +
	"GoFiles,CgoFiles,IgnoredGoFiles,TestGoFiles,XTestGoFiles,Imports,ImportMap,Error"

// goEnv is the part of go env that loading needs.
type goEnv struct {
	GOARCH, GOROOT, GOMOD, GOWORK, GOVERSION, GOMODCACHE string
}

// runGo runs the go command and decodes the stream of JSON values that it prints.
func runGo[T any](ctx context.Context, l *Loader, args ...string) ([]T, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = l.dir
	cmd.Env = append(cmd.Environ(), l.environment...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, errors.New("the go command is not on PATH; install Go from https://go.dev/dl")
	case err != nil && stderr.Len() > 0:
		return nil, errors.New(oneLine(stderr.String()))
	case err != nil:
		return nil, fmt.Errorf("go %s: %w", args[0], err)
	}
	var values []T
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var value T
		if err := decoder.Decode(&value); err != nil {
			return nil, fmt.Errorf("reading the output of go %s: %w", args[0], err)
		}
		values = append(values, value)
	}
	return values, nil
}

// oneLine joins a message of the go command, leaving out its progress reports.
func oneLine(message string) string {
	var words []string
	for line := range strings.Lines(message) {
		if !strings.HasPrefix(line, "go: downloading ") {
			words = append(words, strings.Fields(line)...)
		}
	}
	return strings.Join(words, " ")
}

func (l *Loader) tagFlags() []string {
	if len(l.tags) == 0 {
		return nil
	}
	return []string{"-tags=" + strings.Join(l.tags, ",")}
}

// list runs go list on the patterns as the overlay leaves them.
func (l *Loader) list(ctx context.Context, overlay source.Overlay, patterns []string, flags ...string) ([]listed, error) {
	// A profile would make go list copy every dependency of a main package.
	args := slices.Concat([]string{"list", "-e", "-pgo=off", "-buildvcs=false"}, l.tagFlags(), flags)
	if len(overlay) > 0 {
		scratch, err := os.MkdirTemp("", "nulljsonlint-")
		if err != nil {
			return nil, err
		}
		defer os.RemoveAll(scratch) //nolint:errcheck // a leftover in the temporary directory does no harm
		index, err := writeOverlay(scratch, overlay)
		if err != nil {
			return nil, err
		}
		args = append(args, "-overlay="+index)
	}
	return runGo[listed](ctx, l, append(append(args, "--"), patterns...)...)
}

// writeOverlay writes the overlay in the go command's form and returns the path of its index.
func writeOverlay(dir string, overlay source.Overlay) (string, error) {
	replace := make(map[string]string, len(overlay))
	for path, text := range overlay {
		replace[path] = filepath.Join(dir, strconv.Itoa(len(replace))+".go")
		if err := os.WriteFile(replace[path], text, 0o600); err != nil {
			return "", err
		}
	}
	content, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	if err != nil {
		return "", err
	}
	index := filepath.Join(dir, "overlay.json")
	return index, os.WriteFile(index, content, 0o600)
}
