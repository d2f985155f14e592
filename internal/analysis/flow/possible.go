package flow

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// possibleHandoffs takes an open call for a codec wherever it accepts a value of any type. Linking says whether it is one.
func (f *frame) possibleHandoffs(call *calls.Call) []handoff {
	var handoffs []handoff
	for slot := range call.Args {
		if !f.tracer.TakesAny(call, slot) {
			continue
		}
		h := handoff{Precondition: Precondition{Slot: slot}, Direction: known.Encode, If: f.tracer.Port(call, slot), Peer: peer.Of(known.Anyone)}
		if handoffs = append(handoffs, h); f.tracer.MayBeDecoder(call, slot) {
			h.Direction = known.Decode
			handoffs = append(handoffs, h)
		}
	}
	return handoffs
}

// checkPossiblyEncoded does the same for a value of any type that is sent on a channel, in a message or by itself, or returned to a caller that is not known.
func (f *frame) checkPossiblyEncoded(instr ssa.Instruction) {
	eachSent(instr, func(channel, v ssa.Value) {
		if holder := f.tracer.Holder(channel); holder != 0 {
			for _, opening := range f.anysIn(v.Type()) {
				f.checkBoxed(trace.Query{At: instr, Value: v, Path: opening.Path}, possibleAt(link.Inside(link.Sent(holder), opening.Path), opening), instr.Pos())
			}
		}
	})
	ret, ok := instr.(*ssa.Return)
	if !ok || !f.isCalledUnseen(f.fn) {
		return
	}
	for i, result := range ret.Results {
		if isAny(result.Type()) {
			f.checkBoxed(trace.Query{At: ret, Value: result}, possibleAt(f.tracer.FuncNode(f.fn).Result(i), part{}), ret.Pos())
		}
	}
}

// possibleAt is the handoff of a value that is encoded, at a part of a document, if a port leads to an encoder.
func possibleAt(port wiring.Node, envelope part) handoff {
	envelope.Path = ""
	return handoff{Direction: known.Encode, If: port, Peer: peer.Of(known.Anyone), Envelope: envelope}
}

// anysIn lists where a message holds a value of any type: it is one, or has a field for one.
// A field has a key only if it is tagged, since an untagged message is mostly taken apart before it is encoded.
func (s *search) anysIn(message types.Type) []part {
	if isAny(message) {
		return []part{{}}
	}
	st, ok := jsonmodel.Underlying(jsonmodel.Deref(message)).(*types.Struct)
	if !ok {
		return nil
	}
	var parts []part
	for field := range st.Fields() {
		if !isAny(field.Type()) {
			continue
		}
		opening := part{Path: access.Field(field.Name())}
		if jsonmodel.IsPointer(message) {
			opening.Path = access.Deref + opening.Path
		}
		members := s.shapes.of(message).open
		if i := slices.IndexFunc(members, func(member part) bool { return member.Path == opening.Path && member.Tagged }); i >= 0 {
			opening = members[i]
		}
		parts = append(parts, opening)
	}
	return parts
}

// checkBoxed looks for nil lists in what an interface holds, which the code at a position hands to no call of a codec that it spells.
func (f *frame) checkBoxed(q trace.Query, h handoff, at token.Pos) {
	q.Goal = trace.FindBoxed
	for _, origin := range f.tracer.Trace(q) {
		switch boxed := origin.Boxed(); {
		case origin.End != nil:
			f.addEndHandoff(*origin.End, h)
		case origin.Sanitizers.Inspected:
		case boxed != nil:
			for _, list := range f.listsOf(boxed.Type) {
				if sent := (send{List: h.Envelope.below(list), If: h.If, To: h.Peer, at: at}); !sent.List.Omitted {
					f.traceSend(trace.Query{At: q.At, Value: q.Value, Path: q.Path + list.Path}, sent)
				}
			}
		case h.If != 0:
			h.Precondition = preconditionOf(origin)
			f.addHandoff(h)
		}
	}
}

// isCalledUnseen reports whether code can call a function without checking its contract.
func (s *search) isCalledUnseen(fn *ssa.Function) bool {
	return fn.Object() != nil && fn.Object().Exported() || s.tracer.IsValue(fn) || s.tracer.IsWired(fn)
}

// writesNull reports whether a handoff is to a decoder, or to an encoder that is sure to write a nil list as null.
func (s *search) writesNull(h handoff) bool {
	codec := jsonmodel.Codec{Dialect: cmp.Or(h.Dialect, s.dialect)}
	return h.Direction == known.Decode || codec.Has(jsonmodel.NilAsNull) && len(h.Options) == 0
}

func isAny(t types.Type) bool { return types.Identical(t.Underlying(), access.Any.Underlying()) }

// PossiblyDecoded lists the types that the package hands to a call which looks like a decoder, and which only linking can tell to be one.
func (in *Info) PossiblyDecoded() []types.Type { return in.possiblyDecoded }

func (in *Info) notePossible(h handoff, t types.Type) {
	if h.Direction == known.Decode {
		in.possiblyDecoded = append(in.possiblyDecoded, t)
	}
}
