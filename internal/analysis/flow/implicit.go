package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkValuers follows the call of Value that a database makes on each of a query's arguments.
func (f *frame) checkValuers(call *calls.Call) {
	if !call.MayPassOn() || len(call.Codecs) > 0 || !call.Instr.Common().Signature().Variadic() || known.TakesScanTargets(call.Name()) {
		return
	}
	args := call.Instr.Common().Args
	for _, arg := range ssaquery.Listed(args[len(args)-1]) {
		boxing, ok := arg.(*ssa.MakeInterface)
		if !ok || !hasMethods(jsonmodel.Deref(boxing.X.Type())) {
			continue
		}
		method := f.tracer.MethodCall(call, calls.Arg{Value: boxing.X}, boxing.X.Type(), known.ValueMethod)
		if method == nil || !known.IsValuer(method.Func) {
			continue
		}
		for _, sent := range f.contractOfCallee(method).Sends {
			if q, ok := queryFor(boxing, method, sent.Precondition); ok && sent.Route == encoded {
				// With no document it has no reader of the program's own: SQL can look into it.
				sent.at, sent.To, sent.Document = call.Instr.Pos(), peer.Of(known.Database), 0
				f.traceSend(q, sent.leaving(method, q))
			}
		}
		for _, h := range f.contractOfCallee(method).Handoffs {
			if q, ok := queryFor(boxing, method, h.Precondition); ok && f.alwaysEncodes(h) {
				h.Peer = peer.Of(known.Database)
				f.checkBoxed(q, h, call.Instr.Pos())
			}
		}
	}
}

// openingsOf lists the interfaces in a type that an encoder opens: those that
// it meets, and those that a MarshalJSON method always hands on.
func (s *search) openingsOf(t types.Type, direction known.Direction) []part {
	shape := s.shapes.of(t)
	open := slices.Clip(shape.open)
	if direction != known.Encode {
		return open
	}
	for _, custom := range shape.custom {
		for _, h := range s.contractOfCallee(custom.method).Handoffs {
			if s.alwaysEncodes(h) {
				inner := h.Envelope
				inner.Path = custom.method.Args[0].Path + h.Path
				open = append(open, custom.below(inner))
			}
		}
	}
	return open
}

// alwaysEncodes reports whether a method hands a part of its receiver, as it is, to an encoder that writes a nil list as null.
func (s *search) alwaysEncodes(h handoff) bool {
	return h.Direction == known.Encode && !h.TypeArg && h.Slot == 0 && h.If == 0 && !h.Sanitizers.Inspected && s.writesNull(h) && len(h.Needs) == 0
}

// reflectedField recognises reflect.ValueOf(holder).Elem().FieldByName(name).Interface(), with or without the Elem.
func (s *search) reflectedField(v ssa.Value) (valueOf *ssa.Call, path access.Path, ok bool) {
	for {
		instr, isCall := s.tracer.Ref(v, "").Source.Root.(*ssa.Call)
		if !isCall {
			return nil, "", false
		}
		call := s.tracer.Call(instr)
		switch known.ReflectStep(call.Func) {
		case "ValueOf":
			return instr, path, ok
		case "Elem", "Indirect":
			path = access.Deref + path
		case "FieldByName":
			var name string
			if name, ok = ssaquery.String(call.Args[1].Value); !ok {
				return nil, "", false
			}
			path = access.Field(name) + path
		case "Interface":
		default:
			return nil, "", false
		}
		v = call.Args[0].Value
	}
}

// reflectedOn returns the interface whose nil makes a call panic: a method of its
// reflect.Value or reflect.Type, where nothing asks whether there is one.
func (s *search) reflectedOn(call *calls.Call) ssa.Value {
	method := known.ReflectStep(call.Func)
	if method == "" || call.First == 0 {
		return nil
	}
	made, ok := call.Args[0].Value.(*ssa.Call)
	if !ok {
		return nil
	}
	maker := s.tracer.Call(made)
	isValue := known.ReflectStep(maker.Func) == "ValueOf"
	if !isValue && known.ReflectStep(maker.Func) != "TypeOf" || slices.ContainsFunc(ssaquery.Users(made), func(user ssa.Instruction) bool {
		other, isCall := user.(*ssa.Call)
		if !isCall || s.tracer.Call(other).Seen() {
			return true
		}
		return isValue && known.AcceptsInvalid(known.ReflectStep(s.tracer.Call(other).Func))
	}) {
		return nil
	}
	if operand := maker.Args[0].Value; access.Unbox(operand) == operand {
		return operand
	}
	return nil
}

// checkDelivered looks at what a handler does with an input that a library has decoded.
func (f *frame) checkDelivered() {
	if len(f.tracer.Callers(f.fn)) > 0 && !f.tracer.IsValue(f.fn) {
		return
	}
	for _, used := range f.contract.Uses {
		if used.Slot >= len(f.fn.Params) || !used.at.IsValid() {
			continue
		}
		if decoded := f.tracer.Delivered(f.fn.Params[used.Slot], used.Path); decoded != nil && used.Harm.strikes(decoded.Kind) {
			f.addDeref(decoded, used)
		}
	}
}
