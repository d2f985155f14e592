// Package wrappercopy writes a copy of package nulljson into a user's module.
package wrappercopy

import (
	"bytes"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint"
)

// packageName is the name of the copy, whatever its directory is called.
const packageName = "nulljson"

// Write puts the wrapper types in dir, which must lie in a module, and returns
// their import path. An earlier copy is brought up to date. If any other file
// is in the way, or the copy has been edited, nothing is written.
func Write(dir string) (importPath string, err error) {
	source, err := fs.Sub(nulljsonlint.Source(), packageName)
	if err != nil {
		return "", err
	}
	return write(source, dir)
}

func write(source fs.FS, dir string) (string, error) {
	if dir == "" {
		return "", errors.New("no directory given for the wrappers")
	}
	place, err := locate(dir)
	if err != nil {
		return "", err
	}
	files, err := render(source, place.goVersion)
	if err != nil {
		return "", err
	}
	earlier, err := earlierCopy(dir, files)
	if err != nil {
		return "", err
	}
	if err := install(dir, files, earlier); err != nil {
		return "", fmt.Errorf("writing the wrappers: %w", err)
	}
	return place.importPath, nil
}

// A fileSet holds the contents of one directory's files, by name.
type fileSet map[string][]byte

// render returns the files of a copy for a module on the given Go version.
func render(source fs.FS, goVersion string) (fileSet, error) {
	names, err := fs.Glob(source, "*.go")
	if err != nil {
		return nil, err
	}
	files := fileSet{}
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, err := fs.ReadFile(source, name)
		if err != nil {
			return nil, err
		}
		text, err = raiseLanguage(normalise(text), goVersion)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path.Join(packageName, name), err)
		}
		files[name] = stamp(text)
	}
	return files, nil
}

// earlierCopy returns the files in dir that an earlier Write left, and fails
// if anything else there would be overwritten or would break the package.
func earlierCopy(dir string, wanted fileSet) (fileSet, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	earlier := fileSet{}
	for _, entry := range entries {
		// Some file systems do not tell Slice.go from slice.go.
		_, collides := wanted[strings.ToLower(entry.Name())]
		if !collides && (entry.IsDir() || !isGoFile(entry.Name())) {
			continue
		}
		name := filepath.Join(dir, entry.Name())
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		text = normalise(text)
		switch origin := originOf(text); {
		case origin == written && entry.Type().IsRegular():
			earlier[entry.Name()] = text
		case origin == edited:
			return nil, fmt.Errorf("%s has been edited since it was written; move your changes to another file and delete it", name)
		case collides:
			return nil, fmt.Errorf("%s exists and was not written by nulljsonlint; choose another directory", name)
		default:
			if err := checkPackage(name, text); err != nil {
				return nil, err
			}
		}
	}
	return earlier, nil
}

// isGoFile reports whether the go command reads a file of this name.
func isGoFile(name string) bool {
	return strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// checkPackage fails if a user's file cannot share a directory with the copy.
func checkPackage(name string, text []byte) error {
	file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.PackageClauseOnly)
	if err != nil {
		return err
	}
	if found := file.Name.Name; strings.TrimSuffix(found, "_test") != packageName {
		dir := filepath.Dir(name)
		return fmt.Errorf("%s holds package %s; the wrappers need a directory of their own, such as %s",
			dir, found, filepath.Join(dir, packageName))
	}
	return nil
}

// install turns the earlier copy into files. All new text is on disk before
// the first file is replaced, so a full disk leaves the earlier copy whole.
func install(dir string, files, earlier fileSet) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	stage, err := os.MkdirTemp(dir, ".nulljson-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(stage) }()

	var changed []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if bytes.Equal(files[name], earlier[name]) {
			continue
		}
		if err := os.WriteFile(filepath.Join(stage, name), files[name], 0o666); err != nil {
			return err
		}
		changed = append(changed, name)
	}
	for _, name := range changed {
		if err := os.Rename(filepath.Join(stage, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	for name := range earlier {
		if _, kept := files[name]; !kept {
			if err := os.Remove(filepath.Join(dir, name)); err != nil {
				return err
			}
		}
	}
	return nil
}
