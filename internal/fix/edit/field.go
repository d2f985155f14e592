package edit

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/token"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// FieldTag returns the edits that apply a change to the tag of a field, and
// false if the change does not apply. All the names of the field share its tag.
// The edits do not realign the comments beside it: drivers format the result.
func FieldTag(field *ast.Field, change TagChange) ([]analysis.TextEdit, bool) {
	old, ok := tagOf(field)
	if !ok {
		return nil, false
	}
	changed, ok := change(old)
	if !ok {
		return nil, false
	}
	literal := quoteTag(changed, field.Tag)
	switch {
	case field.Tag == nil:
		return []analysis.TextEdit{insert(field.Type.End(), " "+literal)}, true
	case strings.Contains(field.Tag.Value, "\n"):
		return firstLineEdit(field.Tag, old, changed)
	}
	return []analysis.TextEdit{{Pos: field.Tag.Pos(), End: field.Tag.End(), NewText: []byte(literal)}}, true
}

// firstLineEdit changes a raw string that spans lines. The scanner drops its
// carriage returns, so only offsets into its first line are those of the file.
func firstLineEdit(literal *ast.BasicLit, old, changed string) ([]analysis.TextEdit, bool) {
	oldLine, oldRest, _ := strings.Cut(old, "\n")
	newLine, newRest, _ := strings.Cut(changed, "\n")
	if oldRest != newRest || !strconv.CanBackquote(newLine) {
		return nil, false
	}
	start := literal.Pos() + 1
	return []analysis.TextEdit{{Pos: start, End: start + token.Pos(len(oldLine)), NewText: []byte(newLine)}}, true
}

// NameTag is FieldTag for one name of a field that may declare several. It
// splits such a declaration in place, keeping the order of the fields.
func NameTag(fset *token.FileSet, field *ast.Field, name int, change TagChange) ([]analysis.TextEdit, bool) {
	edits, ok := FieldTag(field, change)
	if !ok || len(field.Names) < 2 {
		return edits, ok
	}
	var typ bytes.Buffer
	if err := format.Node(&typ, fset, field.Type); err != nil || bytes.ContainsRune(typ.Bytes(), '\n') ||
		field.Tag != nil && strings.Contains(field.Tag.Value, "\n") {
		return nil, false
	}
	// closes ends the declaration after name i, in place of the comma that follows it.
	closes := func(i int, tag string) analysis.TextEdit {
		text := strings.TrimRight(" "+typ.String()+" "+tag, " ") + "; "
		return analysis.TextEdit{Pos: field.Names[i].End(), End: field.Names[i+1].Pos(), NewText: []byte(text)}
	}
	for i := range field.Names[1:] {
		// More than a comma and a space between two names may be a comment.
		if field.Names[i+1].Pos()-field.Names[i].End() > token.Pos(len(", ")) {
			return nil, false
		}
	}
	var split []analysis.TextEdit
	if name > 0 {
		oldLiteral := ""
		if field.Tag != nil {
			oldLiteral = field.Tag.Value
		}
		split = append(split, closes(name-1, oldLiteral))
	}
	if name == len(field.Names)-1 {
		return append(split, edits...), true
	}
	return append(split, closes(name, strings.TrimLeft(string(edits[0].NewText), " "))), true
}

func tagOf(field *ast.Field) (string, bool) {
	if field.Tag == nil {
		return "", true
	}
	tag, err := strconv.Unquote(field.Tag.Value)
	return tag, err == nil
}

// quoteTag keeps the kind of quotes that the old literal had, where it can.
func quoteTag(tag string, old *ast.BasicLit) string {
	if (old == nil || strings.HasPrefix(old.Value, "`")) && strconv.CanBackquote(tag) {
		return "`" + tag + "`"
	}
	return strconv.Quote(tag)
}
