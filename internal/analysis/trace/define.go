package trace

import (
	"fmt"
	"go/token"
	"path/filepath"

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
	operand, path, ok := access.Operand(v, cur.path)
	if !ok {
		return false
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
	return fmt.Sprintf("%s/%s:%d:%d", t.Pkg.Pkg.Path(), filepath.Base(at.Filename), at.Line, at.Column)
}
