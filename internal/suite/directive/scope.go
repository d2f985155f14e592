package directive

import (
	"go/ast"
	"go/token"
)

// A directive is a statement with the lines of its file that it covers.
type directive struct {
	statement

	comment     *ast.Comment
	group       *ast.CommentGroup
	first, last int
	wholeFile   bool
}

func (d *directive) covers(line int) bool { return d.wholeFile || d.first <= line && line <= d.last }

// A layout is the syntax on the lines of a file that have or follow a directive.
type layout struct {
	file         *token.File
	starts, ends map[int][]ast.Node
}

// line ignores //line comments: a directive covers the text next to it.
func line(file *token.File, pos token.Pos) int {
	return file.PositionFor(min(pos, token.Pos(file.Base()+file.Size())), false).Line
}

func directivesOf(tokenFile *token.File, file *ast.File) []*directive {
	var directives []*directive
	wanted := map[int]bool{}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if s, ok := parse(comment.Text); ok {
				d := &directive{statement: s, comment: comment, group: group}
				d.first, d.last = line(tokenFile, group.Pos()), line(tokenFile, group.End())
				wanted[d.first], wanted[d.last+1] = true, true
				directives = append(directives, d)
			}
		}
	}
	if len(directives) == 0 {
		return nil
	}

	l := layout{tokenFile, map[int][]ast.Node{}, map[int][]ast.Node{}}
	ast.Inspect(file, func(node ast.Node) bool {
		if _, isComment := node.(*ast.CommentGroup); node == nil || isComment {
			return false
		}
		if start := line(tokenFile, node.Pos()); wanted[start] {
			l.starts[start] = append(l.starts[start], node)
		}
		if end := line(tokenFile, node.End()); wanted[end] {
			l.ends[end] = append(l.ends[end], node)
		}
		return true
	})
	for _, d := range directives {
		switch {
		case d.nolint:
			l.extendNolint(d)
		case d.comment.Pos() < file.Package || d.first == line(tokenFile, file.Package):
			d.wholeFile = true
		default:
			l.extendIgnore(d)
		}
	}
	return directives
}

// extendNolint follows golangci-lint: the directive also covers what starts
// right below it, in the same column.
func (l layout) extendNolint(d *directive) {
	column := l.file.PositionFor(d.group.Pos(), false).Column
	for _, node := range l.starts[d.last+1] {
		if _, ok := node.(*ast.File); ok {
			d.wholeFile = true // whatever the column, which a byte-order mark shifts
		} else if l.file.PositionFor(node.Pos(), false).Column == column {
			l.extend(d, node)
		}
	}
}

// extendIgnore makes a directive on a line of its own cover what starts below
// it, and one after code cover the whole of a field or type on its line.
func (l layout) extendIgnore(d *directive) {
	starting, ending := l.starts[d.first], l.ends[d.first]
	if len(starting) == 0 && len(ending) == 0 {
		for _, node := range l.starts[d.last+1] {
			l.extend(d, node)
		}
		return
	}
	for _, node := range starting {
		switch node.(type) {
		case *ast.Field, *ast.TypeSpec:
			l.extend(d, node)
		}
	}
	for _, node := range ending {
		if field, ok := node.(*ast.Field); ok {
			l.extend(d, field)
		}
	}
}

func (l layout) extend(d *directive, node ast.Node) {
	d.first = min(d.first, line(l.file, node.Pos()))
	d.last = max(d.last, line(l.file, node.End()))
}
