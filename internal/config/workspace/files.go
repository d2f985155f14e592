package workspace

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Files are the paths of Go files and test data, whatever the build constraints.
type Files struct {
	Source, Tests []string
	// Data are the files in testdata directories that are small enough to be read by people.
	Data []string
}

const maxDataSize = 1 << 20

// FilesIn lists the files of the package in a directory.
func FilesIn(dir string) Files {
	var files Files
	files.add(dir, false)
	return files
}

// FilesOfModules lists the files of the modules at the roots.
func FilesOfModules(roots []string) Files {
	var files Files
	for _, root := range roots {
		files.add(root, true)
	}
	return files
}

func (f *Files) add(dir string, recursive bool) {
	entries, _ := os.ReadDir(dir) // what cannot be read cannot be built
	for _, entry := range entries {
		name := entry.Name()
		switch path := filepath.Join(dir, name); {
		case name[0] == '.' || name[0] == '_':
		case entry.IsDir() && name == "testdata":
			f.addData(path)
		case entry.IsDir():
			if _, err := os.Stat(filepath.Join(path, "go.mod")); recursive && err != nil && name != "vendor" {
				f.add(path, true)
			}
		case !isRegular(path, entry):
		case strings.HasSuffix(name, "_test.go"):
			f.Tests = append(f.Tests, path)
		case strings.HasSuffix(name, ".go"):
			f.Source = append(f.Source, path)
		}
	}
}

// isRegular follows a link, and keeps a reader from waiting on a pipe.
func isRegular(path string, entry fs.DirEntry) bool {
	if entry.Type().IsRegular() {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (f *Files) addData(dir string) {
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error { // the callback never fails
		if err == nil && entry.Type().IsRegular() {
			if info, err := entry.Info(); err == nil && info.Size() <= maxDataSize {
				f.Data = append(f.Data, path)
			}
		}
		return nil
	})
}
