package load

import (
	"bytes"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"sync"
)

// reserve sets aside the positions of each package's files, and returns where
// each file starts. Were they handed out as parsing goes, their order would
// differ from run to run, and so would whatever is sorted by it.
func (g *Graph) reserve(pkgs []*Package) map[*Package][]int {
	bases := make(map[*Package][]int, len(pkgs))
	next := g.Fset().Base() + 1
	for _, p := range pkgs {
		bases[p] = nil // a package may have no files
		for _, path := range p.listing.compiledFiles() {
			text, _ := g.Files.Text(path) // parsing reports it
			bases[p] = append(bases[p], next)
			next += len(text) + 1
		}
	}
	g.Fset().AddFile("", next, 0)
	return bases
}

// parse returns a package's syntax, with what can be made of the files that have errors.
func (g *Graph) parse(p *Package, bases []int) ([]*ast.File, []Error) {
	paths := p.listing.compiledFiles()
	files, problems := make([]*ast.File, len(paths)), make([][]Error, len(paths))
	var all sync.WaitGroup
	for i, path := range paths {
		all.Go(func() { files[i], problems[i] = g.parseFile(path, bases[i]) })
	}
	all.Wait()
	return slices.DeleteFunc(files, func(f *ast.File) bool { return f == nil }), slices.Concat(problems...)
}

func (g *Graph) parseFile(path string, base int) (*ast.File, []Error) {
	text, err := g.Files.Text(path)
	if err != nil {
		return nil, []Error{{Message: err.Error()}}
	}
	if _, translated := g.cgoFiles[path]; translated {
		// cgo leaves a byte-order mark after its header, where it is an error.
		text = bytes.Replace(text, []byte("\uFEFF"), []byte("   "), 1)
	}
	own := token.NewFileSet()
	own.AddFile("", base-1, 0) // so that the next file starts at base
	file, err := parser.ParseFile(own, path, text, parser.ParseComments|parser.SkipObjectResolution)
	if g.Fset().File(token.Pos(base)) == nil { // or it is parsed for the second time
		g.Fset().AddExistingFiles(own.File(token.Pos(base)))
	}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		at := token.Pos(base + list[0].Pos.Offset)
		return file, []Error{{At: g.Locate(at, at), Message: list[0].Msg}}
	}
	return file, nil
}
