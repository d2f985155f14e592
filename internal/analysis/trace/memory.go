package trace

import (
	"go/token"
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
	if cur.root == nil && len(cur.claims) == 0 {
		return true
	}
	return w.passWrite(write{store, w.places.Ref(store.Addr, access.Deref), store.Val}, at, cur)
}

func (w *walk) passMapUpdate(update *ssa.MapUpdate, at point, cur *cursor) bool {
	updated := w.places.Ref(update.Map, "")
	if slices.ContainsFunc(cur.claims, func(c *claim) bool { return c.Holds && c.Test != Equals && c.ref.Same(updated) }) {
		return false
	}
	if cur.root != nil && w.goal != FindBoxed && cur.ref.Same(updated) {
		// A nil map would have panicked here.
		return false
	}
	return w.passWrite(write{update, w.places.Ref(update.Map, access.KeyStep(update.Key)), update.Value}, at, cur)
}

func (w *walk) passWrite(wr write, at point, cur *cursor) bool {
	_, step := wr.place.Direct.Path.Last()
	// Writing one element leaves the others as they were.
	oneOfMany := step == access.Elem || step == access.Entry

	rest, overwrites := w.overwritten(wr.place, cur)
	if !overwrites {
		if (w.escapes(wr.value, cur) || (oneOfMany || step.IsEntry()) && w.mayBeJudged(wr.value, cur)) && !w.keepsLocal(wr) {
			return false
		}
		return oneOfMany || w.restateClaims(wr, cur)
	}
	written, _ := cur.path.CutEnd(rest)
	if _, sought := written.Last(); oneOfMany || sought == access.Entry {
		if w.goal == FindBoxed || !w.rewritesElement(wr) {
			w.push(at, *cur)
		}
		if rest == "" && sought == access.Entry && step != access.Entry {
			cur.key = step
		}
	}
	if rest.Indirect() && w.goal != FindBoxed && !w.keepsLocal(wr) && w.changedAfter(wr.instr, w.start, w.places.Ref(wr.value, rest)) {
		return false
	}
	moved := w.claimsOn(wr.place, cur)
	return w.move(cur, wr.value, rest, wr.instr) && w.assumeOf(wr, moved, cur)
}

// rewritesElement recognises the last step of "read an element, change it, put it back".
func (w *walk) rewritesElement(wr write) bool {
	read := w.places.Ref(wr.value, "")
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

func (w *walk) restateClaims(wr write, cur *cursor) bool {
	return w.assumeOf(wr, w.claimsOn(wr.place, cur), cur)
}

func (w *walk) claimsOn(place access.Ref, cur *cursor) []*claim {
	return cur.take(func(c *claim) bool {
		_, ok := c.ref.Direct.Path.Cut(place.Direct.Path)
		return ok && c.ref.Direct.Root == place.Direct.Root
	})
}

// assumeOf turns claims about a written place into claims about the value written.
func (w *walk) assumeOf(wr write, claims []*claim, cur *cursor) bool {
	for _, c := range claims {
		rest, _ := c.ref.Direct.Path.Cut(wr.place.Direct.Path)
		if !w.assume(cur, wr.value, rest, c.Predicate) {
			return false
		}
	}
	return true
}

// escapes reports whether whoever gets v can change the value sought.
func (w *walk) escapes(v ssa.Value, cur *cursor) bool {
	if cur.root == nil || w.goal == FindBoxed || !cur.path.Indirect() {
		return false
	}
	rest, ok := w.places.Reach(v, cur.ref)
	return ok && rest.Indirect()
}

// mayBeJudged reports whether v, which gets a name that claims do not follow,
// is the decoded value sought and a later branch may depend on it.
func (w *walk) mayBeJudged(v ssa.Value, cur *cursor) bool {
	return w.goal == FindDecoded && cur.branched && cur.root != nil && cur.ref.Same(w.places.Ref(v, ""))
}

// keepsLocal reports whether a write hands its value to no one who is out of
// sight: it sets a variable once, or lists an argument of a printing function.
func (t *Tracer) keepsLocal(wr write) bool {
	variable, ok := wr.place.Direct.Root.(*ssa.Alloc)
	if !ok {
		return false
	}
	if wr.place.Direct.Path == access.Deref {
		return wr.place.Source != wr.place.Direct
	}
	if variable.Comment != "varargs" {
		return false
	}
	for _, user := range *variable.Referrers() {
		if list, ok := user.(*ssa.Slice); ok {
			return !slices.ContainsFunc(*list.Referrers(), func(user ssa.Instruction) bool {
				call, ok := user.(ssa.CallInstruction)
				return !ok || !t.Call(call).onlyReads
			})
		}
	}
	return false
}

// changedAfter reports whether code between instr and until, or the end if that
// is nil, may change a place through the name that it had before instr stored
// a pointer to it somewhere else.
func (t *Tracer) changedAfter(instr, until ssa.Instruction, place access.Ref) bool {
	made, _ := place.Direct.Root.(ssa.Instruction)
	seen := map[*ssa.BasicBlock]bool{}
	var changes func(block *ssa.BasicBlock, from int) bool
	changes = func(block *ssa.BasicBlock, from int) bool {
		t.steps[block.Parent()] += len(block.Instrs) - from
		for _, later := range block.Instrs[from:] {
			if later == made || later == instr || later == until {
				return false
			}
			if t.steps[block.Parent()] > maxFunctionSteps || t.mayChange(later, place) {
				return true
			}
		}
		return slices.ContainsFunc(block.Succs, func(succ *ssa.BasicBlock) bool {
			first := !seen[succ]
			seen[succ] = true
			return first && changes(succ, 0)
		})
	}
	at := before(instr)
	return changes(at.block, at.index+1)
}

func (w *walk) deferredTouches(cur *cursor) bool {
	if cur.root == nil || !cur.path.Indirect() || w.goal == FindBoxed {
		return false
	}
	for _, block := range w.fn.Blocks {
		for _, instr := range block.Instrs {
			if _, ok := instr.(*ssa.Defer); ok && w.mayChange(instr, cur.ref) {
				return true
			}
		}
	}
	return false
}

// wouldHavePanicked reports whether an earlier instruction dereferences the value sought.
func (w *walk) wouldHavePanicked(instr ssa.Instruction, cur *cursor) bool {
	var pointer ssa.Value
	switch instr := instr.(type) {
	case *ssa.FieldAddr:
		pointer = instr.X
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			pointer = instr.X
		}
	}
	switch pointer.(type) {
	case nil, *ssa.Alloc, *ssa.FieldAddr, *ssa.IndexAddr:
		return false
	}
	if cur.root == nil || w.places.Root(pointer) != cur.ref.Direct.Root {
		return false
	}
	return w.places.Place(pointer, "") == cur.ref.Direct
}

// dependsOnEntry reports whether the way may have been taken because the map
// sought has an entry, in which case it is not nil.
func (w *walk) dependsOnEntry(lookup *ssa.Lookup, cur *cursor) bool {
	if w.goal != FindDecoded || !cur.branched || cur.root == nil || !cur.ref.Same(w.places.Ref(lookup.X, "")) {
		return false
	}
	return !slices.ContainsFunc(cur.claims, func(c *claim) bool {
		if _, isEntry := c.ref.Under(cur.ref); isEntry {
			return c.Holds && c.Test != Equals
		}
		assertion, ok := c.ref.Direct.Root.(*ssa.TypeAssert)
		return c.Predicate == isTrue(false) && (c.ref.Direct.Root == lookup || ok && assertion.X == lookup)
	})
}

// handsOnNilTest reports whether the value sought is compared with nil for
// other code to act on, as in check(v != nil, "v is required").
func (w *walk) handsOnNilTest(comparison *ssa.BinOp, cur *cursor) bool {
	tested := NilTested(comparison)
	if tested == nil || cur.root == nil || w.goal != FindDecoded || !cur.ref.Same(w.places.Ref(tested, "")) {
		return false
	}
	return isHandedOn(comparison, 0)
}

func isHandedOn(condition ssa.Value, depth int) bool {
	return slices.ContainsFunc(*condition.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.If, *ssa.Return:
			return false
		case *ssa.Phi:
			return depth > maxEvaluationDepth || isHandedOn(user, depth+1)
		}
		return true
	})
}

// NilTested returns the operand that a comparison tests for nil, if any.
func NilTested(comparison *ssa.BinOp) ssa.Value {
	if comparison.Op != token.EQL && comparison.Op != token.NEQ {
		return nil
	}
	if c, ok := comparison.Y.(*ssa.Const); ok && c.IsNil() {
		return comparison.X
	}
	if c, ok := comparison.X.(*ssa.Const); ok && c.IsNil() {
		return comparison.Y
	}
	return nil
}
