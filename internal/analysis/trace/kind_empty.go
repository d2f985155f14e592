package trace

import (
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// emptyKind finds a text or a list of bytes that has none. The value sought is
// the content, whichever string, slice or buffer holds it at the time.
type emptyKind struct{ plainKind }

func (emptyKind) traits() traits { return traits{wary: true, openEnums: true} }

func (emptyKind) visit(w *walk, cur *cursor) verdict {
	if cur.path != "" {
		return undecided
	}
	v := w.contentOf(cur.root)
	if read, ok := v.(*ssa.Call); ok && w.textRole(read) == known.ShowsBuffer {
		return goOnIf(w.move(cur, w.Call(read).Args[0].Value, access.Deref, read))
	}
	cur.root = v
	if !isEmptyLiteral(v) {
		return undecided
	}
	empty := Empty{Cause: EmptyLiteral, Pos: v.Pos(), Nil: ssaquery.IsNil(v), value: v}
	if _, merged := cur.user.(*ssa.Phi); merged {
		empty.Cause = EmptyUnset
	}
	return goOnIf(cur.foundEmpty(empty))
}

// contentOf looks through the conversions and calls that leave an empty text empty.
func (t *Tracer) contentOf(v ssa.Value) ssa.Value {
	inner := ssaquery.Unconverted(v)
	if jsonmodel.KindOf(inner.Type()) == jsonmodel.Number {
		return v
	}
	if call, ok := inner.(*ssa.Call); ok && t.textRole(call) == known.KeepsEmpty {
		return t.contentOf(call.Call.Args[0])
	}
	return inner
}

func (t *Tracer) textRole(call *ssa.Call) known.TextRole { return known.TextRoleOf(t.Call(call).Func) }

func isEmptyLiteral(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Slice:
		array, ok := jsonmodel.Deref(v.X.Type()).Underlying().(*types.Array)
		return ok && (array.Len() == 0 || ssaquery.IsZero(v.High))
	case *ssa.MakeSlice:
		return ssaquery.IsZero(v.Len)
	}
	return ssaquery.IsZero(v) && jsonmodel.KindOf(v.Type()) != jsonmodel.Number
}

func (emptyKind) define(w *walk, v ssa.Value, cur *cursor) verdict {
	switch v := v.(type) {
	case *ssa.Call:
		return w.emptyResult(v, cur)
	case *ssa.Alloc:
		return goOnIf(cur.path == access.Deref && foundUnset(v, cur))
	case *ssa.MakeSlice:
		return goOnIf(w.followCopy(v, ssaquery.LengthOf(v.Len), cur))
	case *ssa.Extract:
		return undecided
	}
	if cur.path != "" {
		return stop
	}
	if empty, ok := w.emptyRead(v); ok {
		// The same place may have been read, and tested, before.
		return goOnIf(cur.foundEmpty(empty) && w.assume(cur, v, "", isEmpty(true)))
	}
	switch ssaquery.LoadedFrom(v).(type) {
	case *ssa.Alloc, *ssa.FreeVar, *ssa.Parameter:
		return undecided
	}
	return stop
}

// emptyRead finds the origin that a read of a field, a map or a list is.
func (w *walk) emptyRead(v ssa.Value) (Empty, bool) {
	if field, ok := ssaquery.FieldRead(v); ok {
		return Empty{Cause: EmptyField, Field: field, value: v}, true
	}
	if lookup, ok := v.(*ssa.Lookup); ok {
		_, fixedKey := ssaquery.String(lookup.Index)
		return Empty{Cause: EmptyInput, Pos: v.Pos(), When: "when the key is missing", value: v},
			fixedKey && jsonmodel.KindOf(v.Type()) == jsonmodel.String
	}
	element := w.Place(v, "")
	split, ok := element.Root.(*ssa.Call)
	if !ok || w.textRole(split) != known.SplitsText || !readsWholeList(v, split) {
		return Empty{}, false
	}
	_, trimmed := ssaquery.Unconverted(split.Call.Args[0]).(*ssa.Call)
	separator, _ := ssaquery.String(ssaquery.Unconverted(split.Call.Args[1]))
	return Empty{Cause: EmptyInput, Pos: split.Pos(), When: "after the last line end", value: v}, separator == "\n" && !trimmed
}

// readsWholeList reports whether v is an element of the list itself, and not of a part that is cut from it.
func readsWholeList(v, list ssa.Value) bool {
	element, ok := ssaquery.LoadedFrom(v).(*ssa.IndexAddr)
	return ok && element.X == list
}

func (w *walk) emptyResult(v *ssa.Call, cur *cursor) verdict {
	call := w.Call(v)
	index, path := resultAt(v.Call.Signature(), cur.path)
	switch {
	case path != "":
		return stop
	case call.Builtin == "append":
		start := call.Args[0].Value
		return goOnIf(isEmptyLiteral(start) && !ssaquery.IsNil(start) && w.followCopy(v, call.Args[1].Value, cur))
	case call.Name() == string(jsonmodel.MarshalJSON):
		return stop // the fault is that method's own
	case call.Func != nil && index == 0:
		if result, ok := known.EmptyResultOf(call.Func); ok {
			return goOnIf(cur.foundEmpty(emptyOf(result, v)))
		}
	}
	return undecided
}

func emptyOf(result known.EmptyResult, call ssa.Value) Empty {
	empty := Empty{Cause: EmptyInput, Pos: call.Pos(), When: result.When, value: call}
	if result.Stream {
		empty.Cause = EmptyStream
	}
	return empty
}

// followCopy goes on to look for a nil that a copy into fresh memory makes empty.
func (w *walk) followCopy(duplicate, original ssa.Value, cur *cursor) bool {
	if original == nil || cur.path != "" {
		return false
	}
	cur.copied = duplicate.Pos()
	return w.assume(cur, original, "", isNil(original, true)) && w.move(cur, original, "", cur.user)
}

// foundUnset finds a variable or a buffer that still has its zero value.
func foundUnset(variable *ssa.Alloc, cur *cursor) bool {
	t := jsonmodel.Deref(variable.Type())
	if !known.IsTextBuffer(t) {
		return cur.foundEmpty(Empty{Cause: EmptyUnset, Pos: variable.Pos(), Nil: jsonmodel.KindOf(t).Nillable(), value: variable})
	}
	return !sortsInputFirst(variable, cur.user) &&
		cur.foundEmpty(Empty{Cause: EmptyBuffer, Pos: cur.user.Pos(), When: "when nothing was written", value: variable})
}

// sortsInputFirst reports whether a function sets some inputs aside, by more
// than a test for nil, before it reads a buffer. What is left may always write something.
func sortsInputFirst(buffer *ssa.Alloc, read ssa.Instruction) bool {
	return slices.ContainsFunc(read.Parent().Blocks, func(block *ssa.BasicBlock) bool {
		comparison := ssaquery.ComparisonOf(block)
		if ssaquery.BranchOf(block) == nil || ssaquery.IsLoopHeader(block) || read.Block().Dominates(block) ||
			comparison != nil && (ssaquery.NilTested(comparison) != nil || jsonmodel.IsError(comparison.X.Type())) {
			return false
		}
		return block != buffer.Block() && block.Dominates(buffer.Block()) ||
			slices.ContainsFunc(block.Succs, func(next *ssa.BasicBlock) bool { return len(next.Succs) == 0 && next != read.Block() })
	})
}

// foundEmpty ends the search for the value, and reports whether the path goes on.
func (cur *cursor) foundEmpty(empty Empty) bool {
	if cur.copied.IsValid() && empty.Cause != EmptyCopy {
		if empty.Cause != EmptyField {
			return false
		}
		empty.Cause, empty.Pos = EmptyCopy, cur.copied
	}
	cur.arrive(Origin{empty: &empty})
	return empty.Cause != EmptyStream || !slices.ContainsFunc(cur.conditions, func(c *condition) bool { return c.promisesContent() })
}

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
	case *ssa.MakeClosure:
		return !cur.seeksBuffer() || !slices.Contains(instr.Bindings, cur.root)
	case *ssa.Call:
		if cur.root == nil {
			return !cur.goesWithError(instr)
		}
		return w.passReader(instr, cur)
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
	if cur.root == nil || v == nil {
		return false
	}
	v = w.contentOf(access.Unbox(v))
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
		return w.holdsContent(arg, cur) || isCall && w.dependsOnContent(inner, cur, depth+1)
	})
}

// passArgument has nothing to add to pass, unless the callee can set the variable that holds the content.
func (emptyKind) passArgument(_ *walk, arg argument, cur *cursor) verdict {
	if !arg.writable || cur.seeksBuffer() {
		return goOn
	}
	return undecided
}

func (emptyKind) weigh(w *walk, cur *cursor, v ssa.Value, ref access.Ref, p Predicate) verdict {
	c := condition{p, ref}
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
