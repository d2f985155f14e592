package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

// dependencies are packages that were read together, so that they agree about
// the types they share. Reading one can add to any other, so all are read
// before any type-checking starts.
type dependencies struct {
	fset *token.FileSet
	// wanted has the paths that were asked for, each with its error or nil.
	wanted map[string]error
	types  map[string]*types.Package
}

func newDependencies() *dependencies {
	return &dependencies{
		fset:   token.NewFileSet(),
		wanted: map[string]error{},
		types:  map[string]*types.Package{"unsafe": types.Unsafe},
	}
}

// loadDependencies makes sure that l.compiled has all the paths. What an
// earlier call loaded serves again if it is enough.
func (l *Loader) loadDependencies(ctx context.Context, paths []string, sizes types.Sizes) error {
	if !slices.ContainsFunc(paths, func(path string) bool { _, ok := l.compiled.wanted[path]; return !ok }) {
		return nil
	}
	paths = slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(paths, maps.Keys(l.compiled.wanted)))))
	all, err := l.compile(ctx, paths)
	if err != nil {
		return err
	}
	l.compiled = readDependencies(all, paths, sizes)
	return nil
}

// readDependencies reads those of all that are in paths, which is sorted.
func readDependencies(all []listed, paths []string, sizes types.Sizes) *dependencies {
	isWanted := func(p listed) bool { _, found := slices.BinarySearch(paths, p.ImportPath); return found }

	// A package's export data has all that it needs of those below it.
	d, unreadable := newDependencies(), false
	for _, p := range all {
		if isWanted(p) {
			err := d.read(p)
			d.wanted[p.ImportPath] = err
			unreadable = unreadable || err != nil && p.compiles()
		}
	}
	// A newer Go can export what this binary's go/types cannot hold, such as a
	// generic method. Going from the bottom up finds the package that declares
	// it. Once that is made from source, the readers above it pass over its types.
	// The same serves where a package driver supplies no export data.
	if unreadable {
		d = newDependencies()
		for _, p := range all {
			err := d.read(p)
			if err != nil && p.compiles() {
				d.types[p.ImportPath], err = d.declare(p, sizes), nil
			}
			if isWanted(p) {
				d.wanted[p.ImportPath] = err
			}
		}
	}
	return d
}

func (p *listed) compiles() bool { return p.Export != "" || p.exportOptional }

// compile has the go command compile the packages and returns them with all
// below them, each after its imports.
func (l *Loader) compile(ctx context.Context, paths []string) ([]listed, error) {
	atOnce := len(paths)
	if runtime.GOOS == "windows" {
		atOnce = 300 // a command line there holds 32 K characters
	}
	var all []listed
	seen := map[string]bool{"unsafe": true}
	for chunk := range slices.Chunk(paths, atOnce) {
		some, err := l.list(ctx, nil, chunk, "-export", "-deps", "-json=ImportPath,Name,Dir,GoFiles,CgoFiles,ImportMap,Export,Error,DepsErrors")
		if err != nil {
			return nil, err
		}
		for _, p := range some {
			if !seen[p.ImportPath] {
				seen[p.ImportPath] = true
				all = append(all, p)
			}
		}
	}
	return all, nil
}

func (d *dependencies) read(p listed) error {
	if p.Export == "" {
		if cause := cmp.Or(append([]*listError{p.Error}, p.DepsErrors...)...); cause != nil {
			return errors.New(firstError(cause.Err))
		}
		return errors.New("it does not compile")
	}
	file, err := os.Open(p.Export)
	if err != nil {
		return err
	}
	defer file.Close()                        //nolint:errcheck // only read
	data, err := gcexportdata.NewReader(file) //nolint:staticcheck // up to Go 1.27 the file is an archive, which Read alone refuses
	if err != nil {
		return fmt.Errorf("reading %s: %w", p.Export, err)
	}
	_, err = gcexportdata.Read(data, d.fset, d.types, p.ImportPath)
	return err
}

// declare makes a package from the declarations in its source, leaving out
// those that this binary does not understand.
func (d *dependencies) declare(p listed, sizes types.Sizes) *types.Package {
	var files []*ast.File
	for _, name := range p.compiledFiles() {
		file, _ := parser.ParseFile(d.fset, name, nil, parser.SkipObjectResolution|parser.AllErrors)
		if file != nil {
			files = append(files, file)
		}
	}
	conf := types.Config{
		Sizes: sizes, IgnoreFuncBodies: true, FakeImportC: true,
		Error: func(error) {}, // the compiler has accepted the package
		Importer: importerFunc(func(path string) (*types.Package, error) {
			if pkg := d.types[cmp.Or(p.ImportMap[path], path)]; pkg != nil {
				return pkg, nil
			}
			return nil, errors.New("not compiled")
		}),
	}
	pkg, _ := conf.Check(p.ImportPath, d.fset, files, nil)
	return pkg
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// firstError picks the first error from the output of a compiler.
func firstError(output string) string {
	for line := range strings.Lines(output) {
		if !strings.HasPrefix(line, "# ") && !strings.HasSuffix(line, ":\n") {
			return strings.TrimSpace(line)
		}
	}
	return oneLine(output)
}
