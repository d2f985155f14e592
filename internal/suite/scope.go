package suite

import (
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/engine"
)

// isUsers reports whether a package belongs to a main module: the one being
// checked, or one that go.work uses. A module that a replace directive points
// to is a dependency.
func isUsers(pass *analysis.Pass) bool {
	if m := pass.Module; m != nil && m.Path != "" {
		// Go 1.26's vet gives only path and version. Main modules alone have no version.
		return m.Main || m.Version == "" && m.Replace == nil
	}
	// The standard library, GOPATH, files named on the command line, or a driver that does not load modules.
	dir, path := filepath.ToSlash(engine.Dir(pass)), "/"+pass.Pkg.Path()
	if strings.Contains(path, "/vendor/") || strings.HasSuffix(dir, "/vendor"+path) || cachedModule.MatchString(dir) {
		return false
	}
	src, ok := strings.CutSuffix(dir, path)
	return !ok || !isGorootSrc(src)
}

// cachedModule matches a directory in the module cache.
var cachedModule = regexp.MustCompile(`@v\d+\.\d+\.\d+`)

// isGorootSrc goes by content, since the GOROOT in use need not be the one
// that this program was built with.
func isGorootSrc(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "runtime", "extern.go"))
	return err == nil
}

// CanImport reports whether a fix may make a package import path.
func CanImport(pass *analysis.Pass, path string) bool {
	return slices.ContainsFunc(pass.Pkg.Imports(), func(p *types.Package) bool { return p.Path() == path }) ||
		workspace.Of(engine.Dir(pass)).CanImport(pass.Pkg.Path(), path)
}
