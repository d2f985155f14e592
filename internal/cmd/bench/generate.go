package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"text/template"
)

//go:embed templates/package.go.txt
var packageTemplate string

// recordsPerPackage makes a package about 1,000 lines long.
const recordsPerPackage = 14

// generate writes a module whose packages encode and decode, with some faults,
// and returns its number of lines. The imports form a binary tree, and types,
// helpers and implementations of interfaces reach across them.
func generate(dir string, packages int) (lines int, err error) {
	source, err := template.New("package").Parse(packageTemplate)
	if err != nil {
		return 0, err
	}
	for number := range packages {
		var text bytes.Buffer
		err := source.Execute(&text, struct{ Number, Parent, Records int }{number, (number - 1) / 2, recordsPerPackage})
		if err != nil {
			return 0, err
		}
		lines += bytes.Count(text.Bytes(), []byte("\n"))
		sub := filepath.Join(dir, fmt.Sprint("p", number))
		if err := os.MkdirAll(sub, 0o777); err != nil {
			return 0, err
		}
		if err := os.WriteFile(filepath.Join(sub, "records.go"), text.Bytes(), 0o666); err != nil {
			return 0, err
		}
	}
	return lines, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module example.com/generated\n\ngo 1.26\n"), 0o666)
}
