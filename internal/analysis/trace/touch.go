package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Touch is a part of an input that a function may do more with than read.
type Touch struct {
	Slot int
	Path access.Path
	Kind TouchKind
}

// A TouchKind says how far a touch goes.
type TouchKind uint8

// The kinds of touch.
const (
	Tested  TouchKind = iota // the place itself is tested for nil or length
	Shared                   // the value is handed on: what it points to may change
	Changed                  // the place, and so all below it, may be written
)

// maxTouches is where a function's list gives way to "all of every input".
const maxTouches = 96

// mayTouch reports whether the callee may test or change a part of an input.
func (t *Tracer) mayTouch(call *Call, slot int, path access.Path) bool {
	return slices.ContainsFunc(t.touchesOfCallee(call), func(touch Touch) bool {
		if touch.Slot != slot {
			return false
		}
		rest, ok := path.Cut(touch.Path)
		if ok {
			return rest == "" || touch.Kind != Tested
		}
		known, step := path.Last()
		_, inside := touch.Path.Cut(known)
		return inside && step == access.Below
	})
}

// MethodMayTouch reports whether a method may test or change the part at path of the value that it is called on.
func (t *Tracer) MethodMayTouch(method *Call, path access.Path) bool {
	inside, ok := path.Cut(method.Args[0].Path)
	return ok && t.mayTouch(method, 0, inside)
}

// mayChange reports whether an instruction may write to a place, or let others do so.
func (t *Tracer) mayChange(instr ssa.Instruction, place access.Ref) bool {
	changes := false
	t.eachTouch(instr, func(touched access.Ref, kind TouchKind) {
		rest, ok := place.Under(touched)
		changes = changes || ok && (kind == Changed || kind == Shared && rest.Indirect())
	})
	return changes
}

func (t *Tracer) touchesOfCallee(call *Call) []Touch {
	if call.Summary != nil {
		return call.Summary.Touches
	}
	return t.touchesOf(call.Local)
}

func (t *Tracer) touchesOf(fn *ssa.Function) []Touch {
	if touches, ok := t.touches[fn]; ok {
		return touches
	}
	everything := make([]Touch, len(fn.Params)+len(fn.FreeVars))
	for slot := range everything {
		everything[slot] = Touch{Slot: slot, Kind: Shared}
	}
	t.touches[fn] = everything // what a recursive call sees

	var touches []Touch
	record := func(place access.Ref, kind TouchKind) {
		if slot, ok := Slot(place.Source.Root); ok && len(touches) <= maxTouches {
			touches = addTouch(touches, Touch{slot, place.Source.Path, kind})
		}
	}
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			t.eachTouch(instr, record)
			if ret, ok := instr.(*ssa.Return); ok {
				for _, result := range ret.Results {
					t.share(Arg{Value: result}, record)
				}
			}
		}
	}
	if len(touches) > maxTouches {
		touches = everything
	}
	t.touches[fn] = touches
	return touches
}

func addTouch(touches []Touch, touch Touch) []Touch {
	covered := slices.ContainsFunc(touches, func(other Touch) bool {
		rest, ok := touch.Path.Cut(other.Path)
		return other == touch || ok && other.Slot == touch.Slot && other.Kind != Tested && rest.Indirect()
	})
	if covered {
		return touches
	}
	return append(touches, touch)
}

type touchFunc func(access.Ref, TouchKind)

// eachTouch lists the places that one instruction touches.
func (t *Tracer) eachTouch(instr ssa.Instruction, yield touchFunc) {
	switch instr := instr.(type) {
	case *ssa.Store:
		wr := write{instr, t.places.Ref(instr.Addr, access.Deref), instr.Val}
		if t.keepsLocal(wr) {
			yield(access.Ref{Direct: wr.place.Direct, Source: wr.place.Direct}, Changed)
			return
		}
		yield(wr.place, Changed)
		t.share(Arg{Value: instr.Val}, yield)
	case *ssa.MapUpdate:
		yield(t.places.Ref(instr.Map, access.KeyStep(instr.Key)), Changed)
		t.share(Arg{Value: instr.Value}, yield)
	case *ssa.Send:
		t.share(Arg{Value: instr.X}, yield)
	case *ssa.Phi:
		for _, edge := range instr.Edges {
			t.share(Arg{Value: edge}, yield)
		}
	case *ssa.BinOp:
		if tested := NilTested(instr); tested != nil {
			yield(t.places.Ref(tested, ""), Tested)
		}
	case *ssa.TypeAssert:
		if instr.CommaOk {
			yield(t.places.Ref(instr.X, ""), Tested)
		}
	case *ssa.MakeClosure:
		if call := t.Handed(instr); call != nil {
			t.eachCallTouch(call, yield)
		}
	case ssa.CallInstruction:
		t.eachCallTouch(t.Call(instr), yield)
	}
}

func (t *Tracer) eachCallTouch(call *Call, yield touchFunc) {
	switch {
	case call.onlyReads:
	case call.builtin == "len":
		yield(t.places.Ref(call.Args[0].Value, ""), Tested)
	case call.builtin == "copy", call.builtin == "delete", call.builtin == "clear":
		t.share(call.Args[0], yield)
	case call.builtin != "":
	case len(call.Codecs) > 0:
		for _, codec := range call.Codecs {
			if slot := call.First + codec.Arg; codec.Direction == known.Decode && !codec.TypeArg && slot < len(call.Args) {
				t.share(call.Args[slot], yield)
			}
		}
	case call.Seen():
		for _, touch := range t.touchesOfCallee(call) {
			if touch.Slot >= len(call.Args) || call.Args[touch.Slot].Value == nil {
				continue
			}
			if arg := call.Args[touch.Slot]; touch.Path == "" && touch.Kind == Shared {
				t.share(arg, yield)
			} else if touch.Path.Len() < maxPathSteps {
				yield(t.places.Ref(arg.Value, arg.Path+touch.Path), touch.Kind)
			}
		}
	default:
		for _, arg := range call.Args {
			t.share(arg, yield)
		}
	}
}

func (t *Tracer) share(arg Arg, yield touchFunc) {
	switch jsonmodel.KindOf(arg.Value.Type()) {
	case jsonmodel.Bool, jsonmodel.Number, jsonmodel.String, jsonmodel.Unsupported:
		return
	default:
	}
	yield(t.places.Ref(arg.Value, arg.Path), Shared)
	switch access.Unbox(arg.Value).(type) {
	case *ssa.Alloc, *ssa.FieldAddr, *ssa.IndexAddr:
		yield(t.places.Ref(arg.Value, access.Deref), Changed)
	}
}
