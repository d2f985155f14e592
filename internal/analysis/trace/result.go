package trace

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// passCall passes a call, whether it makes the value sought or may act on it.
func (w *walk) passCall(call *Call, at point, cur *cursor) bool {
	if w.Exits(call) {
		return false
	}
	value := call.Instr.Value()
	var outcome []Need
	if value != nil {
		for _, c := range cur.take(func(c *claim) bool { return c.ref.Direct.Root == value }) {
			slot, path := resultAt(value.Call.Signature(), c.ref.Direct.Path)
			outcome = append(outcome, Need{c.Predicate, slot, path})
		}
	}
	if call.builtin != "" {
		return w.passBuiltin(call, outcome, at, cur)
	}
	if cur.root == nil || value == nil || cur.root != value {
		return w.passEffect(call, outcome, at, cur)
	}
	index, path := resultAt(value.Call.Signature(), cur.path)
	if call.Func != nil && !call.Seen() && index == 0 {
		if nilResult := known.NilResultOf(call.Func); nilResult != known.NotKnownNil {
			return w.passLibrary(call, nilResult, path, cur)
		}
	}
	callees := w.Callees(call)
	if call.Func == nil && call.Local == nil && w.goal != FindDecoded {
		callees = w.handlers(call)
	}
	for _, callee := range callees {
		for _, origin := range w.output(callee, Exit{Result: true, Index: index, Path: path}, w.goal, outcome) {
			w.resume(callee, origin, at, *cur)
		}
	}
	return false
}

func (w *walk) passBuiltin(call *Call, outcome []Need, at point, cur *cursor) bool {
	switch call.builtin {
	case "append":
		return w.passAppend(call, outcome, at, cur)
	case "copy", "delete", "clear":
		return !w.escapes(call.Args[0].Value, cur)
	}
	return cur.root == nil || cur.root != ssa.Value(call.Instr.Value())
}

func (w *walk) passAppend(call *Call, outcome []Need, at point, cur *cursor) bool {
	list, more := call.Args[0].Value, call.Args[1].Value
	if slices.ContainsFunc(outcome, func(n Need) bool { return n.Path == "" && n.Test != Equals && n.Holds }) &&
		(!w.assume(cur, list, "", isEmpty(true)) || !w.assume(cur, more, "", isEmpty(true))) {
		return false
	}
	if cur.root == nil || cur.root != ssa.Value(call.Instr.Value()) {
		return true
	}
	if cur.path == "" {
		cur.explaining = true
		possible := w.goal == FindZero && w.assume(cur, more, "", isEmpty(true))
		cur.explaining = false
		return possible && w.move(cur, list, "", call.Instr)
	}
	if added := *cur; w.move(&added, more, cur.path, call.Instr) {
		w.push(at, added)
	}
	return w.move(cur, list, cur.path, call.Instr)
}

func (w *walk) passLibrary(call *Call, result known.NilResult, path access.Path, cur *cursor) bool {
	switch {
	case result == known.NilIfArgNil && (path == "" || known.KeepsElements(call.Func)):
		return w.move(cur, call.Args[0].Value, path, call.Instr)
	case result == known.NilWhenEmpty && path == "":
		if w.yieldsSomething(call, cur) {
			return false
		}
		cur.when = call.Func.Pkg().Name() + "." + call.Func.Name() + " finds nothing"
		return w.foundZero(cur, Zero{Cause: Library}, call.Instr.Common().Signature().Results().At(0).Type())
	}
	return false
}

// yieldsSomething reports whether a call collects from something that is not empty on this way.
func (w *walk) yieldsSomething(call *Call, cur *cursor) bool {
	if len(call.Args) == 0 {
		return false
	}
	if call.Func.Signature().Variadic() {
		return slices.ContainsFunc(listed(call.Args[0].Value), func(list ssa.Value) bool { return !w.assume(cur, list, "", isEmpty(true)) })
	}
	iterator, ok := access.Unbox(call.Args[0].Value).(*ssa.Call)
	if !ok {
		return false
	}
	source := w.Call(iterator)
	return source.Func != nil && known.IteratesOver(source.Func) && !w.assume(cur, source.Args[0].Value, "", isEmpty(true))
}

// listed returns the arguments that a call lists for a variadic parameter.
func listed(variadic ssa.Value) []ssa.Value {
	list, ok := variadic.(*ssa.Slice)
	if !ok || list.X.Referrers() == nil {
		return nil
	}
	var values []ssa.Value
	for _, user := range *list.X.Referrers() {
		if element, ok := user.(*ssa.IndexAddr); ok {
			for _, user := range *element.Referrers() {
				if store, ok := user.(*ssa.Store); ok {
					values = append(values, store.Val)
				}
			}
		}
	}
	return values
}

// resume goes on, before a call, from one origin that its callee has for the value sought.
func (w *walk) resume(call *Call, origin Origin, at point, cur cursor) {
	w.screens = w.screens.with(origin.Screens)
	if origin.SawNil && cur.branched {
		return
	}
	cur.sawNil, cur.when = cur.sawNil || origin.SawNil, cmp.Or(cur.when, origin.When)
	if origin.Key != "" {
		cur.key = origin.Key
	}
	var user ssa.Instruction = call.Instr
	if call.Instr == nil {
		user = at.block.Instrs[at.index]
	}
	switch {
	case origin.boxed != nil:
		w.emit(Origin{boxed: &Boxed{Type: origin.boxed.Type}, Key: cur.key})
		return
	case origin.Decoded != nil:
		w.foundDecoded(*origin.Decoded, call, at, &cur)
		return
	case origin.Zero != nil:
		zero := *origin.Zero
		if len(zero.where.Calls) == 0 && call.Instr != nil {
			_, inside := resultAt(call.Instr.Common().Signature(), cur.path)
			zero.where.Whole = inside == ""
		}
		if call.Instr != nil {
			zero.where.Calls = append(slices.Clip(zero.where.Calls), call)
		}
		cur.when = cmp.Or(zero.When, cur.when)
		cur.arrive(Origin{Zero: &zero})
	default:
		arg := call.Args[origin.Slot]
		if arg.Value == nil || !w.move(&cur, arg.Value, arg.Path+origin.Path, user) {
			return
		}
	}
	if w.assumeNeeds(&cur, call.Args, origin.Needs) {
		w.push(at, cur)
	}
}
