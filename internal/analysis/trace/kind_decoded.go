package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// decodedKind finds a nil that a decoder leaves.
type decodedKind struct{ plainKind }

func (decodedKind) traits() traits { return traits{wary: true, links: true} }

// visit spares the walk the results of libraries, in a function that decodes nothing.
func (decodedKind) visit(w *walk, cur *cursor) verdict {
	if instr, ok := w.Place(cur.root, cur.path).Root.(*ssa.Call); ok {
		if call := w.Call(instr); call.Func != nil && !call.Dynamic && !call.Seen() && libraryResult(call) == known.NotKnownNil && !w.MayDecode(w.fn) {
			_, delivers := known.DeliveredBy(call.Func)
			if entry, _ := w.ContextEntry(call); !delivers && entry == 0 {
				return stop
			}
		}
	}
	return undecided
}

func (decodedKind) define(_ *walk, v ssa.Value, cur *cursor) verdict {
	if assertion, ok := v.(*ssa.TypeAssert); ok && !assertion.CommaOk && cur.path == "" && holdsData(assertion.X.Type()) {
		return stop // a null would have failed the assertion
	}
	return undecided
}

func (decodedKind) pass(w *walk, instr ssa.Instruction, cur *cursor) bool {
	switch instr := instr.(type) {
	case *ssa.BinOp:
		return !w.handsOnNilTest(instr, cur)
	case *ssa.Lookup:
		return !w.dependsOnEntry(instr, cur)
	}
	return !w.wouldHavePanicked(instr, cur)
}

func (decodedKind) passArgument(w *walk, arg argument, cur *cursor) verdict {
	call := arg.call
	if w.passDecoder(arg, cur) {
		return stop
	}
	if call.Dynamic && !call.Seen() && len(call.Codecs) == 0 && arg.slot == 0 && arg.path != "" && !known.Reflects(call.Func) {
		w.sanitizers = w.sanitizers.With(Sanitizers{Methods: []string{call.Func.Name()}})
		return goOn
	}
	return undecided
}

func (decodedKind) excludes(p Predicate) bool { return !p.Holds }

func (decodedKind) fromGlobal(w *walk, global *ssa.Global, cur cursor) {
	w.fromDecodedGlobal(global, cur)
}

// wouldHavePanicked reports whether an earlier instruction dereferences the value sought.
func (w *walk) wouldHavePanicked(instr ssa.Instruction, cur *cursor) bool {
	pointer := ssaquery.Dereferenced(instr)
	if pointer == nil || cur.root == nil || w.Root(pointer) != cur.ref.Direct.Root {
		return false
	}
	return w.Place(pointer, "") == cur.ref.Direct
}

// dependsOnEntry reports whether the path may have been taken because the map
// sought has an entry, in which case it is not nil.
func (w *walk) dependsOnEntry(lookup *ssa.Lookup, cur *cursor) bool {
	if !cur.branched && len(cur.conditions) == 0 || cur.root == nil || !cur.ref.Same(w.Ref(lookup.X, "")) {
		return false
	}
	if !cur.branched {
		// The conditions are a caller's, on the results.
		return slices.ContainsFunc(cur.conditions, func(c *condition) bool {
			_, isEntry := c.ref.Under(cur.ref)
			return isEntry && c.Predicate == isTrue(true)
		})
	}
	return !slices.ContainsFunc(cur.conditions, func(c *condition) bool {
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
	tested := ssaquery.NilTested(comparison)
	if tested == nil || cur.root == nil || !cur.ref.Same(w.Ref(tested, "")) {
		return false
	}
	return isHandedOn(comparison, 0)
}

func isHandedOn(condition ssa.Value, depth int) bool {
	return slices.ContainsFunc(ssaquery.Users(condition), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.If, *ssa.Return:
			return false
		case *ssa.Phi:
			return depth > maxEvaluationDepth || isHandedOn(user, depth+1)
		}
		return true
	})
}
