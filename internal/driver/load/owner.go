package load

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// An owner tells the user's packages by where they lie, since a package driver
// says nothing of modules.
type owner struct {
	modules []analysis.Module
	// root stands in for the modules if there are none.
	root string
}

func ownerOf(dir string) owner {
	o := owner{modules: workspace.Of(dir).Modules(), root: dir}
	if marker := config.FindUpward(dir, "MODULE.bazel", "WORKSPACE.bazel", "WORKSPACE"); marker != "" {
		// Where case does not count, a directory named workspace is found too.
		if info, err := os.Stat(marker); err == nil && !info.IsDir() {
			o.root = filepath.Dir(marker)
		}
	}
	return o
}

// owns reports whether a directory is the user's, and returns its module if it has one.
func (o owner) owns(dir string) (*analysis.Module, bool) {
	if len(o.modules) == 0 {
		return nil, holds(o.root, dir)
	}
	root := config.ModuleRoot(dir)
	for _, m := range o.modules {
		if root != "" && resolved(m.Dir) == resolved(root) && holds(root, dir) {
			m.Dir = root // as the driver spells it
			return &m, true
		}
	}
	return nil, false
}

// holds reports whether dir lies in root, and in no vendor directory there.
func holds(root, dir string) bool {
	root, dir = resolved(root), resolved(dir)
	return source.Within(root, dir) && !slices.Contains(strings.Split(source.Relative(root, dir), string(filepath.Separator)), "vendor")
}

// resolved follows symbolic links, as Bazel does in the paths that it gives.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
