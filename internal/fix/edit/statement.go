package edit

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// InsertBefore returns the edit that puts statements above another, and above
// the comments that lead up to it. Their lines are indented like it.
func (f *File) InsertBefore(next ast.Stmt, statements string) analysis.TextEdit {
	pos := next.Pos()
	for _, comment := range slices.Backward(f.syntax.Comments) {
		if f.position(comment.End()).Line == f.position(pos).Line-1 && f.position(comment.Pos()).Column == f.position(pos).Column {
			pos = comment.Pos()
		}
	}
	return f.insertAt(pos, statements)
}

// Prepend returns the edit that makes statements the first in a block. Comments beside the brace stay there.
func (f *File) Prepend(block *ast.BlockStmt, statements string) analysis.TextEdit {
	braceLine, pos := f.position(block.Lbrace).Line, block.Rbrace
	if len(block.List) > 0 {
		pos = block.List[0].Pos()
	}
	if f.position(pos).Line == braceLine {
		return insert(pos, "\n\t"+strings.ReplaceAll(statements, "\n", "\n\t")+"\n\t")
	}
	for _, group := range f.syntax.Comments {
		for _, comment := range group.List {
			if comment.Pos() > block.Lbrace && f.position(comment.Pos()).Line > braceLine {
				pos = min(pos, comment.Pos())
			}
		}
	}
	return f.insertAt(pos, statements)
}

func (f *File) insertAt(pos token.Pos, statements string) analysis.TextEdit {
	newline := "\n" + strings.Repeat("\t", f.position(pos).Column-1)
	return insert(pos, strings.ReplaceAll(statements+"\n", "\n", newline))
}

func (f *File) position(pos token.Pos) token.Position { return f.fset.PositionFor(pos, false) }

// IfNil spells "if name == nil { action }".
func IfNil(name, action string) string { return If(name+" == nil", action) }

// If spells an if statement with one action.
func If(condition, action string) string { return "if " + condition + " {\n\t" + action + "\n}" }

// UnusedName returns stem, with a number if that is what it takes for no code in scope to have
// the name, and for it to be none of those taken.
func UnusedName(scope ast.Node, stem string, taken ...string) string {
	used := map[string]bool{}
	for node := range ast.Preorder(scope) {
		if id, ok := node.(*ast.Ident); ok {
			used[id.Name] = true
		}
	}
	name := stem
	for n := 2; used[name] || slices.Contains(taken, name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}
