package flow

import (
	"cmp"
	"go/types"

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

// checkPossiblyEncoded does the same for a value of any type that is sent on a channel, or returned to a caller that is not known.
func (f *frame) checkPossiblyEncoded(instr ssa.Instruction) {
	eachSent(instr, func(channel, v ssa.Value) {
		if isAny(v.Type()) && f.tracer.Holder(channel) != 0 {
			f.checkBoxed(instr, v, link.Sent(f.tracer.Holder(channel)))
		}
	})
	ret, ok := instr.(*ssa.Return)
	if !ok || !f.isCalledUnseen(f.fn) {
		return
	}
	for i, result := range ret.Results {
		if isAny(result.Type()) {
			f.checkBoxed(ret, result, f.tracer.FuncNode(f.fn).Result(i))
		}
	}
}

func (f *frame) checkBoxed(at ssa.Instruction, v ssa.Value, port wiring.Node) {
	for _, origin := range f.tracer.Trace(trace.Query{Goal: trace.FindBoxed, At: at, Value: v}) {
		if origin.End != nil {
			f.addEndHandoff(*origin.End, handoff{Direction: known.Encode, If: port})
		} else if boxed := origin.Boxed(); boxed != nil && !origin.Sanitizers.Inspected {
			for _, list := range f.listsOf(boxed.Type) {
				f.traceSend(trace.Query{At: at, Value: v, Path: list.Path}, send{List: list, If: port, To: peer.Of(known.Anyone), at: at.Pos()})
			}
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
