package trace

import (
	"go/token"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// This file holds what keeps an empty text from going further.

func (cur *cursor) hasFound(causes ...EmptyCause) bool {
	return cur.found != nil && slices.Contains(causes, cur.found.empty.Cause)
}

func (cur *cursor) seeksBuffer() bool {
	return cur.root != nil && cur.path == access.Deref && known.IsTextBuffer(jsonmodel.Deref(cur.root.Type()))
}

func (emptyKind) pass(w *walk, instr ssa.Instruction, cur *cursor) bool {
	switch instr := instr.(type) {
	case *ssa.IndexAddr:
		return !w.holdsContent(instr.X, cur) // that would have panicked
	case *ssa.Index:
		return !w.holdsContent(instr.X, cur)
	case *ssa.BinOp:
		// No condition can say what a comparison of the length with a variable rules out.
		_, isConst := instr.Y.(*ssa.Const)
		return isConst || !w.holdsContent(ssaquery.LengthOf(instr.X), cur)
	case *ssa.MakeClosure:
		return !cur.seeksBuffer() || !slices.Contains(instr.Bindings, cur.root)
	case *ssa.Call:
		return !cur.goesWithError(instr) && w.passReader(instr, cur)
	}
	return true
}

// goesWithError reports whether a literal is returned along with the error
// that a call gives, which is then hardly nil.
func (cur *cursor) goesWithError(call *ssa.Call) bool {
	return !cur.branched && cur.hasFound(EmptyLiteral, EmptyUnset) && slices.ContainsFunc(cur.conditions, func(c *condition) bool {
		return c.ref.Direct.Root == call && c.Test == IsNil && c.Holds && c.Boxed
	})
}

// passReader passes a call that may be handed the content sought.
func (w *walk) passReader(instr *ssa.Call, cur *cursor) bool {
	call := w.Call(instr)
	slot := slices.IndexFunc(call.Args, func(arg calls.Arg) bool { return w.holdsContent(arg.Value, cur) })
	isTested := func(c *condition) bool { return c.ref.Direct.Root == instr }
	switch role := w.textRole(instr); {
	case call.Builtin != "":
		return true
	case slot >= 0 && cur.seeksBuffer() && w.isBuffer(call.Args[slot].Value, cur) && role != known.ShowsBuffer && role != known.SizesBuffer:
		counted := slices.ContainsFunc(cur.conditions, func(c *condition) bool { return isTested(c) && c.Test == Equals })
		if slot == 0 && role == known.FillsBuffer && !counted {
			empty := emptyOf(known.EmptyStream, instr)
			empty.Pos = cur.user.Pos()
			return cur.foundEmpty(empty)
		}
		return false
	case slot >= 0 && call.Local != nil:
		w.followEffect(call, Exit{Index: slot}, false, cur.takeOutcome(instr), before(instr), cur)
		return false
	case len(call.Codecs) > 0:
		// A decoder refuses an empty input.
		return !slices.ContainsFunc(call.Codecs, isDecoder) || !w.dependsOnContent(instr, cur, 0)
	}
	// json.Valid, Buffer.Len and json.Compact are all guards, if the path rests on their answer.
	return instr.Call.Signature().Results().Len() != 1 || !slices.ContainsFunc(cur.conditions, isTested) || !w.dependsOnContent(instr, cur, 0)
}

// holdsContent reports whether v is the content sought, or the buffer that has it.
func (w *walk) holdsContent(v ssa.Value, cur *cursor) bool {
	if v == nil {
		return false
	}
	v = w.contentOf(access.Unbox(v))
	if cur.root == nil {
		// The place that the origin is read from may have been read before.
		return cur.hasFound(EmptyField, EmptyInput) && w.Ref(cur.found.empty.value, "").Same(w.Ref(v, ""))
	}
	if read, ok := v.(*ssa.Call); ok && w.textRole(read) == known.ShowsBuffer {
		v = w.Call(read).Args[0].Value
	}
	return cur.ref.Same(w.Ref(v, "")) || cur.seeksBuffer() && w.isBuffer(v, cur)
}

func (w *walk) isBuffer(v ssa.Value, cur *cursor) bool { return cur.ref.Same(w.Ref(v, access.Deref)) }

// dependsOnContent reports whether a call gets the content sought, or what other calls make of it.
func (w *walk) dependsOnContent(call *ssa.Call, cur *cursor, depth int) bool {
	return depth <= maxEvaluationDepth && slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool {
		inner, isCall := ssaquery.Unconverted(access.Unbox(arg)).(*ssa.Call)
		return w.holdsContent(arg, cur) || w.becomesContent(arg, cur) || isCall && w.dependsOnContent(inner, cur, depth+1)
	})
}

// becomesContent reports whether v is a text from which a helper makes the content sought.
func (w *walk) becomesContent(v ssa.Value, cur *cursor) bool {
	maker, ok := cur.ref.Direct.Root.(*ssa.Call)
	if kind := jsonmodel.KindOf(v.Type()); !ok || w.Call(maker).Local == nil || kind != jsonmodel.Bytes && kind != jsonmodel.String {
		return false
	}
	return slices.ContainsFunc(maker.Call.Args, func(arg ssa.Value) bool { return w.contentOf(arg) == w.contentOf(v) })
}

// passArgument has nothing to add to pass, unless the callee can set the variable that holds the content.
func (emptyKind) passArgument(_ *walk, arg argument, cur *cursor) verdict {
	if !arg.writable || cur.seeksBuffer() {
		return goOn
	}
	return undecided
}

func (emptyKind) weigh(w *walk, cur *cursor, v ssa.Value, ref access.Ref, p Predicate) verdict {
	c := &condition{Predicate: p, ref: ref}
	whole := ref.Direct == w.Place(v, "")
	switch {
	case cur.hasFound(EmptyStream) && c.promisesContent():
		return stop
	case !whole:
	case p.Test == Equals && p.Holds && jsonmodel.KindOf(v.Type()) == jsonmodel.String:
		if !w.assume(cur, v, "", isEmpty(false)) {
			return stop
		}
	case p == isEmpty(false) && !ref.Same(w.Ref(w.contentOf(v), "")):
		return goOnIf(w.assume(cur, w.contentOf(v), "", p))
	case (cur.hasFound(EmptyUnset, EmptyBuffer) || cur.seeksBuffer()) && cur.missesEveryCase(c) && mayCoverEveryValue(v):
		return stop
	}
	return undecided
}

// promisesContent reports whether a condition says that an HTTP message has a body.
func (c *condition) promisesContent() bool {
	number, err := strconv.Atoi(c.Literal)
	if err != nil {
		return false
	}
	if nameOf(c.ref) == "ContentLength" {
		return c.Holds == (number > 0) && number >= 0
	}
	return known.PromisesContent(number, c.Holds)
}

// mayCoverEveryValue reports whether a switch over a number has a case for
// zero, or the number is checked in another way. If not, a zero value misses every case.
func mayCoverEveryValue(number ssa.Value) bool {
	return jsonmodel.KindOf(number.Type()) == jsonmodel.Number && slices.ContainsFunc(ssaquery.Users(number), func(user ssa.Instruction) bool {
		test, ok := user.(*ssa.BinOp)
		if !ok || test.Op != token.EQL {
			return true
		}
		value, isConst := ssaquery.Int(test.Y)
		return !isConst || value == 0
	})
}

func (emptyKind) excludes(p Predicate) bool { return p == isEmpty(false) }
