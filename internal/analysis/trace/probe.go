package trace

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A probe is a place in a value that a caller may ask about.
type probe struct {
	path access.Path
	t    types.Type
	// sendsNull says that the place is an exported field whose nil list or map a codec would write as null.
	sendsNull bool
	// private says that it lies in an unexported field of a struct with json tags.
	private bool
	// sealed says that it lies in an unexported field of a library, which the user's code cannot name.
	sealed bool
}

func (p probe) goals() []Goal {
	switch jsonmodel.KindOf(p.t) {
	case jsonmodel.Slice:
		return []Goal{FindZero}
	case jsonmodel.Map:
		return []Goal{FindZero, FindDecoded}
	case jsonmodel.Pointer:
		return []Goal{FindDecoded}
	case jsonmodel.Interface, jsonmodel.TypeParam:
		return []Goal{FindZero, FindDecoded, FindBoxed}
	default:
		return nil
	}
}

type probed struct {
	probes []probe
	// partial says that nested places are left out.
	partial bool
	// passed, unless zero, is the budget for which lists are left out too.
	passed budget.Budget
}

// probes lists the places of a type that are worth a question. Those in a long-lived struct that it points to are state.
func (t *Tracer) probes(root types.Type) []probe {
	probes, ok := t.worthAsking[root]
	if !ok {
		probes = slices.DeleteFunc(slices.Clone(t.probe(root).probes), func(p probe) bool { return p.sealed || t.isNeverJSON(p.t) || t.LeadsToLongLived(root, p.path) })
		t.worthAsking[root] = probes
	}
	return probes
}

// probe lists the nearest places of a type, the members of its outermost struct, and the lists that it would send as null.
func (t *Tracer) probe(root types.Type) probed {
	found, ok := t.probed.At(root).(probed)
	if ok {
		return found
	}
	if t.prober.Fields == nil {
		t.prober.Fields = func(field *types.Var) bool {
			return !known.IsStandard(field.Pkg(), t.Pkg.Pkg) && holdsData(field.Type())
		}
	}
	whole := t.prober.Nearest(root, func(at jsonmodel.Path) bool {
		isPlace := len(probe{t: at.Type}.goals()) > 0
		if len(found.probes) >= budget.Summarised.Size && at.IsNested() {
			found.partial = true
			if at.Recurs() || at.Member != nil && (!at.Member.Var.Exported() || !jsonmodel.Tagged(at.Parent.Type)) {
				return false
			}
			if isPlace && !sendsNull(at) {
				return true
			}
		}
		if !isPlace {
			return jsonmodel.KindOf(at.Type) == jsonmodel.Struct
		}
		if len(found.probes) >= budget.Lists.Size {
			found.passed = budget.Lists
			return false
		}
		path := access.To(at)
		found.probes = append(found.probes, probe{path, at.Type, sendsNull(at), isPrivate(at), t.isSealed(at)})
		if access.Opaque(at.Type) {
			found.probes = append(found.probes, probe{path: path + access.Below, t: at.Type, private: isPrivate(at), sealed: t.isSealed(at)})
		}
		return true
	})
	if !whole {
		found.passed = budget.Places
	}
	t.probed.Set(root, found)
	return found
}

func sendsNull(at jsonmodel.Path) bool {
	if kind := jsonmodel.KindOf(at.Type); at.Member == nil || kind != jsonmodel.Slice && kind != jsonmodel.Map {
		return false
	}
	return slices.ContainsFunc(jsonmodel.Codec{}.Members(at.Parent.Type), func(member jsonmodel.Member) bool {
		return member.Var == at.Member.Var && !member.Tag.OmitEmpty && !member.Tag.OmitZero
	})
}

// holdsData is false for scalars, and for interfaces that stand for behaviour.
func holdsData(t types.Type) bool {
	switch u := jsonmodel.Underlying(t).(type) {
	case *types.Interface:
		return u.Empty()
	case *types.Basic, *types.Signature, *types.Chan:
		return false
	}
	return true
}

// isNeverJSON holds for pointers, lists and maps of a struct that has fields, but none for a codec,
// and for what the standard library has for behaviour, such as a context or a pointer to a request.
func (t *Tracer) isNeverJSON(holder types.Type) bool {
	inner, ok := jsonmodel.Innermost(holder, func(t types.Type) bool { return jsonmodel.CustomEncoding(t) || jsonmodel.CustomDecoding(t) })
	if !ok {
		return false
	}
	if named, ok := types.Unalias(jsonmodel.Deref(holder)).(*types.Named); ok && known.IsStandard(named.Obj().Pkg(), t.Pkg.Pkg) &&
		(types.IsInterface(holder) && !holdsData(holder) || jsonmodel.KindOf(named) == jsonmodel.Struct) {
		return true
	}
	st, ok := jsonmodel.Underlying(inner).(*types.Struct)
	return ok && st.NumFields() > 0 && len(jsonmodel.Codec{}.Members(st)) == 0
}

func (t *Tracer) isSealed(at jsonmodel.Path) bool {
	return inUnexported(at, func(field *types.Var, _ types.Type) bool { return !t.IsUsers(field.Pkg()) })
}

func isPrivate(at jsonmodel.Path) bool {
	return inUnexported(at, func(_ *types.Var, owner types.Type) bool { return jsonmodel.Tagged(owner) })
}

// inUnexported reports whether a path leads through an unexported field that matches and is not embedded.
func inUnexported(at jsonmodel.Path, matches func(field *types.Var, owner types.Type) bool) bool {
	for step := &at; step.Parent != nil; step = step.Parent {
		if step.Member != nil && !step.Member.Var.Exported() && !step.Member.Var.Embedded() && matches(step.Member.Var, step.Parent.Type) {
			return true
		}
	}
	return false
}
