package vettool

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"maps"
	"os"
	"slices"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

// A fixer applies fixes in place of package unitchecker, which would format
// whole files and so lose their line ends and byte-order marks.
type fixer struct {
	// archive is where the go command wants the fixed files; empty for -diff.
	archive string
	edits   []analysis.TextEdit
}

func (f *fixer) collect(diagnostic analysis.Diagnostic) {
	for _, fix := range diagnostic.SuggestedFixes {
		f.edits = append(f.edits, fix.TextEdits...)
	}
}

func (f *fixer) finish(pass *analysis.Pass, settings config.Settings) error {
	if path := settings.WrappersPath(); settings.NeedsWrappers() && path != pass.Pkg.Path() && !suite.CanImport(pass, path) {
		return fmt.Errorf(`package %s cannot import %s; add its module to go.mod, or run "nulljsonlint wrappers DIR" and name the copy with -wrappers`,
			pass.Pkg.Path(), path)
	}
	changes, err := changesOf(pass.Fset, f.edits)
	if err != nil {
		return err
	}
	if f.archive != "" {
		return writeArchive(f.archive, changes)
	}
	for _, change := range changes {
		if _, err := os.Stdout.Write(diff.Diff(change.Path+" (old)", change.Old, change.Path+" (new)", change.New)); err != nil {
			return err
		}
	}
	return nil
}

func changesOf(fset *token.FileSet, edits []analysis.TextEdit) ([]source.Change, error) {
	byFile := map[string][]analysis.TextEdit{}
	for _, edit := range edits {
		name := fset.File(edit.Pos).Name()
		byFile[name] = append(byFile[name], edit)
	}
	var changes []source.Change
	for _, name := range slices.Sorted(maps.Keys(byFile)) {
		change, err := apply(fset.File(byFile[name][0].Pos), byFile[name])
		if err != nil {
			return nil, fmt.Errorf("cannot fix %s: %w", name, err)
		}
		changes = append(changes, change)
	}
	return changes, nil
}

func apply(parsed *token.File, edits []analysis.TextEdit) (source.Change, error) {
	file, err := new(source.Set).File(parsed.Name())
	if err != nil {
		return source.Change{}, err
	}
	if len(file.Raw) != parsed.Size() {
		return source.Change{}, errors.New("it has changed since it was read")
	}
	clean := func(pos token.Pos) source.Point {
		return source.Point{Offset: len(source.Clean(file.Raw[:parsed.Offset(pos)]))}
	}
	var distinct []source.Edit // several fixes may add the same import
	for _, edit := range edits {
		e := source.Edit{Span: source.Span{Start: clean(edit.Pos), End: clean(edit.End)}, NewText: string(source.Clean(edit.NewText))}
		if !slices.Contains(distinct, e) {
			distinct = append(distinct, e)
		}
	}
	text, err := source.Apply(file.Text, distinct)
	if err != nil {
		return source.Change{}, err
	}
	return source.Change{Path: parsed.Name(), Old: file.Raw, New: file.Restore(text)}, nil
}

func writeArchive(name string, changes []source.Change) error {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, change := range changes {
		entry, err := archive.Create(change.Path)
		if err != nil {
			return err
		}
		if _, err := entry.Write(change.New); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(name, content.Bytes(), 0o666)
}
