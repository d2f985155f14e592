package engine

import (
	"bytes"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// fileEdits fits the edits of separate fixes to one file and to each other.
type fileEdits struct {
	syntax     *ast.File
	crlf       func() bool
	qualifiers func() map[*types.PkgName][]token.Pos
	accepted   []analysis.TextEdit
}

func newFileEdits(pass *analysis.Pass, syntax *ast.File) *fileEdits {
	return &fileEdits{
		syntax: syntax,
		crlf: sync.OnceValue(func() bool {
			content, err := pass.ReadFile(pass.Fset.File(syntax.FileStart).Name())
			firstLine, _, _ := bytes.Cut(content, []byte("\n"))
			return err == nil && bytes.HasSuffix(firstLine, []byte("\r"))
		}),
		qualifiers: sync.OnceValue(func() map[*types.PkgName][]token.Pos {
			uses := map[*types.PkgName][]token.Pos{}
			for node := range ast.Preorder(syntax) {
				if id, ok := node.(*ast.Ident); ok {
					if imported, ok := pass.TypesInfo.Uses[id].(*types.PkgName); ok {
						uses[imported] = append(uses[imported], id.Pos())
					}
				}
			}
			return uses
		}),
	}
}

// withLineEnds returns a copy of edits with the file's own line ends.
func (f *fileEdits) withLineEnds(edits []analysis.TextEdit) []analysis.TextEdit {
	edits = slices.Clone(edits)
	for i := range edits {
		edit := &edits[i]
		edit.End = max(edit.End, edit.Pos) // an insertion may leave End unset
		if bytes.Contains(edit.NewText, []byte("\n")) && f.crlf() {
			plain := bytes.ReplaceAll(edit.NewText, []byte("\r\n"), []byte("\n"))
			edit.NewText = bytes.ReplaceAll(plain, []byte("\n"), []byte("\r\n"))
		}
	}
	return edits
}

// accept adds a fix's edits to those accepted so far, if they can all be
// applied together. Drivers apply equal edits once, such as those that add the
// same import. Edits that merely touch are refused, as their order is unknown.
func (f *fileEdits) accept(edits []analysis.TextEdit) bool {
	var added []analysis.TextEdit
	for _, edit := range edits {
		equal := func(e analysis.TextEdit) bool {
			return e.Pos == edit.Pos && e.End == edit.End && bytes.Equal(e.NewText, edit.NewText)
		}
		if slices.ContainsFunc(f.accepted, equal) {
			continue
		}
		if slices.ContainsFunc(f.accepted, func(e analysis.TextEdit) bool { return e.Pos <= edit.End && edit.Pos <= e.End }) {
			return false
		}
		added = append(added, edit)
	}
	before := len(f.accepted)
	f.accepted = append(f.accepted, added...)
	if before > 0 && f.strandsImport(added) {
		f.accepted = f.accepted[:before]
		return false
	}
	return true
}

// strandsImport reports whether the latest edits remove an import's last use
// and leave the import, as a fix will that counted on a use which another removes.
func (f *fileEdits) strandsImport(latest []analysis.TextEdit) bool {
	for imported, uses := range f.qualifiers() {
		if !slices.ContainsFunc(uses, func(use token.Pos) bool { return replaces(latest, use) }) {
			continue
		}
		kept := slices.ContainsFunc(uses, func(use token.Pos) bool { return !replaces(f.accepted, use) })
		written := slices.ContainsFunc(f.accepted, func(e analysis.TextEdit) bool {
			return bytes.Contains(e.NewText, []byte(imported.Name()+"."))
		})
		if !kept && !written && !replaces(f.accepted, imported.Pos()) {
			return true
		}
	}
	return false
}

func replaces(edits []analysis.TextEdit, pos token.Pos) bool {
	return slices.ContainsFunc(edits, func(e analysis.TextEdit) bool { return e.Pos <= pos && pos < e.End })
}
