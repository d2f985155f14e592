package retype

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
)

// A patch collects the changes to one file.
type patch struct {
	file    *file
	names   *edit.File
	changes []textChange
	// spelled holds the types written into the file, whose imports must stay.
	spelled string
}

// A layer orders what is put around one expression: it is read from one field
// before it is stored in another.
type layer int

const (
	asRead layer = iota
	asStored
)

// A side orders the changes that start at one position.
type side int

const (
	closing side = iota - 2
	opening
	replacing
)

type textChange struct {
	pos, end token.Pos
	text     string
	side     side
	// reach is the length of the expression that is opened or closed.
	reach int
	layer layer
}

func compareChanges(a, b textChange) int {
	innerFirst := cmp.Or(cmp.Compare(a.reach, b.reach), cmp.Compare(a.layer, b.layer))
	if a.side == opening {
		innerFirst = -innerFirst
	}
	return cmp.Or(cmp.Compare(a.pos, b.pos), cmp.Compare(a.side, b.side), innerFirst, cmp.Compare(a.end, b.end))
}

func (r *rewriter) add(n node, change textChange) {
	if n.file.generated {
		r.fail(n, "this file is generated")
	}
	if change.pos < n.file.syntax.FileStart || change.end < change.pos || change.end > n.file.syntax.FileEnd {
		r.fail(n, "the code does not compile")
	}
	p := r.patch(n.file)
	p.changes = append(p.changes, change)
}

// surround puts text before and after n.
func (r *rewriter) surround(n node, l layer, before, after string) {
	reach := int(n.end() - n.pos())
	if before != "" {
		r.add(n, textChange{n.pos(), n.pos(), spaced(n.file, n.pos(), before), opening, reach, l})
	}
	if after != "" {
		r.add(n, textChange{n.end(), n.end(), after, closing, reach, l})
	}
}

// spaced keeps text at pos from running into a word before it, as in return*p.
func spaced(f *file, pos token.Pos, text string) string {
	if unicode.IsLetter(rune(f.byteBefore(pos))) && (text == "" || unicode.IsLetter(rune(text[0]))) {
		return " " + text
	}
	return text
}

// replace puts text in the place of a range within n, and keeps its comments.
func (r *rewriter) replace(n node, pos, end token.Pos, text string) {
	var kept strings.Builder
	groups := n.file.syntax.Comments
	first, _ := slices.BinarySearchFunc(groups, pos, func(g *ast.CommentGroup, pos token.Pos) int { return cmp.Compare(g.End(), pos) })
	for _, group := range groups[first:] {
		if group.Pos() >= end {
			break
		}
		for _, comment := range group.List {
			if comment.Pos() < pos || comment.Pos() >= end {
				continue
			}
			kept.WriteString(" " + comment.Text)
			if strings.HasPrefix(comment.Text, "//") {
				kept.WriteString("\n")
			}
		}
	}
	comments := kept.String()
	// A line break ends the statement, except after an opening bracket or a comma.
	switch trimmed := strings.TrimRight(text, " "); {
	case !strings.Contains(comments, "\n"), strings.HasSuffix(trimmed, "("), strings.HasSuffix(trimmed, "["), strings.HasSuffix(trimmed, ","):
		text += comments
	case text == ")":
		text = "," + comments + text
	case strings.HasSuffix(text, "\n\t"):
		text = strings.TrimSuffix(text, "\n\t") + comments + "\t"
	default:
		r.fail(n, "a comment is in the middle of what must be rewritten")
	}
	if before := n.file.byteBefore(end); text == "" && (before == '*' || before == '(' || before == '&') || text != "" && !unicode.IsLetter(rune(before)) {
		text = spaced(n.file, pos, text)
	}
	r.add(n, textChange{pos: pos, end: end, text: text})
}

func (r *rewriter) edits() map[string][]analysis.TextEdit {
	edits := map[string][]analysis.TextEdit{}
	for f, p := range r.patches {
		if len(p.changes) > 0 {
			edits[f.tokens.Name()] = p.edits()
		}
	}
	return edits
}

// edits joins the changes that touch, so that their order is not left to a driver.
func (p *patch) edits() []analysis.TextEdit {
	added := p.names.ImportEdits()
	changes := append(p.unusedImports(added), p.changes...)
	for _, e := range added {
		changes = append(changes, textChange{pos: e.Pos, end: e.End, text: string(e.NewText)})
	}
	slices.SortStableFunc(changes, compareChanges)

	line, _, _ := bytes.Cut(p.file.text(), []byte("\n"))
	crlf := bytes.HasSuffix(line, []byte("\r"))
	var edits []analysis.TextEdit
	for _, change := range changes {
		if crlf {
			change.text = strings.ReplaceAll(change.text, "\n", "\r\n")
		}
		if last := len(edits) - 1; last >= 0 && change.pos <= edits[last].End {
			edits[last].End = max(edits[last].End, change.end)
			edits[last].NewText = append(edits[last].NewText, change.text...)
		} else {
			edits = append(edits, analysis.TextEdit{Pos: change.pos, End: change.end, NewText: []byte(change.text)})
		}
	}
	return edits
}
