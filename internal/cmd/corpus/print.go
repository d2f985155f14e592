package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

func printFinding(w io.Writer, number int, f finding, context int) {
	fmt.Fprintf(w, "\n## %s %d [%.8s]\n", f.Rule, number, f.Fingerprint)
	printNote(w, f.dir, f.note, context)
	for _, related := range f.Related {
		fmt.Fprint(w, "related: ")
		printNote(w, f.dir, related, context/2)
	}
}

// printNote prints a message and the source around its line, which it marks.
func printNote(w io.Writer, dir string, n note, context int) {
	name, at := filepath.FromSlash(n.Location.File), n.Location.Start.Line
	if !filepath.IsAbs(name) {
		name = filepath.Join(dir, name)
	}
	fmt.Fprintf(w, "%s:%d: %s\n", name, at, n.Message)
	text, err := os.ReadFile(name)
	if err != nil {
		fmt.Fprintf(w, "  (%v)\n", err)
		return
	}
	number := 0
	for line := range strings.Lines(string(text)) {
		if number++; number < at-context || number > at+context {
			continue
		}
		mark := ' '
		if number == at {
			mark = '>'
		}
		fmt.Fprintf(w, "%c %4d  %s\n", mark, number, strings.TrimRight(line, "\r\n"))
	}
}
