package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkFramework follows the values that a library encodes or decodes without getting them as arguments.
func (f *frame) checkFramework(call *calls.Call) {
	if field, key, ok := known.EncodesEntry(call.Func); ok {
		f.followHandoff(call, handoff{Precondition: Precondition{Path: access.Deref + access.Field(field) + access.Key(key)}, Direction: known.Encode, Peer: peer.Of(known.Client)})
	}
	arg, ok := known.TakesHandler(call.Func)
	if !ok {
		return
	}
	if handler := f.tracer.FuncOf(access.Unbox(call.Args[arg].Value)); handler != nil {
		f.checkEvent(call, handler)
		f.checkAnswer(call, handler)
	}
}

func (f *frame) checkEvent(call *calls.Call, handler *ssa.Function) {
	if handler.Signature.Params().Len() == 0 {
		return
	}
	slot := len(handler.Params) - 1
	event := handler.Params[slot].Type()
	if access.Opaque(event) || known.IsPlatformMessage(event) {
		return
	}
	h := handoff{TypeArg: true, Direction: known.Decode, Dialect: jsonmodel.V1}
	f.addSite(call, h, trace.Boxed{Type: types.NewPointer(event)})
	for _, used := range f.contractOf(handler).Uses {
		if used.Slot == slot && used.Path != "" && len(used.Needs) == 0 {
			decoded := &trace.Decoded{Dialect: h.Dialect, Open: true, Pending: used.Path, Absent: true}
			f.closeUse(call, handler, used, trace.Origin{Decoded: decoded, Sanitizers: used.Sanitizers})
		}
	}
}

func (f *frame) checkAnswer(call *calls.Call, handler *ssa.Function) {
	results := handler.Signature.Results()
	if results.Len() != 2 {
		return
	}
	answer := results.At(0).Type()
	if access.Opaque(answer) || known.IsPlatformMessage(answer) {
		return
	}
	h := handoff{TypeArg: true, Direction: known.Encode, Dialect: jsonmodel.V1, Peer: peer.Of(known.Client)}
	f.addSite(call, h, trace.Boxed{Type: answer})
	inHandler := &frame{search: f.search, fn: handler, contract: &contract{}}
	for _, ret := range ssaquery.Returns(handler) {
		// With an error, the result is not sent.
		if failure, ok := ret.Results[1].(*ssa.Const); ok && failure.IsNil() {
			inHandler.checkEncoded(call, h, trace.Query{At: ret, Value: ret.Results[0]}, answer)
		}
	}
}
