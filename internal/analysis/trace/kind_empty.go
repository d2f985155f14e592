package trace

import (
	"go/types"
	"slices"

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
	if v != cur.root {
		return goOnIf(w.move(cur, v, "", cur.user))
	}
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
		return goOnIf(cur.path == access.Deref && w.foundUnset(v, cur))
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
	element, ok := ssaquery.LoadedFrom(v).(*ssa.IndexAddr)
	if !ok {
		return Empty{}, false
	}
	split, ok := element.X.(*ssa.Call)
	if !ok || w.textRole(split) != known.SplitsText {
		return Empty{}, false
	}
	_, trimmed := ssaquery.Unconverted(split.Call.Args[0]).(*ssa.Call)
	separator, _ := ssaquery.String(ssaquery.Unconverted(split.Call.Args[1]))
	return Empty{Cause: EmptyInput, Pos: split.Pos(), When: "after the last line end", value: v}, separator == "\n" && !trimmed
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
func (w *walk) foundUnset(variable *ssa.Alloc, cur *cursor) bool {
	t := jsonmodel.Deref(variable.Type())
	if !known.IsTextBuffer(t) {
		return cur.foundEmpty(Empty{Cause: EmptyUnset, Pos: variable.Pos(), Nil: jsonmodel.KindOf(t).Nillable(), value: variable})
	}
	empty := Empty{Cause: EmptyBuffer, Pos: cur.user.Pos(), When: "when nothing was written", value: variable}
	if read, ok := cur.user.(*ssa.Call); ok && jsonmodel.KindOf(read.Type()) == jsonmodel.Bytes {
		// A buffer's bytes are nil until room is made for some.
		empty.Nil = !w.Reaches(variable, func(use calls.Use) calls.Step {
			return calls.MatchIf(use.Call != nil && known.TextRoleOf(use.Call.Func) == known.SizesBuffer)
		})
	}
	return !sortsInputFirst(variable, cur.user) && cur.foundEmpty(empty)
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
