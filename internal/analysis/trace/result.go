package trace

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// passCall passes a call, whether it makes the value sought or may act on it.
func (w *walk) passCall(call *calls.Call, at point, cur *cursor) bool {
	if w.Exits(call) {
		return false
	}
	value := call.Instr.Value()
	var outcome []Need
	if value != nil {
		if cur.root == ssa.Value(value) && w.links {
			cur.given = cur.siblings()
		}
		outcome = cur.takeOutcome(value)
	}
	if call.Builtin != "" {
		return w.passBuiltin(call, outcome, at, cur)
	}
	if cur.root == nil || value == nil || cur.root != value {
		return w.passEffect(call, outcome, at, cur)
	}
	index, path := resultAt(value.Call.Signature(), cur.path)
	if verdict := w.kind.define(w, value, cur); verdict != undecided {
		return verdict == goOn
	}
	if index == 0 && libraryResult(call) == known.NilIfArgNil && (path == "" || known.KeepsElements(call.Func)) {
		return w.move(cur, call.Args[0].Value, path, call.Instr)
	}
	if call.Func != nil && !call.Seen() && path != "" {
		if delivery, ok := known.DeliveredBy(call.Func); ok {
			return w.move(cur, call.Args[0].Value, deliveredPath(call.Args[0].Value.Type(), delivery)+path, call.Instr)
		}
	}
	if source, inside, ok := w.collectedFrom(call, path); ok {
		// Any other iterator over the collection may mend its elements, so only this one is stepped over.
		if w.move(cur, source.Args[0].Value, inside, source.Instr) {
			w.push(before(source.Instr), *cur)
		}
		return false
	}
	if entry, inside := w.ContextRead(value, cur.path); entry != 0 {
		w.leave(End{Kind: AtVariable, Node: entry, Path: inside}, access.Any, cur)
		return false
	}
	w.leaveByResult(call, index, path, cur)
	callees := w.Callees(call)
	if call.Func == nil && call.Local == nil && !w.wary {
		callees = w.Handlers(call)
	}
	for _, callee := range callees {
		for _, origin := range w.output(callee, Exit{Result: true, Index: index, Path: path}, w.goal, outcome) {
			w.resume(callee, origin, at, *cur)
		}
	}
	return false
}

// collectedFrom restates a part of an element of slices.Collect(maps.Values(m)), or of its kin, as a part of m, and returns the call that takes m.
func (w *walk) collectedFrom(call *calls.Call, path access.Path) (source *calls.Call, inside access.Path, ok bool) {
	inElement, ok := path.Cut(access.Elem)
	if !ok || libraryResult(call) != known.NilWhenEmpty {
		return nil, "", false
	}
	if source = w.iteratedBy(call); source == nil || source.Func.Name() != "Values" || source.Instr.Block() != call.Instr.Block() {
		return nil, "", false
	}
	if jsonmodel.KindOf(source.Args[0].Value.Type()) == jsonmodel.Map {
		return source, access.Entry + inElement, true
	}
	return source, path, true
}

// iteratedBy returns the call that makes the iterator which a call is given first, if that yields all of a collection.
func (w *walk) iteratedBy(call *calls.Call) *calls.Call {
	if len(call.Args) == 0 {
		return nil
	}
	if iterator, ok := access.Unbox(call.Args[0].Value).(*ssa.Call); ok {
		if source := w.Call(iterator); source.Func != nil && known.IteratesOver(source.Func) {
			return source
		}
	}
	return nil
}

// takeOutcome removes the conditions on a call's results, and returns them in the callee's terms.
func (cur *cursor) takeOutcome(call *ssa.Call) []Need {
	var outcome []Need
	for _, c := range cur.take(func(c *condition) bool { return c.ref.Direct.Root == call }) {
		slot, path := resultAt(call.Call.Signature(), c.ref.Direct.Path)
		outcome = append(outcome, Need{c.Predicate, slot, path})
	}
	return outcome
}

// libraryResult says when the first result of a callee that is not seen is nil.
func libraryResult(call *calls.Call) known.NilResult {
	if call.Func == nil || call.Seen() {
		return known.NotKnownNil
	}
	return known.NilResultOf(call.Func)
}

func (w *walk) passBuiltin(call *calls.Call, outcome []Need, at point, cur *cursor) bool {
	switch call.Builtin {
	case "append":
		return w.passAppend(call, outcome, at, cur)
	case "copy", "delete", "clear":
		return !w.escapes(call.Args[0].Value, cur)
	}
	return cur.root == nil || cur.root != ssa.Value(call.Instr.Value())
}

func (w *walk) passAppend(call *calls.Call, outcome []Need, at point, cur *cursor) bool {
	list, more := call.Args[0].Value, call.Args[1].Value
	if slices.ContainsFunc(outcome, func(n Need) bool { return n.Path == "" && n.Test != Equals && n.Holds }) &&
		(!w.assume(cur, list, "", isEmpty(true)) || !w.assume(cur, more, "", isEmpty(true))) {
		return false
	}
	if cur.root == nil || cur.root != ssa.Value(call.Instr.Value()) {
		return true
	}
	if cur.path == "" {
		return w.kind.define(w, call.Instr.Value(), cur) == goOn
	}
	if added := *cur; w.move(&added, more, cur.path, call.Instr) {
		w.push(at, added)
	}
	return w.move(cur, list, cur.path, call.Instr)
}

// resume goes on, before a call, from one origin that its callee has for the value sought.
func (w *walk) resume(call *calls.Call, origin Origin, at point, cur cursor) {
	w.sanitizers = w.sanitizers.With(origin.Sanitizers)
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
	case origin.apart != nil:
		w.setApart(origin.apart...)
		return
	case origin.Preset != nil:
		w.emit(Origin{Preset: origin.Preset})
		return
	case origin.End != nil:
		w.resumeEnd(call, origin, &cur)
		return
	case origin.boxed != nil:
		w.emit(Origin{boxed: &Boxed{Type: origin.boxed.Type}, Key: cur.key})
		return
	case origin.Decoded != nil:
		w.foundDecoded(*origin.Decoded, call, at, &cur)
		return
	case origin.empty != nil:
		if !cur.foundEmpty(*origin.empty) {
			return
		}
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
		cur.copied = cmp.Or(cur.copied, origin.copied)
		if arg.Value == nil || !w.move(&cur, arg.Value, arg.Path+origin.Path, user) {
			return
		}
	}
	if w.assumeNeeds(&cur, call.Args, origin.Needs) {
		w.push(at, cur)
	}
}
