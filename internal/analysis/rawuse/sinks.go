package rawuse

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Sink is a place from which a message is encoded: a field, an encoder's
// argument or, with neither set, an element of a list or map.
type Sink struct {
	Field *ssaquery.Field
	Site  *flow.Site
	// Pos is where the message is put there, and Made is where it is made.
	Pos, Made token.Pos
	// Origins are those of the message that may be empty and not nil.
	Origins []trace.Empty
}

// EmptySinks lists the sinks that have origins, one for each message.
func (x *Index) EmptySinks() []Sink {
	var sinks []Sink
	listed := map[ssa.Value]bool{}
	add := func(s Sink, at ssa.Instruction, message ssa.Value) {
		if listed[message] {
			return
		}
		s.Pos, s.Made, s.Origins = at.Pos(), message.Pos(), x.originsOf(at, message)
		if len(s.Origins) > 0 {
			sinks, listed[message] = append(sinks, s), true
		}
	}
	for _, write := range x.writes {
		switch write := write.(type) {
		case *ssa.MapUpdate:
			if x.isEncoded(write.Map) {
				add(Sink{}, write, write.Value)
			}
		case *ssa.Store:
			if field, ok := ssaquery.FieldAt(write.Addr); ok && x.IsSent(field) && !x.isReplaced(write, field.Var()) && !x.isMended(field.Var()) {
				add(Sink{Field: &field}, write, write.Val)
			} else if element, ok := write.Addr.(*ssa.IndexAddr); ok && x.isEncoded(element.X) {
				add(Sink{}, write, write.Val)
			}
		}
	}
	for _, site := range x.flow.Encodes() {
		if site.Value != nil && isRaw(site.Value) && !x.isBoxedUnderGuard(site.Value) {
			add(Sink{Site: site}, site.Call, site.Value)
		}
	}
	return sinks
}

// isBoxedUnderGuard reports whether a message cannot be empty where it is put
// into an interface. The encoder that gets the interface may lie outside that guard.
func (x *Index) isBoxedUnderGuard(message ssa.Value) bool {
	return slices.ContainsFunc(ssaquery.Users(message), func(user ssa.Instruction) bool {
		_, boxes := user.(*ssa.MakeInterface)
		return boxes && len(x.tracer.Empties(user, message)) == 0
	})
}

// StoredIn lists the origins, empty and not nil, of what the package stores in
// a field. There are none for a field that is appended to, which only starts empty.
func (x *Index) StoredIn(field *types.Var) []trace.Empty {
	var origins []trace.Empty
	for _, store := range x.stores[field] {
		if _, joined := store.Val.(*ssa.BinOp); joined || ssaquery.IsAppend(store.Val) {
			return nil
		}
		origins = append(origins, x.originsOf(store, store.Val)...)
	}
	return origins
}

// originsOf lists the origins that the tests before at let through. What is
// only stored there may still be held back by a test that comes after.
func (x *Index) originsOf(at ssa.Instruction, v ssa.Value) []trace.Empty {
	origins := slices.DeleteFunc(x.tracer.Empties(at, v), func(origin trace.Empty) bool { return origin.Nil })
	if _, encodes := at.(ssa.CallInstruction); encodes || len(origins) == 0 {
		return origins
	}
	isLater := func(instr ssa.Instruction) bool { return instr.Parent() != at.Parent() || instr.Pos() > at.Pos() }
	if x.isTested(ssaquery.Unconverted(v), isLater) {
		return nil
	}
	return slices.DeleteFunc(origins, func(origin trace.Empty) bool {
		return origin.Cause == trace.EmptyCopy && slices.ContainsFunc(x.tests, func(t test) bool {
			return t.op.Parent() == at.Parent() && isLater(t.op) && slices.Contains(x.reads[origin.Field.Var()], t.message)
		})
	})
}

// IsSent reports whether an empty value of the field gets to an encoder.
func (x *Index) IsSent(field ssaquery.Field) bool {
	m, role := Member(field)
	use := x.flow.Use(field.Var())
	switch {
	case role != jsonmodel.Keyed:
		return false
	case len(use.Encodes) > 0:
		return !m.Tag.OmitEmpty || slices.ContainsFunc(use.Encodes, func(site *flow.Site) bool { return !site.Codec.Has(jsonmodel.LegacyOmitEmpty) })
	}
	return m.Tag.Present && !m.Tag.OmitEmpty && len(use.Decodes) == 0 && !jsonmodel.CustomEncoding(field.Owner)
}

// isReplaced reports whether the function stores to the same field again, or
// hands out its address: the value was only there to start with.
func (x *Index) isReplaced(store *ssa.Store, field *types.Var) bool {
	addr, _ := store.Addr.(*ssa.FieldAddr)
	return x.tracer.Reaches(addr.X, func(use calls.Use) calls.Step {
		isField := use.Value != addr.X && ssaquery.StateAt(use.Value) == field
		switch instr := use.Instr.(type) {
		case *ssa.UnOp:
			return calls.FollowIf(use.Value == addr.X)
		case *ssa.Store:
			if isField {
				return calls.MatchIf(instr.Pos() > store.Pos() && instr.Block() == store.Block())
			}
			// A literal is built apart, and then copied to its variable.
			return calls.FollowIf(ssaquery.LoadedFrom(instr.Val) == addr.X)
		case *ssa.FieldAddr:
			return calls.FollowIf(instr.Field == addr.Field)
		}
		return calls.MatchIf(isField)
	})
}

// isMended reports whether a field is tested in a function that also sets it, or that encodes it.
func (x *Index) isMended(field *types.Var) bool {
	return slices.ContainsFunc(x.reads[field], func(read ssa.Value) bool {
		sets := slices.ContainsFunc(x.stores[field], func(store *ssa.Store) bool { return store.Parent() == read.Parent() })
		encodes := slices.ContainsFunc(x.flow.Use(field).Encodes, func(site *flow.Site) bool { return site.Call.Parent() == read.Parent() })
		return (sets || encodes) && x.isTested(read, func(ssa.Instruction) bool { return true })
	})
}
