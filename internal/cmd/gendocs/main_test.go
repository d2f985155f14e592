package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

func TestDocsAreCurrent(t *testing.T) {
	files, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		got, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", name))
		if err != nil {
			t.Fatal(err)
		}
		got = bytes.ReplaceAll(got, []byte("\r\n"), []byte("\n")) // as git may check it out
		if !bytes.Equal(got, want) {
			t.Errorf("docs/%s is stale; run go generate ./internal/cmd/gendocs\n%s", name, diff.Diff(name, got, "generated", want))
		}
	}
}
