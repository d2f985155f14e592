package reuse

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Storage says where a function gets a target from.
type Storage int

// The kinds of storage.
const (
	Local    Storage = iota // the function makes it, or gets it from a call
	Pooled                  // it comes from a sync.Pool
	Captured                // it belongs to an enclosing function
	Given                   // it is reached from a parameter or a package-level variable
)

// A Target is a place that one function decodes into, at one call.
type Target struct {
	Func Func
	// Site is the decode. It lies in a callee if Lifted is set.
	Site   *flow.Site
	Lifted bool
	// Call is the call that is handed the target itself, in Arg.
	Call *ast.CallExpr
	Arg  ast.Expr
	// Type is that of the value that is filled.
	Type    types.Type
	Storage Storage
	// Variable is the field or package-level variable that the target is, or nil.
	Variable *types.Var
	// Made is where the function makes or gets the target, if it does.
	Made token.Pos

	finder *finder
	place  access.Place
	decode *effects.Event
	// events are the function's events on the place and its parts.
	events []*effects.Event
}

func (f *finder) targetOf(fn *ssa.Function, decode *effects.Event) *Target {
	site := f.siteOf(decode)
	t := &Target{
		Func: Func{f, fn}, Site: site, Lifted: decode.Lifted, Call: site.Syntax, Arg: site.Arg,
		Type:     jsonmodel.Deref(jsonmodel.Deref(site.Type)), // into a **T, the decoder reuses the T
		Variable: variableOf(decode.Place),
		finder:   f, place: decode.Place, decode: decode,
	}
	switch root := t.place.Root.(type) {
	case *ssa.FreeVar:
		t.Storage = Captured
	case *ssa.Parameter, *ssa.Global:
		t.Storage = Given
	case ssa.Instruction:
		if t.Made = root.Pos(); f.fromPool(t.place.Root) {
			t.Storage = Pooled
		}
	}
	if instr, ok := decode.At.(ssa.CallInstruction); ok && t.Lifted {
		if arg := t.lendingArg(f.Call(instr)); arg != nil {
			t.Call, t.Arg = f.flow.CallSyntax(instr), arg
		}
	}
	events := f.History(fn).ByRoot[t.place.Root]
	if f.budget -= len(events); f.budget > 0 {
		t.events = filter(events, func(e *effects.Event) bool { return e.Place.Overlaps(t.place) })
	}
	return t
}

func filter(events []*effects.Event, keep func(*effects.Event) bool) []*effects.Event {
	var kept []*effects.Event
	for _, e := range events {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

func variableOf(place access.Place) *types.Var {
	if field := (access.Selection{Place: place}).Field(); field != nil {
		return field.Origin()
	}
	v, _ := ssaquery.StateAt(place.Root).(*types.Var)
	return v
}

// lendingArg returns the argument by which the target is handed to a function that decodes into it, or nil.
func (t *Target) lendingArg(call *calls.Call) ast.Expr {
	slot := slices.IndexFunc(call.Args, func(arg calls.Arg) bool {
		return slices.Contains(call.Instr.Common().Args, arg.Value) && access.Select(arg.Value).Place == t.place
	})
	return t.finder.flow.ArgumentSyntax(call, slot)
}

// Same reports whether two targets are one place in one function.
func (t *Target) Same(other *Target) bool { return t.Func == other.Func && t.place == other.place }

// IsShared reports whether the target was there before its function was called.
func (t *Target) IsShared() bool { return !t.place.IsLocal() }

// IsLocalVariable reports whether the target is the whole of a variable that its function makes.
func (t *Target) IsLocalVariable() bool {
	_, ok := t.place.Root.(*ssa.Alloc)
	return ok && t.place.Path == ""
}

// IsFresh reports whether the target is made anew for its only decode.
func (t *Target) IsFresh() bool {
	made, ok := t.place.Root.(ssa.Instruction)
	return ok && t.Storage != Pooled && made.Block() == t.decode.At.Block() && len(filter(t.events, (*effects.Event).IsDecode)) == 1
}

// IsPrepared reports whether the function gives a part of the target a value
// before the decode, or has a callee write to it. Stores to the whole do not count.
func (t *Target) IsPrepared() bool {
	return slices.ContainsFunc(t.events, func(e *effects.Event) bool {
		store, isStore := e.At.(*ssa.Store)
		if e.Kind != effects.Written || isStore && e.Place == t.place {
			return false
		}
		return !isStore || !ssaquery.IsZero(store.Val) && e.At.Block().Dominates(t.decode.At.Block())
	})
}

// Assigns reports whether the function writes to the very part at path.
func (t *Target) Assigns(path access.Path) bool {
	place := t.placeAt(path)
	return slices.ContainsFunc(t.events, func(e *effects.Event) bool { return e.Kind == effects.Written && e.Place == place })
}

func (t *Target) placeAt(path access.Path) access.Place {
	return access.Selection{Place: t.place}.Along(path).Place
}

// Decoder returns the function that holds the site.
func (t *Target) Decoder() Func { return Func{t.finder, t.Site.Call.Parent()} }

// readByEnclosing reports whether the function around a literal can be after a captured target's final state.
func (t *Target) readByEnclosing(again bool) bool {
	fn := t.Func.body
	closure := ssaquery.ClosureOf(fn)
	if closure == nil {
		return true
	}
	slot, _ := ssaquery.Slot(t.place.Root)
	outer := access.Select(closure.Bindings[slot-len(fn.Params)]).Along(t.place.Path).Place
	if !outer.IsLocal() {
		return !again
	}
	return slices.ContainsFunc(t.finder.History(fn.Parent()).ByRoot[outer.Root], func(e *effects.Event) bool {
		return e.Kind == effects.Read && e.Place.Overlaps(outer) && e.User.Parent() != fn
	})
}
