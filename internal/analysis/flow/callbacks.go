package flow

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkHandlerResult looks at what a handler returns to a framework or a generic
// adapter that encodes the result, or one member of it. That has type t.
func (f *frame) checkHandlerResult(call *calls.Call, h handoff, member access.Path, t types.Type) {
	for _, arg := range call.Args {
		path, ok := resultPath(arg.Value, member, t)
		if !ok {
			continue
		}
		handler := f.tracer.FuncOf(arg.Value)
		if handler == nil {
			f.linkHandlerResult(call, h, arg.Value, path, t)
			continue
		}
		h.Peer = f.tracer.Peers.Close(f.fn, h.Peer, known.Encode)
		inHandler := &frame{search: f.search, fn: handler, contract: &contract{}}
		for _, ret := range ssaquery.Returns(handler) {
			inHandler.checkEncoded(call, h, trace.Query{At: ret, Value: ret.Results[0], Path: path}, t)
		}
	}
}

// resultPath leads from the first result of a function value to the member, or the whole, that has type t.
func resultPath(handler ssa.Value, member access.Path, t types.Type) (access.Path, bool) {
	if handler == nil {
		return "", false
	}
	if sig, ok := handler.Type().Underlying().(*types.Signature); ok && sig.Results().Len() > 0 {
		for _, path := range []access.Path{member, access.Deref + member} {
			if at := access.TypeAt(sig.Results().At(0).Type(), path); at != nil && types.Identical(at, t) {
				return path, true
			}
		}
	}
	return "", false
}

// linkHandlerResult leaves a handler that this package does not declare to linking, as if the call ran it.
func (f *frame) linkHandlerResult(call *calls.Call, h handoff, handler ssa.Value, path access.Path, t types.Type) {
	holder, codec := f.tracer.Holder(handler), f.codecOf(call, h)
	if holder == 0 || !codec.Has(jsonmodel.NilAsNull) {
		return
	}
	run := wiring.Call{ID: f.tracer.InstrNode(call.Instr).With(holder), Callee: holder.With(f.tracer.InstrNode(call.Instr))}
	graph := f.tracer.Wiring()
	graph.Connect(holder, run.Callee, call.Instr.Pos())
	graph.Calls = append(graph.Calls, run)
	for _, list := range nullUnder(codec, t, f.listsOf(t)) {
		end := &trace.End{Kind: trace.AtResult, Node: run.ID, Path: path + list.Path}
		f.addSink(f.fn, trace.Origin{End: end}, access.TypeAt(t, list.Path), harm{Send: &send{List: h.Envelope.below(list), at: call.Instr.Pos()}})
	}
}

// checkHandlerInput looks at what a handler does with an input of which a
// framework has decoded one member.
func (f *frame) checkHandlerInput(call *calls.Call, h handoff, member access.Path) {
	if member == "" {
		return
	}
	for _, arg := range call.Args {
		handler := f.tracer.FuncOf(arg.Value)
		if handler == nil {
			continue
		}
		input := len(handler.Params) - 1
		for _, used := range f.contractOf(handler).Uses {
			inBody, ok := used.Path.Cut(access.Deref + member)
			if !ok || used.Slot != input || inBody == "" || len(used.Needs) > 0 {
				continue
			}
			f.closeUse(call, handler, used, trace.Origin{
				Decoded:    &trace.Decoded{Dialect: cmp.Or(h.Dialect, f.dialect), Open: true, Pending: inBody, Absent: true},
				Sanitizers: trace.Sanitizers{Validators: append([]known.Validator{h.Validator}, used.Sanitizers.Validators...)},
			})
		}
	}
}

// checkCallbacks follows what a callee decodes into the functions that the call hands it.
func (f *frame) checkCallbacks(call *calls.Call) {
	if call.Func != nil && !call.Seen() && known.CallsOnElements(call.Func) {
		f.checkElementCallback(call)
	}
	if call.Local == nil || call.Instr == nil {
		return
	}
	for slot, arg := range call.Args {
		if arg.Value == nil || !ssaquery.IsFunc(arg.Value.Type()) {
			continue
		}
		if callback := f.tracer.FuncOf(arg.Value); callback != nil {
			f.eachCallOf(call.Local, f.tracer.Ref(ssaquery.Input(call.Local, slot), ""), func(inner ssa.CallInstruction) {
				f.checkCallback(call, inner, callback)
			})
		}
	}
}

// checkElementCallback traces what a callback does with the elements that a library function hands it.
func (f *frame) checkElementCallback(call *calls.Call) {
	callback := f.tracer.FuncOf(call.Args[1].Value)
	if callback == nil || callback.Signature.Recv() != nil {
		return
	}
	onElement := &calls.Call{Instr: call.Instr, Args: []calls.Arg{{Value: call.Args[0].Value, Path: access.Elem}}}
	for _, used := range f.contractOf(callback).Uses {
		if q, ok := queryFor(call.Instr, onElement, used.Precondition); ok {
			used.Compares = known.Sorts(call.Func)
			f.traceUse(q, used.within(call))
		}
	}
}

// eachCallOf finds the calls of a function value in fn and in the closures that capture it.
func (s *search) eachCallOf(fn *ssa.Function, callee access.Ref, visit func(ssa.CallInstruction)) {
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			switch instr := instr.(type) {
			case ssa.CallInstruction:
				if common := instr.Common(); !common.IsInvoke() && s.tracer.Ref(common.Value, "").Same(callee) {
					visit(instr)
				}
			case *ssa.MakeClosure:
				for i, captured := range instr.Bindings {
					if closure := s.tracer.FuncOf(instr); closure == instr.Fn && s.tracer.Ref(captured, access.Deref).Same(callee) {
						s.eachCallOf(closure, s.tracer.Ref(closure.FreeVars[i], access.Deref), visit)
					}
				}
			}
		}
	}
}

// checkCallback traces a callback's uses of its parameters from the place where inner calls it.
func (f *frame) checkCallback(outer *calls.Call, inner ssa.CallInstruction, callback *ssa.Function) {
	passed := f.tracer.Call(inner).Args
	if len(passed) > len(callback.Params) {
		return
	}
	// A method value has its receiver bound already.
	call := &calls.Call{Args: append(make([]calls.Arg, len(callback.Params)-len(passed)), passed...)}
	for _, used := range f.contractOf(callback).Uses {
		q, ok := queryFor(inner, call, used.Precondition)
		if !ok {
			continue
		}
		q.Goal = trace.FindDecoded
		for _, origin := range f.tracer.Trace(q) {
			if origin.End != nil || origin.Decoded != nil && origin.Decoded.If != 0 {
				continue // linking has these
			}
			if !origin.IsInput() {
				f.closeUse(outer, callback, used, origin)
			} else if q, ok := queryFor(outer.Instr, outer, preconditionOf(origin)); ok && inner.Parent() == outer.Local && len(callback.FreeVars) == 0 {
				// The callee hands the callback a part of what it was given, as a generic Map does.
				f.traceUse(q, used.within(outer))
			}
		}
	}
}

func (f *frame) closeUse(call *calls.Call, callback *ssa.Function, used use, origin trace.Origin) {
	decoded, ok := f.tracer.Close(origin, callback.Params[used.Slot].Type(), used.Path, call.Instr.Pos())
	if ok && used.at.IsValid() && used.Harm.strikes(decoded.Kind) {
		used.via = slices.Concat([]token.Pos{call.Instr.Pos()}, used.via)
		f.addDeref(decoded, used)
	}
}

// inheritHandoffs takes over what a closure, which others will call, hands to
// a codec of the function's own inputs and type parameters.
func (f *frame) inheritHandoffs(closure *ssa.MakeClosure, call *calls.Call) {
	for _, h := range f.contractOf(call.Local).Handoffs {
		h.Options, h.Peer = h.Options.Closed(), f.tracer.Peers.Close(call.Local, h.Peer, h.Direction)
		if h.TypeArg {
			f.addHandoff(h)
			continue
		}
		q, ok := queryFor(closure, call, h.Precondition)
		if !ok {
			continue
		}
		q.Goal = trace.FindBoxed
		for _, origin := range f.tracer.Trace(q) {
			if origin.IsInput() {
				h.Precondition = preconditionOf(origin)
				// The value may change before the closure runs.
				h.Sanitizers.Inspected = h.Sanitizers.Inspected || f.tracer.RunsAtOnce(closure) == nil
				f.addHandoff(h)
			}
		}
	}
}
