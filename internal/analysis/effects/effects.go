package effects

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An Effect is a part of an input that a function may do more with than read.
type Effect struct {
	Slot int
	Path access.Path
	Kind Kind
}

// A Kind says how far an effect goes.
type Kind uint8

// The kinds of effect.
const (
	Tested  Kind = iota // the place itself is tested for nil or length
	Escapes             // the value is handed on: what it points to may change
	Written             // the place, and so all below it, may be written

	// Only a History has these kinds. They say nothing of what is nil, and stay out of the facts.

	Truncated // the list is resliced, which keeps its old elements for a decoder to find
	Decoded   // a decoder writes what its input mentions
	Read      // the value is used
)

// maxEffects is where a function's list gives way to "all of every input".
const maxEffects = 96

// MayAffect reports whether the callee may test or change a part of an input.
func (a *Analysis) MayAffect(call *calls.Call, slot int, path access.Path) bool {
	return slices.ContainsFunc(a.OfCallee(call), func(effect Effect) bool {
		if effect.Slot != slot {
			return false
		}
		rest, ok := path.Cut(effect.Path)
		if ok {
			return rest == "" || effect.Kind != Tested
		}
		known, step := path.Last()
		_, inside := effect.Path.Cut(known)
		return inside && step == access.Below
	})
}

// MethodMayAffect reports whether a method may test or change the part at path of the value that it is called on.
func (a *Analysis) MethodMayAffect(method *calls.Call, path access.Path) bool {
	inside, ok := path.Cut(method.Args[0].Path)
	return ok && a.MayAffect(method, 0, inside)
}

// MayChange reports whether an instruction may write to a place, or let others do so.
func (a *Analysis) MayChange(instr ssa.Instruction, place access.Ref) bool {
	changes := false
	if _, isReturn := instr.(*ssa.Return); isReturn {
		return false // what the caller does comes after all that is asked about
	}
	a.Each(instr, func(affected access.Ref, kind Kind) {
		changes = changes || change{affected, kind}.reaches(place)
	})
	return changes
}

// A change is an effect on a place that may alter what lies in it.
type change struct {
	place access.Ref
	kind  Kind
}

func (c change) reaches(place access.Ref) bool {
	rest, ok := place.Under(c.place)
	return ok && (c.kind == Written || c.kind == Escapes && rest.Indirect())
}

// BlockMayChange reports whether MayChange holds for any instruction of a block.
func (a *Analysis) BlockMayChange(block *ssa.BasicBlock, place access.Ref) bool {
	changes, ok := a.changes[block]
	if !ok {
		changes = a.changesIn(block)
		a.changes[block] = changes
	}
	return slices.ContainsFunc(changes, func(c change) bool { return c.place.SharesRoot(place) && c.reaches(place) })
}

func (a *Analysis) changesIn(block *ssa.BasicBlock) (changes []change) {
	for _, instr := range block.Instrs {
		if _, isReturn := instr.(*ssa.Return); !isReturn {
			a.Each(instr, func(affected access.Ref, kind Kind) {
				if kind != Tested {
					changes = append(changes, change{affected, kind})
				}
			})
		}
	}
	return slices.Clip(changes)
}

// OfCallee lists the effects of a callee that is seen.
func (a *Analysis) OfCallee(call *calls.Call) []Effect {
	if call.Imported {
		return a.imported(call.Func).Effects
	}
	return a.Of(call.Local)
}

// Of lists the effects of a function on its inputs.
func (a *Analysis) Of(fn *ssa.Function) []Effect {
	if effects, ok := a.effects[fn]; ok {
		return effects
	}
	everything := make([]Effect, len(fn.Params)+len(fn.FreeVars))
	for slot := range everything {
		everything[slot] = Effect{Slot: slot, Kind: Escapes}
	}
	a.effects[fn] = everything // what a recursive call sees

	var effects []Effect
	record := func(place access.Ref, kind Kind) {
		if slot, ok := ssaquery.Slot(place.Source.Root); ok && len(effects) <= maxEffects {
			effects = addEffect(effects, Effect{slot, place.Source.Path, kind})
		}
	}
	for instr := range ssaquery.Instructions(fn) {
		a.Each(instr, record)
	}
	if len(effects) > maxEffects {
		effects = everything
	}
	a.effects[fn] = effects
	return effects
}

func addEffect(effects []Effect, effect Effect) []Effect {
	covered := slices.ContainsFunc(effects, func(other Effect) bool {
		rest, ok := effect.Path.Cut(other.Path)
		return other == effect || ok && other.Slot == effect.Slot && other.Kind != Tested && rest.Indirect()
	})
	if covered {
		return effects
	}
	return append(effects, effect)
}

// A Visitor is told of one effect on a place.
type Visitor func(access.Ref, Kind)

// Each lists the effects of one instruction.
func (a *Analysis) Each(instr ssa.Instruction, yield Visitor) {
	switch instr := instr.(type) {
	case *ssa.Store:
		place := a.Ref(instr.Addr, access.Deref)
		if a.KeepsLocal(place) {
			yield(access.Ref{Direct: place.Direct, Source: place.Direct}, Written)
			return
		}
		yield(place, Written)
		a.share(calls.Arg{Value: instr.Val}, yield)
	case *ssa.MapUpdate:
		yield(a.Ref(instr.Map, access.KeyStep(instr.Key)), Written)
		a.share(calls.Arg{Value: instr.Value}, yield)
	case *ssa.Send:
		a.share(calls.Arg{Value: instr.X}, yield)
	case *ssa.Return:
		for _, result := range instr.Results {
			a.share(calls.Arg{Value: result}, yield)
		}
	case *ssa.Phi:
		for _, edge := range instr.Edges {
			a.share(calls.Arg{Value: edge}, yield)
		}
	case *ssa.BinOp:
		if tested := ssaquery.NilTested(instr); tested != nil {
			yield(a.Ref(tested, ""), Tested)
		}
	case *ssa.TypeAssert:
		if instr.CommaOk {
			yield(a.Ref(instr.X, ""), Tested)
		}
	case *ssa.MakeClosure:
		if call := a.Handed(instr); call != nil {
			a.eachOfCall(call, yield)
		}
	case ssa.CallInstruction:
		a.eachOfCall(a.Call(instr), yield)
	}
}

func (a *Analysis) eachOfCall(call *calls.Call, yield Visitor) {
	if call.Instr != nil {
		if place, value, ok := a.Written(call.Instr); ok {
			yield(place, Written)
			a.share(calls.Arg{Value: value}, yield)
			return
		}
	}
	switch {
	case call.OnlyReads:
	case call.Builtin == "len":
		yield(a.Ref(call.Args[0].Value, ""), Tested)
	case call.Builtin == "copy", call.Builtin == "delete", call.Builtin == "clear":
		a.share(call.Args[0], yield)
	case call.Builtin != "":
	case len(call.Codecs) > 0:
		for slot, arg := range call.Args {
			if _, ok := call.Decodes(slot); ok {
				a.share(arg, yield)
			}
		}
	case call.Seen():
		for _, effect := range a.OfCallee(call) {
			arg, ok := argument(call, effect.Slot)
			if !ok {
				continue
			}
			if effect.Path == "" && effect.Kind == Escapes {
				a.share(arg, yield)
			} else if effect.Path.Len() < access.MaxSteps {
				yield(a.Ref(arg.Value, arg.Path+effect.Path), effect.Kind)
			}
		}
	default:
		for _, arg := range call.Args {
			a.share(arg, yield)
		}
	}
}

// Written returns the place that an instruction itself puts a value in, and that value.
func (a *Analysis) Written(instr ssa.Instruction) (access.Ref, ssa.Value, bool) {
	switch instr := instr.(type) {
	case *ssa.Store:
		return a.Ref(instr.Addr, access.Deref), instr.Val, true
	case *ssa.MapUpdate:
		return a.Ref(instr.Map, access.KeyStep(instr.Key)), instr.Value, true
	case *ssa.Call:
		if container, path, ok := access.Stored(instr.Common()); ok {
			return a.Ref(container, path), instr.Call.Args[len(instr.Call.Args)-1], true
		}
	}
	return access.Ref{}, nil, false
}

// argument returns what stands in the caller for one of the callee's inputs.
func argument(call *calls.Call, slot int) (calls.Arg, bool) {
	if slot >= len(call.Args) {
		return calls.Arg{}, false
	}
	return call.Args[slot], call.Args[slot].Value != nil
}

func (a *Analysis) share(arg calls.Arg, yield Visitor) {
	switch jsonmodel.KindOf(arg.Value.Type()) {
	case jsonmodel.Bool, jsonmodel.Number, jsonmodel.String, jsonmodel.Unsupported:
		return
	default:
	}
	yield(a.Ref(arg.Value, arg.Path), Escapes)
	switch access.Unbox(arg.Value).(type) {
	case *ssa.Alloc, *ssa.FieldAddr, *ssa.IndexAddr:
		yield(a.Ref(arg.Value, access.Deref), Written)
	}
}

// KeepsLocal reports whether a write to a place hands its value to no one who is
// out of sight: it sets a variable once, or lists an argument of a printing function.
func (a *Analysis) KeepsLocal(place access.Ref) bool {
	variable, ok := place.Direct.Root.(*ssa.Alloc)
	if !ok {
		return false
	}
	if place.Direct.Path == access.Deref {
		return place.Source != place.Direct
	}
	call := ssaquery.VariadicCall(variable)
	return call != nil && a.Call(call).OnlyReads
}
