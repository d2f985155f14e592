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
func (l *lint) scope(graph *load.Graph, failures []check.Failure) baseline.Scope {
	checked := map[string]config.Settings{}
	for _, p := range graph.Named {
		if slices.ContainsFunc(failures, func(f check.Failure) bool { return f.Package == p.Path }) {
			continue
		}
		settings, _ := l.settingsOf(p) // load has reported the error
		for _, file := range p.Files {
			if l.wants(file) {
				checked[p.FileID(file)] = settings
			}
		}
	}
	rules := suite.Documented()
	return func(id check.Identity) bool {
		settings, ok := checked[id.File]
		if !ok {
			return l.onlyFiles == nil && l.isGone(graph, id.File)
		}
		i := slices.IndexFunc(rules, func(r rule.Rule) bool { return r.Name == id.Rule })
		return i >= 0 && settings.Enabled(id.Rule, rules[i].Preset)
	}
}

// isGone reports whether the patterns would take in the file of an entry, if it still existed.
func (l *lint) isGone(graph *load.Graph, fileID string) bool {
	file := graph.FileOf(fileID)
	if _, err := os.Lstat(file); file == "" || !os.IsNotExist(err) {
		return false
	}
	dir := filepath.Dir(file)
	return slices.ContainsFunc(graph.Named, func(p *load.Package) bool { return p.Dir == dir }) ||
		slices.ContainsFunc(graph.Patterns(), func(pattern string) bool {
			top, isTree := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
			switch {
			case build.IsLocalImport(top):
				top = filepath.Join(l.dir, top)
			case !filepath.IsAbs(top):
				return isTree && strings.HasPrefix(path.Dir(fileID)+"/", top+"/")
			}
			return isTree && source.Within(top, dir)
		})
}

// wants reports whether the findings in a file of the named packages are asked for.
func (l *lint) wants(file string) bool { return l.onlyFiles == nil || l.onlyFiles[file] }
