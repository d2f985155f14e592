package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// boxedKind finds the real type behind an interface or a type parameter.
type boxedKind struct{ plainKind }

func (boxedKind) traits() traits { return traits{ignoresAliases: true, links: true} }

func (boxedKind) visit(w *walk, cur *cursor) verdict {
	v := cur.root
	t := access.TypeAt(v.Type(), cur.path)
	if t == nil || access.Opaque(t) && (t != jsonmodel.ErrorType || access.Unbox(v) != v) {
		return undecided
	}
	boxed := &Boxed{Type: t}
	if cur.path == "" {
		boxed.Value = v
	}
	w.emit(Origin{boxed: boxed, Key: cur.key})
	return stop
}

func (boxedKind) pass(w *walk, instr ssa.Instruction, cur *cursor) bool {
	if assertion, ok := instr.(*ssa.TypeAssert); ok {
		w.noteAssertion(assertion, cur)
	}
	return true
}

func (boxedKind) passArgument(w *walk, arg argument, _ *cursor) verdict {
	call := arg.call
	if arg.writable && call.Seen() && w.onlySets(arg) {
		return undecided
	}
	looksInside := call.Seen() || call.Func != nil && known.Reflects(call.Func) || call.Dynamic && arg.slot == 0 && len(arg.outcome) == 0
	w.sanitizers.Inspected = w.sanitizers.Inspected || looksInside && len(call.Codecs) == 0
	return goOn
}

// onlySets reports whether all that a callee does to the interface sought is to put a value in it.
func (w *walk) onlySets(arg argument) bool {
	sets := false
	for _, effect := range w.OfCallee(arg.call) {
		if _, covers := arg.path.Cut(effect.Path); covers && effect.Slot == arg.slot {
			if effect.Path != arg.path || effect.Kind != effects.Written {
				return false
			}
			sets = true
		}
	}
	return sets
}

func (boxedKind) weigh(w *walk, cur *cursor, _ ssa.Value, ref access.Ref, p Predicate) verdict {
	if p.Test == IsNil && p.Boxed && !p.Holds && cur.root != nil && cur.ref.Same(ref) {
		w.sanitizers.NilTested = true
	}
	// The search for nil that follows weighs the path again. Only what it
	// cannot know, the conditions on a helper's parameters, is worth keeping.
	if _, isParameter := ref.Source.Root.(*ssa.Parameter); !isParameter || ref.Source.Path != "" {
		return goOn
	}
	return undecided
}

func (boxedKind) excludes(p Predicate) bool { return p.Holds && p.Boxed }

// noteAssertion records that the code picks a type out of the interface sought.
func (w *walk) noteAssertion(assertion *ssa.TypeAssert, cur *cursor) {
	if cur.root == nil {
		return
	}
	switch jsonmodel.KindOf(assertion.AssertedType) {
	case jsonmodel.Slice, jsonmodel.Map, jsonmodel.Pointer, jsonmodel.Struct:
		if cur.ref.Same(w.Ref(assertion.X, "")) {
			w.sanitizers.Inspected = true
			if w.start != nil && diverts(assertion, w.start.Block()) {
				w.sanitizers.Diverted = union(w.sanitizers.Diverted, []wiring.Node{w.TypeNode(assertion.AssertedType)})
			}
		}
	case jsonmodel.Interface:
		if asksForError(assertion) && cur.ref.Same(w.Ref(assertion.X, "")) {
			w.sanitizers.ErrorTested = true
		}
	default:
	}
}

// IsAskedForError reports whether any branch of v's function asks whether the interface v holds an error.
func IsAskedForError(v ssa.Value) bool { return slices.ContainsFunc(ssaquery.Users(v), asksForError) }

func asksForError(instr ssa.Instruction) bool {
	assertion, ok := instr.(*ssa.TypeAssert)
	return ok && types.IsInterface(assertion.AssertedType) && jsonmodel.ImplementsError(assertion.AssertedType)
}

// diverts reports whether the function ends without coming to a block, whenever an assertion holds.
func diverts(assertion *ssa.TypeAssert, from *ssa.BasicBlock) bool {
	branch := ssaquery.BranchOf(assertion.Block())
	if branch == nil {
		return false
	}
	if holds, ok := branch.Cond.(*ssa.Extract); !ok || holds.Tuple != assertion {
		return false
	}
	matched := assertion.Block().Succs[0]
	for block := range ssaquery.Dominated(matched) {
		if block == from || slices.ContainsFunc(block.Succs, func(next *ssa.BasicBlock) bool { return !matched.Dominates(next) }) {
			return false
		}
	}
	return true
}
