package rule

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// IsSample reports whether a package is a command in one of the directories in which Go modules keep their sample programs.
func IsSample(pass *analysis.Pass) bool {
	path := pass.Pkg.Path()
	if pass.Module != nil {
		path = strings.TrimPrefix(path, pass.Module.Path)
	}
	return pass.Pkg.Name() == "main" && slices.ContainsFunc(strings.Split(path, "/"), func(dir string) bool {
		return strings.TrimSuffix(strings.TrimPrefix(dir, "_"), "s") == "example"
	})
}
