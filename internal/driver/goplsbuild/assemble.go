package goplsbuild

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"github.com/nulljsonlint/nulljsonlint"
)

const (
	ownModule   = "github.com/nulljsonlint/nulljsonlint"
	toolsModule = "golang.org/x/tools"

	// The two modules' directories inside the scratch directory.
	goplsDir = "gopls"
	ownDir   = "nulljsonlint"
)

// The overlay's files compile only where they are put, so they are not named .go.
//
//go:embed overlay/*.go.txt
var overlay embed.FS

// assemble lays out both modules in scratch, ready to build.
func assemble(scratch string, gopls fs.FS) error {
	own, dir := filepath.Join(scratch, ownDir), filepath.Join(scratch, goplsDir)
	if err := extractAnalyzers(own); err != nil {
		return err
	}
	if err := os.CopyFS(dir, gopls); err != nil {
		return err
	}
	ownSums, err := fs.ReadFile(nulljsonlint.Source(), "go.sum")
	if err != nil {
		return err
	}
	return errors.Join(
		addOverlay("settings", filepath.Join(dir, "internal", "settings")),
		addOverlay("cache", filepath.Join(dir, "internal", "cache")),
		rewrite(filepath.Join(dir, "internal", "cache", "analysis.go"), hookAnalysis),
		rewrite(filepath.Join(dir, "go.mod"), requireAnalyzers),
		rewrite(filepath.Join(dir, "go.sum"), func(sums []byte) ([]byte, error) {
			return slices.Concat(sums, ownSums), nil
		}),
	)
}

// extractAnalyzers writes our module to dir, with a package "bridge" through
// which gopls reaches its internal packages.
func extractAnalyzers(dir string) error {
	if err := os.CopyFS(dir, nulljsonlint.Source()); err != nil {
		return err
	}
	bridge := filepath.Join(dir, "bridge")
	if err := os.Mkdir(bridge, 0o777); err != nil {
		return err
	}
	return addOverlay("bridge", bridge)
}

// addOverlay adds the overlay's file for a package to that package's directory.
func addOverlay(pkg, dir string) error {
	text, err := overlay.ReadFile("overlay/" + pkg + ".go.txt")
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "nulljsonlint.go"), text, 0o666)
}

func rewrite(name string, change func([]byte) ([]byte, error)) error {
	text, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	if text, err = change(text); err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(name), err)
	}
	return os.WriteFile(name, text, 0o666)
}

// hookAnalysis makes gopls' analysis driver call the functions in overlay/cache.go.txt.
func hookAnalysis(text []byte) ([]byte, error) {
	for _, patch := range []struct{ before, after string }{
		{"if !keyFound {", "if !keyFound || s.isUsers(an) {"},
		{"key = an.cacheKey()", "key = s.keyWithSettings(an)"},
		{"apkg.typeErrors,", "apkg.errorsFor(analyzer),"},
	} {
		if n := bytes.Count(text, []byte(patch.before)); n != 1 {
			return nil, fmt.Errorf("expected %q once, found it %d times", patch.before, n)
		}
		text = bytes.Replace(text, []byte(patch.before), []byte(patch.after), 1)
	}
	return text, nil
}

// requireAnalyzers adds our module to gopls' go.mod. gopls imports x/tools'
// internal packages, so x/tools is held at the very version that it names.
func requireAnalyzers(text []byte) ([]byte, error) {
	file, err := modfile.Parse("go.mod", text, nil)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == toolsModule })
	if i < 0 {
		return nil, errors.New("no requirement on " + toolsModule)
	}
	err = errors.Join(
		file.AddReplace(toolsModule, "", toolsModule, file.Require[i].Mod.Version),
		file.AddRequire(ownModule, "v0.0.0"),
		file.AddReplace(ownModule, "", "../"+ownDir, ""),
	)
	if err != nil {
		return nil, err
	}
	return file.Format()
}
