package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
)

// A write puts a value into a place.
type write struct {
	instr ssa.Instruction
	place access.Ref
	value ssa.Value
}

func (w *walk) passStore(store *ssa.Store, at point, cur *cursor) bool {
	if cur.root == nil && len(cur.conditions) == 0 {
		return true
	}
	return w.passWrite(write{store, w.Ref(store.Addr, access.Deref), store.Val}, at, cur)
}

func (w *walk) passMapUpdate(update *ssa.MapUpdate, at point, cur *cursor) bool {
	updated := w.Ref(update.Map, "")
	if slices.ContainsFunc(cur.conditions, func(c *condition) bool { return c.Holds && c.Test != Equals && c.ref.Same(updated) }) {
		return false
	}
	if cur.root != nil && !w.ignoresAliases && cur.ref.Same(updated) {
		// A nil map would have panicked here.
		return false
	}
	return w.passWrite(write{update, w.Ref(update.Map, access.KeyStep(update.Key)), update.Value}, at, cur)
}

func (w *walk) passWrite(wr write, at point, cur *cursor) bool {
	_, step := wr.place.Direct.Path.Last()
	// Writing one element leaves the others as they were.
	oneOfMany := step == access.Elem || step == access.Entry

	rest, overwrites := w.overwritten(wr.place, cur)
	if !overwrites {
		if (w.escapes(wr.value, cur) || (oneOfMany || step.IsEntry()) && w.mayBeJudged(wr.value, cur)) && !w.KeepsLocal(wr.place) {
			return false
		}
		return oneOfMany || w.restateConditions(wr, cur)
	}
	written, _ := cur.path.CutEnd(rest)
	if _, sought := written.Last(); (oneOfMany || sought == access.Entry) && !w.writesEntry(wr, rest, cur) {
		if w.ignoresAliases || !w.rewritesElement(wr) {
			w.push(at, *cur)
		}
		if rest == "" && sought == access.Entry && step != access.Entry {
			cur.key = step
		}
	}
	if rest.Indirect() && !w.ignoresAliases && !w.scouts && !w.KeepsLocal(wr.place) && w.ChangedAfter(wr.instr, w.start, w.Ref(wr.value, rest)) {
		return false
	}
	moved := w.conditionsOn(wr.place, cur)
	return w.move(cur, wr.value, rest, wr.instr) && w.assumeOf(wr, moved, cur)
}

// writesEntry reports whether a write is to the very entry in which the value sought lies, at rest.
func (w *walk) writesEntry(wr write, rest access.Path, cur *cursor) bool {
	update, ok := wr.instr.(*ssa.MapUpdate)
	return ok && cur.entry != nil && cur.inEntry == rest.Len() && w.Ref(update.Key, "").Same(w.Ref(cur.entry, ""))
}

// rewritesElement recognises the last step of "read an element, change it, put it back".
func (w *walk) rewritesElement(wr write) bool {
	read := w.Ref(wr.value, "")
	return read.Source == wr.place.Source
}

// overwritten returns the path from a written place to the value sought,
// unless the cursor holds a copy that was read from there earlier.
func (w *walk) overwritten(place access.Ref, cur *cursor) (access.Path, bool) {
	if cur.root == nil {
		return "", false
	}
	rest, ok := cur.ref.Under(place)
	if !ok {
		return "", false
	}
	toPlace, ok := cur.path.CutEnd(rest)
	return rest, ok && toPlace.Indirect()
}

func (w *walk) restateConditions(wr write, cur *cursor) bool {
	return w.assumeOf(wr, w.conditionsOn(wr.place, cur), cur)
}

func (w *walk) conditionsOn(place access.Ref, cur *cursor) []*condition {
	return cur.take(func(c *condition) bool {
		_, ok := c.ref.Direct.Path.Cut(place.Direct.Path)
		return ok && c.ref.Direct.Root == place.Direct.Root
	})
}

// assumeOf turns conditions about a written place into conditions about the value written.
func (w *walk) assumeOf(wr write, conditions []*condition, cur *cursor) bool {
	for _, c := range conditions {
		rest, _ := c.ref.Direct.Path.Cut(wr.place.Direct.Path)
		if !w.assume(cur, wr.value, rest, c.Predicate) {
			return false
		}
	}
	return true
}

// escapes reports whether whoever gets v can change the value sought.
func (w *walk) escapes(v ssa.Value, cur *cursor) bool {
	if cur.root == nil || w.ignoresAliases || !cur.path.Indirect() {
		return false
	}
	rest, ok := w.Reach(v, cur.ref)
	return ok && rest.Indirect()
}

// mayBeJudged reports whether v, which gets a name that conditions do not follow,
// is the decoded value sought and a later branch may depend on it.
func (w *walk) mayBeJudged(v ssa.Value, cur *cursor) bool {
	return w.wary && cur.branched && cur.root != nil && cur.ref.Same(w.Ref(v, ""))
}
