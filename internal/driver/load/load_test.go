package load

import (
	"context"
	"errors"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"
)

const project = `
-- go.mod --
module m

go 1.26

require dep v1.0.0

replace dep => ./dep
-- a/a.go --
package a

import _ "m/b"
-- a/a_test.go --
package a
-- b/b.go --
package b

import _ "dep/high"
-- c/c.go --
package c
-- dep/go.mod --
module dep

go 1.26
-- dep/low/low.go --
package low

type T struct{ hidden }

type hidden int
-- dep/high/high.go --
package high

import "dep/low"

var V low.T
`

func newLoader(t *testing.T) *Loader {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(project)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return New(t.Context(), dir, nil)
}

func TestOnlyTheUsersPackagesComeFromSource(t *testing.T) {
	always := func(string, string) bool { return true }
	for want, request := range map[string]Request{
		"m/b, m/a named":                       {},
		"m/b, m/a [m/a.test] named":            {Tests: always},
		"m/b, m/a named, m/a [m/a.test] named": {Tests: always, AlsoWithoutTests: true},
	} {
		request.Patterns = []string{"./a"}
		g, err := newLoader(t).Load(t.Context(), request)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, p := range g.Packages {
			if got = append(got, p.ID); p.Named {
				got[len(got)-1] += " named"
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

func TestWalk(t *testing.T) {
	g, err := newLoader(t).Load(t.Context(), Request{Patterns: []string{"./..."}})
	if err != nil {
		t.Fatal(err)
	}
	var mu sync.Mutex
	var units []*Unit
	if err := g.Walk(t.Context(), g.Named, func(u *Unit) {
		mu.Lock()
		defer mu.Unlock()
		units = append(units, u)
	}); err != nil {
		t.Fatal(err)
	}
	slices.SortFunc(units, func(a, b *Unit) int { return int(a.Syntax[0].Pos() - b.Syntax[0].Pos()) })
	var got []string
	for _, u := range units {
		got = append(got, filepath.Base(g.Locate(u.Syntax[0].Pos(), 0).Path))
	}
	if want := []string{"b.go", "a.go", "c.go"}; !slices.Equal(got, want) {
		t.Errorf("files by position: got %v, want %v", got, want)
	}

	ctx, interrupt := context.WithCancel(t.Context())
	stuck := make(chan struct{})
	defer close(stuck)
	if err := g.Walk(ctx, g.Named, func(*Unit) { interrupt(); <-stuck }); !errors.Is(err, context.Canceled) {
		t.Errorf("interrupted while stuck: got %v", err)
	}
}

// This is what a newer Go's export data looks like to an older binary.
func TestUnreadableExportData(t *testing.T) {
	l := newLoader(t)
	paths := []string{"dep/high", "dep/low"}
	all, err := l.compile(t.Context(), paths)
	if err != nil {
		t.Fatal(err)
	}
	all[slices.IndexFunc(all, func(p listed) bool { return p.ImportPath == "dep/low" })].Export = filepath.Join(l.dir, "go.mod")
	d := readDependencies(all, paths, nil)
	if err := errors.Join(d.wanted["dep/high"], d.wanted["dep/low"]); err != nil {
		t.Fatal(err)
	}
	if got, want := d.types["dep/high"].Scope().Lookup("V").Type(), d.types["dep/low"].Scope().Lookup("T").Type(); !types.Identical(got, want) {
		t.Errorf("the two packages disagree about %v", want)
	}
}
