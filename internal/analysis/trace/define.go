package trace

import (
	"fmt"
	"go/token"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// define passes the instruction that makes the cursor's root.
func (w *walk) define(v ssa.Value, cur *cursor) bool {
	if verdict := w.kind.define(w, v, cur); verdict != undecided {
		return verdict == goOn
	}
	if slice, ok := v.(*ssa.Slice); ok && cur.path == "" && jsonmodel.KindOf(slice.X.Type()) == jsonmodel.Pointer {
		return false // a slice of an array starts here
	}
	if w.leaveByChannel(v, cur) {
		return false
	}
	operand, path, ok := access.Operand(v, cur.path)
	if !ok {
		return false
	}
	if lookup, ok := v.(*ssa.Lookup); ok {
		cur.entry, cur.inEntry = lookup.Index, path.Len()-1
	}
	if next, isLoop := v.(*ssa.Next); isLoop {
		_, rest := path.Next()
		path = keyInLoop(next, cur.conditions) + rest
	}
	return w.move(cur, operand, path, cur.user)
}

// keyInLoop returns the step to the map entry that this path through a loop's body is for.
func keyInLoop(next *ssa.Next, conditions []*condition) access.Path {
	const mapKey = 1
	for _, c := range conditions {
		if c.ref.Direct == (access.Place{Root: next, Path: access.Result(mapKey)}) && c.Test == Equals && c.Holds {
			if key, ok := unquote(c.Literal); ok {
				return access.Key(key)
			}
		}
	}
	return access.Entry
}

// arrive ends the search for the value, and leaves the path's conditions to be checked.
func (cur *cursor) arrive(origin Origin) {
	cur.root, cur.path, cur.ref, cur.found = nil, "", access.Ref{}, &origin
}

// idAt names a position in a way that is the same for every driver.
func (t *Tracer) idAt(pos token.Pos) string {
	at := t.Pkg.Prog.Fset.Position(pos)
	return fmt.Sprintf("%s:%d:%d", t.FileID(pos), at.Line, at.Column)
}

// StartsIn reports whether the ID of an origin names a line of a function.
func (t *Tracer) StartsIn(id string, fn *ssa.Function) bool {
	syntax, fset := fn.Syntax(), t.Pkg.Prog.Fset
	line, err := strconv.Atoi(strings.TrimPrefix(cutLast(id, ":"), FileOf(id)+":"))
	return err == nil && syntax != nil && fset.Position(syntax.Pos()).Line <= line && line <= fset.Position(syntax.End()).Line &&
		t.FileID(syntax.Pos()) == FileOf(id)
}

// FileID names the file that holds pos: the package's path, a slash, and the file's name.
func (t *Tracer) FileID(pos token.Pos) string {
	return t.Pkg.Pkg.Path() + "/" + filepath.Base(t.Pkg.Prog.Fset.Position(pos).Filename)
}

// FileOf returns the FileID in the ID of an origin.
func FileOf(id string) string { return cutLast(cutLast(id, ":"), ":") }

// PackageOf returns the path of the package in the ID of an origin.
func PackageOf(id string) string { return cutLast(FileOf(id), "/") }

// PlaceOf shortens the ID of an origin to "package/file.go:12".
func PlaceOf(id string) string {
	pkg := PackageOf(id)
	return cutLast(id[strings.LastIndex(pkg, "/")+1:], ":")
}

func cutLast(text, separator string) string { return text[:max(0, strings.LastIndex(text, separator))] }
