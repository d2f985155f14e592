package trace

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// passEffect passes a call that does not make the value sought, but may check
// or change it. The outcome is what later code has learnt from its results.
func (w *walk) passEffect(call *Call, outcome []Need, at point, cur *cursor) bool {
	if call.onlyReads {
		return true
	}
	if cur.found != nil && call.Seen() && w.setsFlag(call, outcome, cur) {
		return false
	}
	for slot := range call.Args {
		path, ok := w.reach(call.Args[slot], cur)
		if ok && !w.passArgument(call, slot, path, outcome, at, cur) {
			return false
		}
	}
	w.forgetShared(call, cur)
	return true
}

// setsFlag reports whether a callee may decide a flag on which this way
// depends, as the methods of a builder do.
func (w *walk) setsFlag(call *Call, outcome []Need, cur *cursor) bool {
	if slices.ContainsFunc(outcome, func(n Need) bool { return n.isBool() && n.Path != "" }) {
		return true
	}
	return call.Instr != nil && slices.ContainsFunc(cur.claims, func(c *claim) bool { return c.isBool() && w.mayChange(call.Instr, c.ref) })
}

// reach returns the path from an argument to the value sought.
func (w *walk) reach(arg Arg, cur *cursor) (access.Path, bool) {
	if cur.root == nil || arg.Value == nil {
		return "", false
	}
	path, ok := w.places.Reach(arg.Value, cur.ref)
	if !ok {
		return "", false
	}
	return path.Cut(arg.Path)
}

// forgetShared drops the claims about places that a call may have written.
func (w *walk) forgetShared(call *Call, cur *cursor) (forgotten bool) {
	return len(cur.take(func(c *claim) bool {
		if _, isVariable := c.ref.Direct.Root.(*ssa.Alloc); !isVariable {
			return false
		}
		return slices.ContainsFunc(call.Args, func(arg Arg) bool {
			return arg.Value != nil && access.Unbox(arg.Value) == c.ref.Direct.Root
		})
	})) > 0
}

// passArgument passes a call that gets the value sought, at path in a slot.
func (w *walk) passArgument(call *Call, slot int, path access.Path, outcome []Need, at point, cur *cursor) bool {
	// A copy that was read before the call is out of the callee's reach.
	writable := path.Indirect() && cur.path.Indirect()
	switch {
	case len(call.Codecs) > 0:
		return w.passCodec(call, slot, writable, at, cur)
	case w.goal == FindZero && path == access.Deref && access.Opaque(call.Args[slot].Value.Type()) && w.scansRows(call):
		cur.when = "the query finds no rows"
		return true
	case call.Seen() && !w.mayTouch(call, slot, path):
		return true
	case w.goal == FindBoxed:
		if call.Seen() || call.Func != nil && known.Reflects(call.Func) || call.dynamic && slot == 0 && len(outcome) == 0 {
			w.screens.Inspected = true
		}
		return true
	case call.Seen() && (writable || call.Local != nil):
		w.followEffect(call, Exit{Index: slot, Path: path}, writable, outcome, at, cur)
		return false
	case call.Seen():
		return len(outcome) == 0 && (w.goal == FindZero || call.Func.Signature().Results().Len() > 0)
	}
	return w.passUnseen(call, slot, path, writable, len(outcome) > 0)
}

// followEffect goes on from what the callee leaves in one of its inputs.
func (w *walk) followEffect(call *Call, exit Exit, writable bool, outcome []Need, at point, cur *cursor) {
	after := *cur
	w.forgetShared(call, cur)
	for _, origin := range w.output(call, exit, w.goal, outcome) {
		switch unchanged := origin.IsInput() && origin.Slot == exit.Index && origin.Path == exit.Path; {
		case unchanged:
			w.screens = w.screens.with(origin.Screens)
			next := *cur
			next.sawNil, next.when = next.sawNil || origin.SawNil, cmp.Or(next.when, origin.When)
			if (!origin.SawNil || !cur.branched) && w.assumeNeeds(&next, call.Args, origin.Needs) {
				w.push(at, next)
			}
		case writable && origin.Decoded != nil:
			w.resume(call, origin, at, after)
		case writable:
			w.resume(call, origin, at, *cur)
		}
	}
}

// passUnseen passes a callee whose body is not the user's, or is not known.
func (w *walk) passUnseen(call *Call, slot int, path access.Path, writable, judged bool) bool {
	fn := call.Func
	if fn == nil {
		return !writable && !judged
	}
	if arg, ok := known.ValidatorCall(fn); ok && slot == call.First+arg && path != "" {
		if value := call.Instr.Value(); value != nil && len(*value.Referrers()) > 0 {
			w.screens = w.screens.with(Screens{Validators: []known.Validator{known.Validate}})
		}
		return true
	}
	switch {
	case known.Reflects(fn):
		return false
	case w.goal == FindDecoded && call.dynamic && slot == 0 && path != "":
		w.screens = w.screens.with(Screens{Methods: []string{fn.Name()}})
		return true
	}
	// Passing a list to a function that may fail says nothing about the list.
	return !writable && (!judged || w.goal == FindZero && !returnsBool(call))
}

func returnsBool(call *Call) bool {
	results := call.Func.Signature().Results()
	return results.Len() > 0 && !isError(results.At(results.Len()-1).Type())
}

func (w *walk) passCodec(call *Call, slot int, writable bool, at point, cur *cursor) bool {
	for _, codec := range call.Codecs {
		if codec.Direction != known.Decode || codec.TypeArg || slot != call.First+codec.Arg || !writable {
			continue
		}
		if w.goal == FindDecoded {
			w.foundDecodeCall(call, codec, at, cur)
		}
		return w.goal == FindBoxed
	}
	return true
}

// passClosure passes the making of a closure that other code will call.
func (w *walk) passClosure(closure *ssa.MakeClosure, at point, cur *cursor) bool {
	call := w.Handed(closure)
	if call == nil {
		return true
	}
	isLoopBody := call.Local != nil && call.Local.Synthetic != ""
	if isLoopBody && slices.ContainsFunc(cur.claims, func(c *claim) bool { return leftLoopEarly(c, closure) }) {
		return false
	}
	// A flag that the closure sets may be how later code knows that it ran.
	flagged := w.forgetShared(call, cur)
	for slot := range call.Args {
		path, ok := w.reach(call.Args[slot], cur)
		if !ok || w.goal == FindBoxed || call.Local != nil && !w.mayTouch(call, slot, path) {
			continue
		}
		if call.Local == nil || flagged && !isLoopBody {
			return false
		}
		if isLoopBody || w.goal == FindZero && w.collects(call.Local, slot, path) {
			w.push(at, *cur)
		}
		var outcome []Need
		if isLoopBody {
			outcome = []Need{{Predicate: isTrue(true)}}
		} else if results := call.Local.Signature.Results(); results.Len() == 1 && isError(results.At(0).Type()) {
			outcome = []Need{{Predicate: Predicate{Test: IsNil, Holds: true, Boxed: true}}}
		}
		w.followEffect(call, Exit{Index: slot, Path: path}, true, outcome, at, cur)
		return false
	}
	return true
}

// leftLoopEarly recognises the way out of a range over a function that a return
// or break in its body takes. SSA numbers those ways in a variable, from 1.
func leftLoopEarly(c *claim, body *ssa.MakeClosure) bool {
	exit, ok := c.ref.Direct.Root.(*ssa.Alloc)
	return ok && c.Test == Equals && c.Holds && c.Literal != "0" && !exit.Pos().IsValid() && slices.Contains(body.Bindings, ssa.Value(exit))
}

// collects recognises a callback that is called once for each item, and so
// perhaps never: all that it does with the list is to append to it.
func (w *walk) collects(callback *ssa.Function, slot int, path access.Path) bool {
	appends, only := w.appendsOnly(callback, w.places.Ref(Input(callback, slot), path))
	return appends && only && len(callback.Params) > 0
}

// appendsOnly reports whether fn appends to a list, and whether it changes it in no other way.
func (w *walk) appendsOnly(fn *ssa.Function, list access.Ref) (appends, only bool) {
	for _, block := range fn.Blocks {
		w.steps[fn] += len(block.Instrs)
		for _, instr := range block.Instrs {
			store, isStore := instr.(*ssa.Store)
			if isStore && isAppend(store.Val) && list.Same(w.places.Ref(store.Addr, access.Deref)) {
				appends = true
			} else if w.mayChange(instr, list) {
				return appends, false
			}
		}
	}
	return appends, true
}
