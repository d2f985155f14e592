package ruletest

import (
	"cmp"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/retype"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/wrappercopy"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// repair checks the finding on a faulty program, and returns the program mended.
func (l lab) repair(i int, faulty linted) (sources, error) {
	proof := l.proofs[i]
	if len(faulty.findings) != 1 {
		var messages strings.Builder
		for _, finding := range faulty.findings {
			messages.WriteString("\n" + finding.Message)
		}
		return nil, fmt.Errorf("the faulty program draws %d findings, want 1%s", len(faulty.findings), &messages)
	}
	finding := faulty.findings[0]
	if err := proof.checkClaim(finding.Message); err != nil {
		return nil, err
	}
	if len(proof.Repair) > 0 {
		return replacePairs(proof.Program, proof.Repair)
	}
	finding.Fixes = slices.DeleteFunc(finding.Fixes, func(fix rule.Fix) bool { return fix.Substitute })
	if proof.Fix >= len(finding.Fixes) {
		return nil, fmt.Errorf("the finding has %d fixes, and the proof no Repair: %s", len(finding.Fixes), finding.Message)
	}
	fix := finding.Fixes[proof.Fix]
	edits := fix.Edits
	if len(fix.Retypes) > 0 {
		var err error
		if edits, err = l.retype(faulty.packages, fix.Retypes); err != nil {
			return nil, err
		}
	}
	return l.applyEdits(i, faulty.packages[0].Fset, edits)
}

// retype puts a copy of the wrappers in the lab, and returns the edits that give a field one of them.
func (l lab) retype(pkgs []*packages.Package, requests []edit.Retype) ([]analysis.TextEdit, error) {
	dir := filepath.Join(l.dir, wrappersFolder)
	if _, err := os.Stat(dir); err != nil {
		if _, err := wrappercopy.Write(dir); err != nil {
			return nil, err
		}
	}
	var users []retype.Package
	for _, pkg := range pkgs {
		users = append(users, retype.Package{Fset: pkg.Fset, Files: pkg.Syntax, Types: pkg.Types, Info: pkg.TypesInfo, ReadFile: os.ReadFile})
	}
	outcome := retype.Plan(users, requests, wrappersPath)
	for i, obstacle := range outcome.Obstacles {
		if obstacle != nil {
			return nil, fmt.Errorf("the fix cannot change the type of %s: %s", requests[i].Field.Name(), obstacle.Reason)
		}
	}
	return slices.Concat(slices.Collect(maps.Values(outcome.Edits))...), nil
}

func replacePairs(program string, pairs []string) (sources, error) {
	if len(pairs)%2 != 0 {
		return nil, errors.New("the repair is not a list of pairs")
	}
	for pair := range slices.Chunk(pairs, 2) {
		if !strings.Contains(program, pair[0]) {
			return nil, fmt.Errorf("the program does not contain %q", pair[0])
		}
		program = strings.ReplaceAll(program, pair[0], pair[1])
	}
	return unpack(program), nil
}

// applyEdits returns the faulty program of a proof with the edits made.
func (l lab) applyEdits(i int, fset *token.FileSet, edits []analysis.TextEdit) (sources, error) {
	byFile := map[*token.File][]analysis.TextEdit{}
	for _, change := range edits {
		file := fset.File(change.Pos)
		byFile[file] = append(byFile[file], change)
	}
	program, home := unpack(l.proofs[i].Program), folder(faultySide, i)
	for file, edits := range byFile {
		text, err := editFile(file, edits)
		if err != nil {
			return nil, err
		}
		name, err := filepath.Rel(filepath.Join(l.dir, home), file.Name())
		if err != nil {
			return nil, err
		}
		program[filepath.ToSlash(name)] = strings.ReplaceAll(text, ownImports(home), ownImports(""))
	}
	return program, nil
}

func editFile(file *token.File, edits []analysis.TextEdit) (string, error) {
	old, err := os.ReadFile(file.Name())
	if err != nil {
		return "", err
	}
	slices.SortStableFunc(edits, func(a, b analysis.TextEdit) int {
		return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(max(a.Pos, a.End), max(b.Pos, b.End)))
	})
	var text []byte
	done := 0
	for _, change := range edits {
		start := file.Offset(change.Pos)
		if start < done {
			return "", fmt.Errorf("the fix has edits that overlap at %v", file.Position(change.Pos))
		}
		text = append(append(text, old[done:start]...), change.NewText...)
		done = file.Offset(max(change.Pos, change.End))
	}
	text = append(text, old[done:]...)
	formatted, err := format.Source(text)
	if err != nil {
		return "", fmt.Errorf("the fixed file does not parse: %w\n%s", err, text)
	}
	return string(formatted), nil
}
