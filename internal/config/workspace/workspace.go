// Package workspace answers questions about the user's modules from go.mod and
// go.work alone, for drivers under which the go command must not be run.
package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

// A Workspace is the set of main modules that a directory belongs to.
type Workspace struct {
	// root holds go.work, or else go.mod. It is empty outside any module.
	root    string
	modules []module
}

type module struct {
	dir  string
	file *modfile.File
}

// Of returns the workspace of a directory. It passes over files that do not
// parse, since the go command reports those.
func Of(dir string) Workspace {
	if name, work := readWork(dir); work != nil {
		var dirs []string
		for _, use := range work.Use {
			dirs = append(dirs, inDir(filepath.Dir(name), use.Path))
		}
		return withModules(filepath.Dir(name), dirs)
	}
	if root := config.ModuleRoot(dir); root != "" {
		return Alone(root)
	}
	return Workspace{}
}

func withModules(root string, dirs []string) Workspace {
	w := Workspace{root: root}
	for _, moduleDir := range dirs {
		name := filepath.Join(moduleDir, "go.mod")
		content, err := os.ReadFile(name)
		if err != nil {
			continue
		}
		file, err := modfile.Parse(name, content, nil)
		if err != nil {
			file, err = modfile.ParseLax(name, content, nil) // it may have a newer Go's directives
		}
		if err == nil && file.Module != nil {
			w.modules = append(w.modules, module{moduleDir, file})
		}
	}
	return w
}

func readWork(dir string) (string, *modfile.WorkFile) {
	name := os.Getenv("GOWORK")
	switch name {
	case "off":
		return "", nil
	case "", "auto":
		name = config.FindUpward(dir, "go.work")
	}
	content, err := os.ReadFile(name)
	if err != nil {
		return "", nil
	}
	work, err := modfile.ParseWork(name, content, nil)
	if err != nil {
		return "", nil
	}
	return name, work
}

// CanImport reports whether the package importer can import path with no
// change to go.mod or vendor/. That another module of a go.work has the package
// is not enough, since the importer's module must also build alone.
func (w Workspace) CanImport(importer, path string) bool {
	if importer == path || !visible(importer, path) {
		return false
	}
	own, provider := w.moduleOf(strings.TrimSuffix(importer, "_test")), w.moduleOf(path)
	if own == nil && len(w.modules) == 1 {
		own = &w.modules[0] // files named on the command line have no import path
	}
	if own == nil {
		return false
	}
	if provider != nil {
		rest, _ := within(path, provider.path())
		if hasGoFiles(filepath.Join(provider.dir, rest)) {
			return provider == own || own.requires(func(module string) bool { return module == provider.path() })
		}
	}
	required := own.requires(func(module string) bool {
		_, provides := within(path, module)
		return provides
	})
	vendor := filepath.Join(w.root, "vendor")
	if _, err := os.Stat(filepath.Join(vendor, "modules.txt")); required && err == nil {
		return hasGoFiles(filepath.Join(vendor, path))
	}
	return required
}

// Shared reports whether the workspace has several modules.
func (w Workspace) Shared() bool { return len(w.modules) > 1 }

// moduleOf returns the main module with the longest path that a package's path starts with, or nil.
func (w Workspace) moduleOf(path string) *module {
	var found *module
	for i := range w.modules {
		if _, ok := within(path, w.modules[i].path()); ok && (found == nil || len(w.modules[i].path()) > len(found.path())) {
			found = &w.modules[i]
		}
	}
	return found
}

func (m *module) path() string { return m.file.Module.Mod.Path }

func (m *module) requires(is func(module string) bool) bool {
	return slices.ContainsFunc(m.file.Require, func(r *modfile.Require) bool { return is(r.Mod.Path) })
}

// visible applies the rule for internal directories.
func visible(importer, path string) bool {
	end := strings.LastIndex(path+"/", "/internal/")
	if end < 0 {
		return true
	}
	_, ok := within(strings.TrimSuffix(importer, "_test"), path[:end])
	return ok
}

func within(path, parent string) (rest string, ok bool) {
	return strings.CutPrefix(path+"/", parent+"/")
}

func hasGoFiles(dir string) bool {
	entries, _ := os.ReadDir(dir) // what cannot be read cannot be imported
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			return true
		}
	}
	return false
}
