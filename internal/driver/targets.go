package driver

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
)

// loadTargets loads what the command line names. Files, as an editor or a Git
// hook passes them, are checked as part of their packages: the go command would
// take them for a package of their own, which seldom compiles.
func (l *lint) loadTargets(ctx context.Context, args []string) (*load.Graph, error) {
	if l.loader.UsesDriver() && (l.command.Fix || l.command.Diff) {
		return nil, errors.New("-fix and -diff need the go command to check the whole module; run them with GOPACKAGESDRIVER=off")
	}
	request := load.Request{Tests: func(dir, importPath string) bool {
		settings, err := l.resolver.Package(config.Package{Dir: dir, ImportPath: importPath})
		return err == nil && settings.Test
	}}
	if files, dirs := l.asFiles(args); files != nil {
		request.Patterns = dirs
		graph, err := l.loader.Load(ctx, request)
		// A file that is in no package, such as a script, can still be checked alone.
		if err == nil && (len(dirs) > 1 || slices.ContainsFunc(graph.Named, func(p *load.Package) bool { return holdsAny(p, files) })) {
			l.onlyFiles = files
			return graph, nil
		}
	}
	request.Patterns = args
	return l.loader.Load(ctx, request)
}

// asFiles returns the absolute paths of the arguments and their directories,
// or nil unless all are Go files.
func (l *lint) asFiles(args []string) (files map[string]bool, dirs []string) {
	files = map[string]bool{}
	for _, path := range args {
		if info, err := os.Stat(path); err != nil || info.IsDir() || !strings.HasSuffix(path, ".go") {
			return nil, nil
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(l.dir, path)
		}
		files[filepath.Clean(path)] = true
		dirs = append(dirs, filepath.Dir(path))
	}
	slices.Sort(dirs)
	return files, slices.Compact(dirs)
}

// holdsAny counts a test file whether or not tests are loaded.
func holdsAny(p *load.Package, files map[string]bool) bool {
	for file := range files {
		if slices.Contains(p.Files, file) || strings.HasSuffix(file, "_test.go") {
			return true
		}
	}
	return false
}

func noMatch(patterns []string, reasons []error) error {
	reason := fmt.Errorf("%s matches no package that has code to check", strings.Join(patterns, " "))
	if len(reasons) > 0 {
		reason = reasons[0]
	}
	if word := patterns[0]; !strings.ContainsAny(word, `./\`) {
		if info, err := os.Stat(word); err == nil && info.IsDir() {
			return fmt.Errorf("%s is not an import path; for the directory, write ./%[1]s", word)
		}
		return fmt.Errorf("%q is neither a package nor a command; see nulljsonlint -h", word)
	}
	return reason
}
