package ruletest

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/txtar"
)

// checkGoldens compares each file that a fix edits with its .golden file, and describes the differences.
func checkGoldens(fset *token.FileSet, diagnostics []analysis.Diagnostic) (faults []string) {
	var fixes []analysis.SuggestedFix
	var files []*token.File
	for _, diagnostic := range diagnostics {
		for _, fix := range diagnostic.SuggestedFixes {
			fixes = append(fixes, fix)
			for _, change := range fix.TextEdits {
				if file := fset.File(change.Pos); !slices.Contains(files, file) {
					files = append(files, file)
				}
			}
		}
	}
	// Insertions at one place go in the order that analysistest gives them.
	slices.SortStableFunc(fixes, func(a, b analysis.SuggestedFix) int { return cmp.Compare(a.Message, b.Message) })
	for _, file := range files {
		if err := checkGolden(file, fixes); err != nil {
			faults = append(faults, fmt.Sprintf("%s.golden: %v", file.Name(), err))
		}
	}
	return faults
}

func checkGolden(file *token.File, fixes []analysis.SuggestedFix) error {
	golden, err := txtar.ParseFile(file.Name() + ".golden")
	switch {
	case err != nil:
		return err
	case len(golden.Files) == 0:
		return compareFixed(file, fixes, golden.Comment)
	case len(golden.Comment) > 0:
		return errors.New("it has text before its first section")
	}
	var errs []error
	for _, section := range golden.Files {
		titled := slices.DeleteFunc(slices.Clone(fixes), func(fix analysis.SuggestedFix) bool { return fix.Message != section.Name })
		if err := compareFixed(file, titled, section.Data); err != nil {
			errs = append(errs, fmt.Errorf("section %q: %w", section.Name, err))
		}
	}
	return errors.Join(errs...)
}

func compareFixed(file *token.File, fixes []analysis.SuggestedFix, want []byte) error {
	edits := editsOf(file, fixes)
	if len(edits) == 0 {
		return errors.New("no edits")
	}
	got, err := editFile(file, edits)
	if err != nil {
		return err
	}
	if want, err = format.Source(want); err != nil {
		return err
	}
	if got != string(want) {
		return fmt.Errorf("the fixes give other text:\n-- fixed --\n%s-- want --\n%s", got, want)
	}
	return nil
}

// editsOf gathers the edits to one file. One that several fixes share, such as an import, is made once.
func editsOf(file *token.File, fixes []analysis.SuggestedFix) (edits []analysis.TextEdit) {
	for _, fix := range fixes {
		earlier := edits
		for _, change := range fix.TextEdits {
			same := func(e analysis.TextEdit) bool {
				return e.Pos == change.Pos && e.End == change.End && bytes.Equal(e.NewText, change.NewText)
			}
			if inFile := file.Pos(0) <= change.Pos && change.Pos <= file.End(); inFile && !slices.ContainsFunc(earlier, same) {
				edits = append(edits, change)
			}
		}
	}
	return edits
}
