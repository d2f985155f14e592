// Package generated writes modules of any size, for benchmarks.
package generated

import (
	"bytes"
	"embed"
	"fmt"
	"os"
	"path/filepath"
	"text/template"
)

//go:embed templates
var sources embed.FS

var templates = template.Must(template.ParseFS(sources, "templates/*"))

// recordsPerPackage makes a package about 1,000 lines long, and resourcesPerFile a file.
const (
	recordsPerPackage = 14
	resourcesPerFile  = 28
)

// Service writes a module whose packages encode and decode, with some faults,
// and returns its number of lines. The imports form a binary tree, and types,
// helpers and implementations of interfaces reach across them.
func Service(dir string, packages int) (lines int, err error) {
	m := module{dir: dir}
	for number := range packages {
		m.write(fmt.Sprintf("p%d/records.go", number), "package.go.txt", struct{ Number, Parent, Records int }{number, (number - 1) / 2, recordsPerPackage})
	}
	return m.finish()
}

// Client writes a client library: one package, with a request helper in client.go
// and so many files of types and methods that use it. It returns the number of lines.
func Client(dir string, files int) (lines int, err error) {
	m := module{dir: dir}
	m.write("client.go", "client.go.txt", nil)
	for file := range files {
		numbers := make([]int, resourcesPerFile)
		for i := range numbers {
			numbers[i] = file*resourcesPerFile + i
		}
		m.write(fmt.Sprintf("resources%d.go", file), "resources.go.txt", numbers)
	}
	return m.finish()
}

// A module keeps the first error, and writes nothing after it.
type module struct {
	dir   string
	lines int
	err   error
}

func (m *module) write(name, source string, data any) {
	var text bytes.Buffer
	if m.err == nil {
		m.err = templates.ExecuteTemplate(&text, source, data)
	}
	m.lines += bytes.Count(text.Bytes(), []byte("\n"))
	m.save(name, text.Bytes())
}

func (m *module) save(name string, text []byte) {
	path := filepath.Join(m.dir, filepath.FromSlash(name))
	if m.err == nil {
		m.err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if m.err == nil {
		m.err = os.WriteFile(path, text, 0o666)
	}
}

func (m *module) finish() (lines int, err error) {
	m.save("go.mod", []byte("module example.com/generated\n\ngo 1.26\n"))
	return m.lines, m.err
}
