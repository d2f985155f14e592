package wrappercopy

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

// A place is a directory as its module sees it.
type place struct {
	importPath string
	goVersion  string // such as "go1.22"; empty if go.mod names none
}

// locate finds the module that holds dir, which need not exist yet.
func locate(dir string) (place, error) {
	resolved, err := resolve(dir)
	if err != nil {
		return place{}, err
	}
	var below []string
	for root := resolved; ; root = filepath.Dir(root) {
		name := filepath.Join(root, "go.mod")
		text, err := os.ReadFile(name)
		switch {
		case err == nil:
			return placeIn(name, text, below)
		case !errors.Is(err, fs.ErrNotExist):
			return place{}, err
		case filepath.Dir(root) == root:
			return place{}, fmt.Errorf("%s is not inside a Go module: no go.mod there or above", dir)
		}
		below = slices.Insert(below, 0, filepath.Base(root))
	}
}

func placeIn(goMod string, text []byte, below []string) (place, error) {
	file, err := modfile.ParseLax(goMod, normalise(text), nil)
	if err != nil {
		return place{}, err
	}
	if file.Module == nil {
		return place{}, fmt.Errorf("%s has no module line", goMod)
	}
	found := place{importPath: path.Join(file.Module.Mod.Path, strings.Join(below, "/"))}
	if slices.Contains(below, "vendor") {
		return place{}, fmt.Errorf("%s lies in a vendor directory, which the go command overwrites", found.importPath)
	}
	if err := module.CheckImportPath(found.importPath); err != nil {
		return place{}, fmt.Errorf("the wrappers could not be imported from there: %w", err)
	}
	if file.Go != nil {
		found.goVersion = "go" + file.Go.Version
	}
	return found, nil
}

// resolve makes dir absolute and follows the links in the part of it that exists.
func resolve(dir string) (string, error) {
	existing, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	missing := ""
	for {
		info, err := os.Stat(existing)
		if err == nil && !info.IsDir() {
			return "", fmt.Errorf("%s is not a directory", existing)
		}
		if err == nil || filepath.Dir(existing) == existing {
			break
		}
		existing, missing = filepath.Dir(existing), filepath.Join(filepath.Base(existing), missing)
	}
	existing, err = filepath.EvalSymlinks(existing)
	return filepath.Join(existing, missing), err
}
