package ruletest

import (
	"context"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
)

// exportFiles has the export data of the standard packages met so far, by path.
// Asking the go command costs more than most tests do.
var exportFiles = struct {
	sync.Mutex

	byPath map[string]string
}{byPath: map[string]string{"unsafe": ""}}

// standardImporter returns an importer of the given standard packages.
func standardImporter(ctx context.Context, fset *token.FileSet, paths []string) (types.Importer, error) {
	exportFiles.Lock()
	defer exportFiles.Unlock()
	paths = slices.DeleteFunc(paths, func(path string) bool { _, known := exportFiles.byPath[path]; return known })
	if len(paths) > 0 {
		var stderr strings.Builder
		list := exec.CommandContext(ctx, "go", append([]string{"list", "-export", "-deps", "-f={{.ImportPath}} {{.Export}}"}, paths...)...)
		list.Env, list.Stderr = labEnv(), &stderr
		out, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("compiling the standard library: %w\n%s", err, &stderr)
		}
		for line := range strings.Lines(string(out)) {
			path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
			exportFiles.byPath[path] = file
		}
	}
	return importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) {
		exportFiles.Lock()
		defer exportFiles.Unlock()
		return os.Open(exportFiles.byPath[path])
	}), nil
}
