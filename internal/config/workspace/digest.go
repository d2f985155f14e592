package workspace

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

// SettingsDigest sums up what can change the findings or fixes of a run in dir,
// but is not in the cache keys of go vet and golangci-lint. Plain modules with
// no settings file have the same digest, and so share what is cached for their
// dependencies.
func SettingsDigest(dir string) string {
	w := Of(dir)
	digest := sha256.New()
	for _, name := range w.settingsFiles(dir) {
		content, err := config.ReadFile(name)
		fmt.Fprintf(digest, "%q %q %v\n", name, content, err)
	}
	// A directory on disk may be a main module in one run and a dependency in the next.
	if w.reachesOtherDirs() {
		for _, m := range w.modules {
			fmt.Fprintf(digest, "%q\n", m.dir)
		}
	}
	fmt.Fprintln(digest, w.CanImport("", config.DefaultWrappers))
	return hex.EncodeToString(digest.Sum(nil))
}

func (w Workspace) reachesOtherDirs() bool {
	isLocal := func(r *modfile.Replace) bool { return r.New.Version == "" }
	return slices.ContainsFunc(w.modules, func(m module) bool {
		return len(w.modules) > 1 || m.dir != w.root || slices.ContainsFunc(m.file.Replace, isLocal)
	})
}

func (w Workspace) settingsFiles(dir string) []string {
	var roots []string
	for _, m := range w.modules {
		roots = append(roots, m.dir)
	}
	if len(roots) == 0 && os.Getenv("GO111MODULE") == "off" {
		roots = []string{dir}
	}
	names := []string{config.Find(dir)}
	for _, root := range roots {
		names = append(names, config.Find(root))
		// The separator makes the walk enter a root that is a symbolic link.
		root += string(filepath.Separator)
		// A directory that cannot be read holds no package that could be checked.
		_ = filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || name == root:
			case entry.Name() == config.FileName || entry.Name() == config.MisspelledFileName:
				names = append(names, name)
			case entry.IsDir() && holdsNoUserPackages(entry.Name()):
				return filepath.SkipDir
			}
			return nil
		})
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}

func holdsNoUserPackages(dirName string) bool {
	return strings.HasPrefix(dirName, ".") || dirName == "node_modules"
}
