package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// unguardedKind turns the burden of proof round. Any start of a value is an
// origin, and only a test that rules nil out, or an assignment to the field, ends a path.
type unguardedKind struct {
	plainKind

	wary bool
}

func (k unguardedKind) traits() traits {
	return traits{ignoresAliases: true, wary: k.wary, unsure: !k.wary}
}

func (unguardedKind) visit(w *walk, cur *cursor) verdict {
	store, isStore := cur.user.(*ssa.Store)
	if isStore && store.Val == cur.root && cur.path == "" {
		if field, isField := store.Addr.(*ssa.FieldAddr); isField {
			return w.assigned(field, store.Val)
		}
	}
	if _, isConst := cur.root.(*ssa.Const); isConst {
		return w.foundUnguarded()
	}
	return undecided
}

// assigned takes the author's word for any value that is given to a field, unless a nil shows in it.
func (w *walk) assigned(field *ssa.FieldAddr, value ssa.Value) verdict {
	edges := []ssa.Value{value}
	if phi, ok := value.(*ssa.Phi); ok {
		edges = phi.Edges
	}
	element, inList := field.X.(*ssa.IndexAddr)
	switch {
	case slices.ContainsFunc(edges, ssaquery.IsNil):
		return w.foundUnguarded()
	case inList && !w.wary && isConstant(element.Index):
		return w.foundUnguarded() // the other elements stay as they were
	case ssaquery.IsAppend(value):
		return undecided
	}
	return stop
}

func isConstant(v ssa.Value) bool {
	_, ok := v.(*ssa.Const)
	return ok
}

func (unguardedKind) define(w *walk, v ssa.Value, cur *cursor) verdict {
	if _, _, selected := access.Operand(v, cur.path); selected {
		return undecided
	}
	switch v := v.(type) {
	case *ssa.MakeMap, *ssa.MakeSlice:
		if _, isMap := v.(*ssa.MakeMap); isMap || cur.path == "" {
			return stop
		}
	case *ssa.Call:
		switch call := w.Call(v); {
		case call.Builtin == "append":
			return goOnIf(w.assume(cur, call.Args[1].Value, "", isEmpty(true)) && w.move(cur, call.Args[0].Value, "", v))
		case call.Local != nil && len(call.Codecs) == 0:
			return undecided
		}
	}
	return w.foundUnguarded()
}

// passArgument looks into the package's own functions only: what others do to a value is no guard.
func (unguardedKind) passArgument(_ *walk, arg argument, _ *cursor) verdict {
	if arg.call.Local == nil || len(arg.call.Codecs) > 0 {
		return goOn
	}
	return undecided
}

func (unguardedKind) excludes(p Predicate) bool { return !p.Holds }

func (unguardedKind) fromGlobal(w *walk, _ *ssa.Global, _ cursor) { w.foundUnguarded() }

// unguarded is the one origin of this kind: where a path starts makes no difference.
var unguarded = Origin{Zero: &Zero{ID: "unguarded"}}

func (w *walk) foundUnguarded() verdict {
	w.emit(unguarded)
	w.pending = nil
	return stop
}
