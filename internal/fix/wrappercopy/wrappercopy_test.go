package wrappercopy

import (
	"bytes"
	"go/format"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const goMod = "module example.com/shop\n\ngo 1.26\n"

var (
	older = fstest.MapFS{
		"a.go":      {Data: []byte("package nulljson\n\nconst A = 1\n")},
		"gone.go":   {Data: []byte("package nulljson\n\nconst B = 1\n")},
		"a_test.go": {Data: []byte("package nulljson\n")},
	}
	newer = fstest.MapFS{
		"a.go": {Data: []byte("package nulljson\n\nconst A = 2\n")},
		"b.go": {Data: []byte("package nulljson\n\nconst B = 2\n")},
	}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// tree writes files to a new directory.
func tree(t *testing.T, files map[string]string) string {
	t.Helper()
	root := t.TempDir()
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o777))
		must(t, os.WriteFile(filepath.Join(root, name), []byte(text), 0o666))
	}
	return root
}

// contents is the reverse of tree.
func contents(t *testing.T, root string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(root, name))
		files[name] = string(text)
		return err
	}))
	return files
}

func TestCopyWorks(t *testing.T) {
	const program = `package main

import (
	"encoding/json"
	"os"

	"example.com/shop/internal/nulls"
)

func main() {
	json.NewEncoder(os.Stdout).Encode(struct {
		A nulljson.Slice[int]
		B nulljson.OrZero[int]
	}{})
}
`
	for _, goVersion := range []string{"1.18", "1.24"} {
		t.Run(goVersion, func(t *testing.T) {
			root := tree(t, map[string]string{"go.mod": "module example.com/shop\n\ngo " + goVersion + "\n", "main.go": program})
			dir := filepath.Join(root, "internal", "nulls")
			importPath, err := Write(dir)
			if importPath != "example.com/shop/internal/nulls" || err != nil {
				t.Fatalf("Write = %q, %v", importPath, err)
			}
			for name, text := range contents(t, dir) {
				if formatted, err := format.Source([]byte(text)); err != nil || string(formatted) != text {
					t.Errorf("%s is not gofmt-clean (%v)", name, err)
				}
			}
			run := exec.Command("go", "run", ".")
			run.Dir = root
			if out, err := run.CombinedOutput(); string(out) != `{"A":[],"B":0}`+"\n" {
				t.Errorf("go run: %v\n%s", err, out)
			}
		})
	}
}

func TestRefresh(t *testing.T) {
	const own = "package nulljson\n\nconst Mine = 1\n"
	root := tree(t, map[string]string{"go.mod": goMod, "w/mine.go": own, "w/NOTES": "notes"})
	dir := filepath.Join(root, "w")
	_, err := write(older, dir)
	must(t, err)
	// As a checkout on Windows leaves it.
	saved := "\uFEFF" + strings.ReplaceAll(contents(t, dir)["a.go"], "\n", "\r\n")
	must(t, os.WriteFile(filepath.Join(dir, "a.go"), []byte(saved), 0o666))

	_, err = write(older, dir)
	must(t, err)
	if got := contents(t, dir)["a.go"]; got != saved {
		t.Errorf("a file that was up to date became %q", got)
	}

	_, err = write(newer, dir)
	must(t, err)
	got := contents(t, dir)
	if names := slices.Sorted(maps.Keys(got)); !slices.Equal(names, []string{"NOTES", "a.go", "b.go", "mine.go"}) {
		t.Errorf("files after the refresh: %v", names)
	}
	if !strings.Contains(got["a.go"], "A = 2") || got["mine.go"] != own {
		t.Errorf("after the refresh: %q", got)
	}
}

func TestRefusals(t *testing.T) {
	copied := string(stamp(newer["a.go"].Data))
	for _, test := range []struct {
		name, dir string
		files     map[string]string
		want      string
	}{
		{"same name", "w", map[string]string{"go.mod": goMod, "w/b.go": "package nulljson\n"}, "b.go exists and was not written"},
		{"same name but for case", "w", map[string]string{"go.mod": goMod, "w/B.go": "package nulljson\n"}, "B.go exists"},
		{"other package", "w", map[string]string{"go.mod": goMod, "w/api.go": "package api\n"}, "holds package api"},
		{"edited copy", "w", map[string]string{"go.mod": goMod, "w/a.go": copied + "\nconst C = 3\n"}, "a.go has been edited"},
		{"text above the header", "w", map[string]string{"go.mod": goMod, "w/a.go": "// Ours.\n" + copied}, "a.go has been edited"},
		{"a file", "w/x", map[string]string{"go.mod": goMod, "w": "text"}, "is not a directory"},
		{"no module", "w", nil, "not inside a Go module"},
		{"no module line", "w", map[string]string{"go.mod": "go 1.26\n"}, "no module line"},
		{"vendor", "vendor/w", map[string]string{"go.mod": goMod}, "vendor directory"},
		{"no import path", "my types", map[string]string{"go.mod": goMod}, "could not be imported"},
	} {
		t.Run(test.name, func(t *testing.T) {
			root := tree(t, test.files)
			if _, err := write(newer, filepath.Join(root, test.dir)); err == nil || !strings.Contains(err.Error(), test.want) {
				t.Errorf("got error %v, want one with %q", err, test.want)
			}
			if got := contents(t, root); !maps.Equal(got, test.files) {
				t.Errorf("files changed to %q", got)
			}
		})
	}
}

func TestImportPath(t *testing.T) {
	root := tree(t, map[string]string{
		"my code/go.mod":       goMod,
		"my code/pkg/p.go":     "package pkg\n",
		"my code/tools/go.mod": "\uFEFFmodule \"example.com/tools/v2\" // nested\r\n",
	})
	must(t, os.Symlink(filepath.Join(root, "my code", "pkg"), filepath.Join(root, "link")))
	t.Chdir(filepath.Join(root, "my code", "pkg"))
	for dir, want := range map[string]string{
		"a/b/":                           "example.com/shop/pkg/a/b",
		"..":                             "example.com/shop",
		"../tools/w":                     "example.com/tools/v2/w",
		filepath.Join(root, "link", "w"): "example.com/shop/pkg/w",
	} {
		if got, err := write(newer, dir); got != want || err != nil {
			t.Errorf("write(%q) = %q, %v; want %q", dir, got, err, want)
		}
	}
}

func TestRaiseLanguageKeepsConstraints(t *testing.T) {
	got, err := raiseLanguage([]byte("//go:build a || b\n\npackage p\n"), "go1.21")
	if want := []byte("//go:build go1.24 && (a || b)\n\npackage p\n"); !bytes.Equal(got, want) || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
