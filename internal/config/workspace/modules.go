package workspace

import "golang.org/x/tools/go/analysis"

// Modules describes the main modules as far as their go.mod files do.
func (w Workspace) Modules() []analysis.Module {
	var all []analysis.Module
	for _, m := range w.modules {
		described := analysis.Module{Path: m.path(), Dir: m.dir, Main: true}
		if m.file.Go != nil {
			described.GoVersion = m.file.Go.Version
		}
		all = append(all, described)
	}
	return all
}
