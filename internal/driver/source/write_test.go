package source

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func twoChanges(t *testing.T) []Change {
	t.Helper()
	dir := t.TempDir()
	var changes []Change
	for _, name := range []string{"a.go", "b.go"} {
		change := Change{Path: filepath.Join(dir, name), Old: []byte("old"), New: []byte("new")}
		must(t, os.WriteFile(change.Path, change.Old, 0o644))
		changes = append(changes, change)
	}
	return changes
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// listing spells every file beside path, so that a temporary one left behind shows.
func listing(t *testing.T, path string) string {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	var files []string
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(filepath.Dir(path), entry.Name()))
		must(t, err)
		files = append(files, entry.Name()+"="+string(content))
	}
	return strings.Join(files, " ")
}

func TestWriteIsAllOrNothing(t *testing.T) {
	for _, test := range []struct {
		name          string
		upset         func(second string, interrupt func()) error
		wantErr, want string
	}{
		{"nothing in the way", func(string, func()) error { return nil }, "", "a.go=new b.go=new"},
		{"interrupted", func(_ string, interrupt func()) error { interrupt(); return nil }, "canceled", "a.go=old b.go=old"},
		{"read-only", func(path string, _ func()) error { return os.Chmod(path, 0o444) }, "read-only", "a.go=old b.go=old"},
		{"removed", func(path string, _ func()) error { return os.Remove(path) }, "b.go", "a.go=old"},
		{
			"changed since it was read", func(path string, _ func()) error { return os.WriteFile(path, []byte("own"), 0o644) },
			"has changed since it was read", "a.go=old b.go=own",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			changes := twoChanges(t)
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			must(t, test.upset(changes[1].Path, interrupt))
			err := Write(ctx, changes)
			if (err == nil) != (test.wantErr == "") || err != nil && !strings.Contains(err.Error(), test.wantErr) {
				t.Errorf("got error %v, want %q", err, test.wantErr)
			}
			if got := listing(t, changes[0].Path); got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}

func TestUndo(t *testing.T) {
	changes := twoChanges(t)
	must(t, Write(t.Context(), changes))
	must(t, undo([]staged{{Change: changes[0]}}))
	if got, want := listing(t, changes[0].Path), "a.go=old b.go=new"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestChangesToOneFileUnderTwoNames(t *testing.T) {
	path := twoChanges(t)[0].Path
	link := filepath.Join(t.TempDir(), "link.go")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	view := View{Disk: new(Set), Overlay: Overlay{path: []byte("new"), link: []byte("new")}}
	if changes, err := view.Changes(); err != nil || len(changes) != 1 {
		t.Errorf("the same text twice: got %d changes, %v; want one", len(changes), err)
	}
	view.Overlay[link] = []byte("other")
	if _, err := view.Changes(); err == nil {
		t.Error("two different texts: got no error")
	}
}
