package driver

import (
	"go/build"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/baseline"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// scope tells which entries of a baseline a check speaks for: those of a rule
// that ran on their file, and those of a file that is gone from where it looked.
func (j *job) scope(graph *load.Graph, failures []check.Failure) baseline.Scope {
	checked := map[string]config.Settings{}
	for _, p := range graph.Named {
		if slices.ContainsFunc(failures, func(f check.Failure) bool { return f.Package == p.Path }) {
			continue
		}
		settings, _ := j.settingsOf(p) // load has reported the error
		for _, file := range p.Files {
			if j.wants(file) {
				checked[p.FileID(file)] = settings
			}
		}
	}
	rules, isGone := suite.Documented(), j.goneFrom(graph)
	return func(id check.Identity) bool {
		settings, ok := checked[id.File]
		if !ok {
			return !j.loose && isGone(id.File)
		}
		i := slices.IndexFunc(rules, func(r rule.Rule) bool { return r.Name == id.Rule })
		return i >= 0 && settings.Enabled(id.Rule, rules[i].Preset)
	}
}

// goneFrom returns a test of whether the patterns would take in the file of an entry, if it still existed.
func (j *job) goneFrom(graph *load.Graph) func(fileID string) bool {
	dirs, roots := map[string]bool{}, map[string]string{}
	for _, p := range graph.Named {
		if dirs[p.Dir] = true; p.Module != nil && p.Module.Dir != "" {
			roots[p.Module.Path] = p.Module.Dir
		}
	}
	return func(fileID string) bool {
		file := locate(fileID, roots)
		if _, err := os.Lstat(file); file == "" || !os.IsNotExist(err) {
			return false
		}
		dir := filepath.Dir(file)
		return dirs[dir] && j.wants(file) || slices.ContainsFunc(j.patterns, func(pattern string) bool {
			top, isTree := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
			switch {
			case build.IsLocalImport(top):
				top = filepath.Join(j.dir, top)
			case !filepath.IsAbs(top):
				return isTree && strings.HasPrefix(fileID, top+"/")
			}
			return isTree && source.Within(top, dir)
		})
	}
}

// locate returns where the file of an entry would lie, given the roots of
// modules by their paths, or "" if it is in none of them.
func locate(fileID string, roots map[string]string) string {
	for module := path.Dir(fileID); module != path.Dir(module); module = path.Dir(module) {
		if root, ok := roots[module]; ok {
			file := filepath.Join(root, filepath.FromSlash(strings.TrimPrefix(fileID, module)))
			if config.ModuleRoot(filepath.Dir(file)) == root {
				return file
			}
		}
	}
	return ""
}
