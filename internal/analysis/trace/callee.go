package trace

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// passEffect passes a call that does not make the value sought, but may check
// or change it. The outcome is what later code has learnt from its results.
func (w *walk) passEffect(call *calls.Call, outcome []Need, at point, cur *cursor) bool {
	if call.OnlyReads {
		return true
	}
	if cur.found != nil && call.Seen() && w.setsFlag(call, outcome, cur) {
		return false
	}
	for slot := range call.Args {
		path, ok := w.reach(call.Args[slot], cur)
		// A copy that was read before the call is out of the callee's reach.
		if ok && !w.passArgument(argument{call, slot, path, path.Indirect() && cur.path.Indirect(), outcome, at}, cur) {
			return false
		}
	}
	w.forgetShared(call, cur)
	return true
}

// setsFlag reports whether a callee assigns a flag on which this path depends, as the methods of a builder do.
func (w *walk) setsFlag(call *calls.Call, outcome []Need, cur *cursor) bool {
	assigns := func(flag access.Path) bool {
		_, step := flag.Last()
		return slices.ContainsFunc(w.OfCallee(call), func(effect effects.Effect) bool {
			_, written := effect.Path.Last()
			return effect.Kind == effects.Written && written == step
		})
	}
	if slices.ContainsFunc(outcome, func(n Need) bool { return n.isBool() && n.Path != "" && assigns(n.Path) }) {
		return true
	}
	return call.Instr != nil && slices.ContainsFunc(cur.conditions, func(c *condition) bool {
		return c.isBool() && assigns(c.ref.Direct.Path) && w.MayChange(call.Instr, c.ref)
	})
}

// reach returns the path from an argument to the value sought.
func (w *walk) reach(arg calls.Arg, cur *cursor) (access.Path, bool) {
	if cur.root == nil || arg.Value == nil {
		return "", false
	}
	path, ok := w.Reach(arg.Value, cur.ref)
	if !ok {
		return "", false
	}
	return path.Cut(arg.Path)
}

// forgetShared drops the conditions about places that a call may have written.
func (w *walk) forgetShared(call *calls.Call, cur *cursor) (forgotten bool) {
	return len(cur.take(func(c *condition) bool {
		if _, isVariable := c.ref.Direct.Root.(*ssa.Alloc); !isVariable {
			return false
		}
		return slices.ContainsFunc(call.Args, func(arg calls.Arg) bool {
			return arg.Value != nil && access.Unbox(arg.Value) == c.ref.Direct.Root
		})
	})) > 0
}

// passArgument passes a call that gets the value sought.
func (w *walk) passArgument(arg argument, cur *cursor) bool {
	call := arg.call
	if call.Seen() && len(call.Codecs) == 0 && !w.MayAffect(call, arg.slot, arg.path) {
		return true
	}
	w.sanitizers.Checked = w.sanitizers.Checked || w.mayCheck(arg)
	if verdict := w.kind.passArgument(w, arg, cur); verdict != undecided {
		return verdict == goOn
	}
	_, decodes := call.Decodes(arg.slot)
	switch {
	case len(call.Codecs) > 0:
		return !decodes || !arg.writable
	case call.Local != nil && !w.wary && w.goal != FindWhole && w.isLostIn(arg):
		return false
	case call.Seen() && (arg.writable || call.Local != nil):
		w.followEffect(call, Exit{Index: arg.slot, Path: arg.path}, arg.writable, arg.outcome, arg.at, cur)
		return false
	case call.Seen():
		return len(arg.outcome) == 0 && (!w.wary || call.Func.Signature().Results().Len() > 0)
	}
	return w.passUnseen(arg)
}

// mayCheck reports whether a callee may find the value sought nil.
func (w *walk) mayCheck(arg argument) bool {
	switch {
	case w.goal == FindWhole || w.goal == FindBoxed:
		return false
	case arg.call.Seen():
		return slices.ContainsFunc(w.OfCallee(arg.call), func(effect effects.Effect) bool {
			rest, ok := arg.path.Cut(effect.Path)
			return ok && rest == "" && effect.Slot == arg.slot && effect.Kind == effects.Tested
		})
	}
	return len(arg.outcome) > 0 && w.IsOpen(arg.call) && arg.slot >= arg.call.First && !w.TakesAny(arg.call, arg.slot)
}

// followEffect goes on from what the callee leaves in one of its inputs.
func (w *walk) followEffect(call *calls.Call, exit Exit, writable bool, outcome []Need, at point, cur *cursor) {
	after := *cur
	w.forgetShared(call, cur)
	for _, origin := range w.output(call, exit, w.goal, outcome) {
		switch unchanged := origin.IsInput() && origin.Slot == exit.Index && origin.Path == exit.Path; {
		case unchanged:
			w.sanitizers = w.sanitizers.With(origin.Sanitizers)
			next := *cur
			next.sawNil, next.when = next.sawNil || origin.SawNil, cmp.Or(next.when, origin.When)
			if (!origin.SawNil || !cur.branched) && w.assumeNeeds(&next, call.Args, origin.Needs) {
				w.push(at, next)
			}
		case writable && origin.Decoded != nil:
			w.resume(call, origin, at, after)
		case writable:
			moved := *cur
			if w.links {
				moved.given = after.siblings()
			}
			w.resume(call, origin, at, moved)
		}
	}
}

// passUnseen passes a callee whose body is not the user's, or is not known.
func (w *walk) passUnseen(arg argument) bool {
	call, judged := arg.call, len(arg.outcome) > 0
	if call.Func == nil {
		return !arg.writable && !judged
	}
	if validator, ok := call.Validates(arg.slot, arg.path); ok && arg.path != "" {
		if value := call.Instr.Value(); value != nil && len(ssaquery.Users(value)) > 0 {
			w.sanitizers = w.sanitizers.With(Sanitizers{Validators: []known.Validator{validator}})
		}
		return true
	}
	if known.Reflects(call.Func) && arg.path == "" && w.goal == FindDecoded && call.Instr.Value() != nil {
		// The reflect.Value of a nil interface can mend nothing, but it can be asked whether it is valid.
		return w.scouts || w.start != nil && slices.Contains(ssaquery.Users(call.Instr.Value()), w.start)
	}
	// Passing a list to a function that may fail says nothing about the list.
	return !known.Reflects(call.Func) && !arg.writable && (!judged || !w.wary && !returnsBool(call))
}

func returnsBool(call *calls.Call) bool {
	results := call.Func.Signature().Results()
	return results.Len() > 0 && !jsonmodel.StandsForError(results.At(results.Len()-1).Type())
}

// passClosure passes the making of a closure that other code will call.
func (w *walk) passClosure(closure *ssa.MakeClosure, at point, cur *cursor) bool {
	call := w.Handed(closure)
	if call == nil {
		return true
	}
	isLoopBody := call.Local != nil && ssaquery.IsLoopBody(call.Local)
	if isLoopBody && slices.ContainsFunc(cur.conditions, func(c *condition) bool { return leftLoopEarly(c, closure) }) {
		return false
	}
	// A flag that the closure sets may be how later code knows that it ran.
	flagged := w.forgetShared(call, cur)
	for slot := range call.Args {
		path, ok := w.reach(call.Args[slot], cur)
		if !ok || w.ignoresAliases || call.Local != nil && !w.MayAffect(call, slot, path) {
			continue
		}
		if call.Local == nil || flagged && !isLoopBody {
			return false
		}
		if isLoopBody || !w.wary && w.collects(call.Local, slot, path) {
			w.push(at, *cur)
		}
		var outcome []Need
		if isLoopBody {
			outcome = []Need{{Predicate: isTrue(true)}}
		} else if results := call.Local.Signature.Results(); results.Len() == 1 && jsonmodel.StandsForError(results.At(0).Type()) {
			outcome = []Need{{Predicate: Predicate{Test: IsNil, Holds: true, Boxed: true}}}
		}
		w.followEffect(call, Exit{Index: slot, Path: path}, true, outcome, at, cur)
		return false
	}
	return true
}

// leftLoopEarly recognises the path out of a range over a function that a return
// or break in its body takes. SSA numbers those paths in a variable, from 1.
func leftLoopEarly(c *condition, body *ssa.MakeClosure) bool {
	exit, ok := c.ref.Direct.Root.(*ssa.Alloc)
	return ok && c.Test == Equals && c.Holds && c.Literal != "0" && !exit.Pos().IsValid() && slices.Contains(body.Bindings, ssa.Value(exit))
}

// collects recognises a callback that is called once for each item, and so
// perhaps never: all that it does with the list is to append to it.
func (w *walk) collects(callback *ssa.Function, slot int, path access.Path) bool {
	appends, only := w.AppendsOnly(callback, w.Ref(ssaquery.Input(callback, slot), path))
	return appends && only && len(callback.Params) > 0
}
