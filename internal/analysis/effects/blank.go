package effects

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Boxing is the conversion of a value to an empty interface or, for the argument of a call that can fail, to any.
type Boxing struct {
	Type types.Type
	// Blank says that the value points to a variable which its function leaves for others to fill.
	Blank    bool
	Constant bool
}

// Boxings lists those of the package.
func (a *Analysis) Boxings() []Boxing {
	var boxings []Boxing
	for _, fn := range a.Funcs {
		filled := a.filledIn(fn)
		for boxed := range ssaquery.All[*ssa.MakeInterface](fn) {
			if iface, ok := boxed.Type().Underlying().(*types.Interface); ok && (iface.Empty() || a.isOnlyPassed(boxed)) {
				_, isVariable := boxed.X.(*ssa.Alloc)
				_, isConst := boxed.X.(*ssa.Const)
				boxings = append(boxings, Boxing{Type: boxed.X.Type(), Blank: isVariable && !filled[boxed.X], Constant: isConst})
			}
		}
	}
	return boxings
}

// isOnlyPassed reports whether a value is made for one call, of the user's, that can fail.
func (a *Analysis) isOnlyPassed(v ssa.Value) bool {
	users := ssaquery.Users(v)
	if len(users) != 1 {
		return false
	}
	call, ok := users[0].(*ssa.Call)
	if !ok || call.Call.Value == v || !a.Call(call).Seen() {
		return false
	}
	results := call.Call.Signature().Results()
	return results.Len() > 0 && jsonmodel.StandsForError(results.At(results.Len()-1).Type())
}

// filledIn finds the variables that fn writes to, itself or by a call that is
// made for nothing else. A callee with results, or one that takes an interface,
// may be the decoder that the variable is left blank for.
func (a *Analysis) filledIn(fn *ssa.Function) map[ssa.Value]bool {
	filled := map[ssa.Value]bool{}
	for store := range ssaquery.All[*ssa.Store](fn) {
		zero, isConst := store.Val.(*ssa.Const)
		if place := a.Place(store.Addr, access.Deref); (!isConst || zero.Value != nil) && inVariable(place) {
			filled[place.Root] = true
		}
	}
	for call := range ssaquery.All[*ssa.Call](fn) {
		if call.Call.Signature().Results().Len() > 0 {
			continue
		}
		a.Each(call, func(affected access.Ref, kind Kind) {
			place := affected.Direct
			isHanded := func(arg ssa.Value) bool { return !access.Opaque(arg.Type()) && a.Root(arg) == place.Root }
			if kind == Written && inVariable(place) && slices.ContainsFunc(call.Call.Args, isHanded) {
				filled[place.Root] = true
			}
		})
	}
	return filled
}

// inVariable reports whether a place lies in the memory that its root points to, and not behind a further reference.
func inVariable(place access.Place) bool {
	path, ok := place.Path.Cut(access.Deref)
	for t := jsonmodel.Deref(place.Root.Type()); ok && path != ""; {
		var step access.Path
		step, path = path.Next()
		kind := jsonmodel.KindOf(t)
		t = access.TypeAfter(t, step)
		ok = t != nil && (kind == jsonmodel.Struct || kind == jsonmodel.Array)
	}
	return ok
}
