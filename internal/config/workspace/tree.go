package workspace

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// A Tree is the Go code below a directory, where the go command would look for it.
type Tree struct {
	// Modules are the roots of the modules strictly below the top that have Go files.
	Modules []string
	// Outside is the first directory with a Go file that is in none of those, or "".
	Outside string
}

// Below surveys the tree at top.
func Below(top string) Tree {
	var tree Tree
	var roots, sourceDirs []string
	// The separator makes the walk enter a top that is a symbolic link.
	start := top + string(filepath.Separator)
	_ = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error { // what cannot be read cannot be built
		if err != nil || path == start {
			return nil //nolint:nilerr // see above
		}
		name, dir := entry.Name(), filepath.Dir(path)
		hidden := name[0] == '.' || name[0] == '_'
		switch {
		case entry.IsDir() && (hidden || name == "testdata" || name == "vendor" || name == "node_modules"):
			return filepath.SkipDir
		case entry.IsDir() || hidden:
		case name == "go.mod" && dir != top:
			roots = append(roots, dir)
		case strings.HasSuffix(name, ".go") && (len(sourceDirs) == 0 || sourceDirs[len(sourceDirs)-1] != dir):
			sourceDirs = append(sourceDirs, dir)
		}
		return nil
	})
	slices.Sort(roots)
	for _, dir := range sourceDirs {
		root := dir
		for ; root != top && root != filepath.Dir(root); root = filepath.Dir(root) {
			if _, found := slices.BinarySearch(roots, root); found {
				tree.Modules = append(tree.Modules, root)
				break
			}
		}
		if root == top && tree.Outside == "" {
			tree.Outside = dir
		}
	}
	slices.Sort(tree.Modules)
	tree.Modules = slices.Compact(tree.Modules)
	return tree
}

// Root is the directory of go.work, or else of go.mod, or "".
func (w Workspace) Root() string { return w.root }

// Has reports whether the module at a root is one of the workspace's.
func (w Workspace) Has(root string) bool {
	return slices.ContainsFunc(w.modules, func(m module) bool { return m.dir == root })
}

// Alone returns the module at a root as a workspace of its own.
func Alone(root string) Workspace { return withModules(root, []string{root}) }

// BuildsWith lists the paths of the other workspace's modules that w requires
// and takes from their directories.
func (w Workspace) BuildsWith(other Workspace) []string {
	var paths []string
	for _, m := range w.modules {
		for _, r := range m.file.Replace {
			if modfile.IsDirectoryPath(r.New.Path) && other.Has(inDir(m.dir, r.New.Path)) && m.requires(func(path string) bool { return path == r.Old.Path }) {
				paths = append(paths, r.Old.Path)
			}
		}
	}
	return paths
}

// inDir makes a path of go.mod or go.work absolute.
func inDir(dir, path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}
