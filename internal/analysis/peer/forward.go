package peer

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// forward finds who reads the text in v.
func (s *search) forward(v ssa.Value) {
	if !s.isNew(v, toReader) {
		return
	}
	s.graph.Reaches(v, func(use calls.Use) calls.Step {
		switch instr := use.Instr.(type) {
		case ssa.CallInstruction:
			s.toCall(s.graph.Call(instr), use.Value)
		case *ssa.Store:
			if call := s.listedFor(instr); instr.Val == use.Value && call != nil {
				s.toCall(call, call.Args[len(call.Args)-1].Value)
			} else if instr.Val == use.Value {
				s.toPlace(instr.Addr)
			}
		case *ssa.MapUpdate:
			if instr.Value == use.Value {
				s.toPlace(instr.Map)
			} else if instr.Key == use.Value {
				s.add(Of(known.Program))
			}
		case *ssa.MakeClosure:
			s.forward(instr.Fn.(*ssa.Function).FreeVars[slices.Index(instr.Bindings, use.Value)])
		case *ssa.Return:
			if p := result(slices.Index(instr.Results, use.Value)); instr.Parent() == s.fn {
				s.add(p)
			} else {
				s.add(s.close(instr.Parent(), p, known.Encode))
			}
		case *ssa.Send, *ssa.Select:
			s.add(anyone)
		case ssa.Value:
			return calls.FollowIf(mayHoldText(instr))
		}
		return calls.Ignore
	})
}

func mayHoldText(v ssa.Value) bool {
	switch jsonmodel.KindOf(v.Type()) {
	case jsonmodel.Bool, jsonmodel.Number:
		return false
	}
	return !jsonmodel.StandsForError(v.Type())
}

// toPlace follows text that is put at an address, or into a map.
func (s *search) toPlace(place ssa.Value) {
	for place = ssaquery.Captured(place); ; place = container(place) {
		switch v := place.(type) {
		case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice:
			s.forward(v)
			return
		case *ssa.FieldAddr:
			if field, ok := ssaquery.FieldAt(v); !ok {
				s.add(anyone)
			} else if jsonmodel.IsNamed(field.Owner, "net/http", "Request") {
				s.add(Of(known.Server))
			} else {
				s.add(s.fieldAsStore(field))
			}
			return
		case nil:
			s.add(anyone)
			return
		}
	}
}

func (s *search) toCall(call *calls.Call, text ssa.Value) {
	if party := partyOf(call); party != 0 {
		s.add(s.of(party))
		return
	}
	slot := slices.Index(call.Args, calls.Arg{Value: text})
	switch {
	case slot < 0:
		s.add(anyone)
	case len(call.Codecs) > 0:
		// An encoder that is handed a buffer fills it. Any other codec passes the text on in a new shape.
		if copies(call) {
			s.add(Of(known.Program))
		} else if call.Codecs[0].Direction == known.Decode || !isStream(access.Unbox(text).Type()) {
			s.add(anyone)
		}
	case conveys(call):
		s.toConduit(call, slot)
	default:
		p, isKnown := s.ofCallees(call, func(callee *calls.Call) Peer {
			if callee.Local != nil {
				return s.inputOf(callee.Local, slot)
			}
			return s.imported(callee.Func).Inputs.at(slot)
		})
		if store, isKeyed := s.keyedStore(call, 1); isKnown {
			s.bind(call, p, known.Encode)
		} else if isKeyed && slot > 0 {
			s.add(store)
		} else {
			s.add(anyone)
		}
	}
}

// copies reports whether a codec decodes into a new struct, where null does nothing. In an interface or a map it would stay.
func copies(call *calls.Call) bool {
	for slot, arg := range call.Args {
		if _, decodes := call.Decodes(slot); decodes {
			variable, ok := access.Unbox(arg.Value).(*ssa.Alloc)
			if !ok || isSetBefore(variable, call.Instr) {
				return false
			}
			target, _ := jsonmodel.Innermost(variable.Type(), jsonmodel.CustomDecoding)
			return target != nil && slices.Contains([]jsonmodel.Kind{jsonmodel.Struct, jsonmodel.TypeParam}, jsonmodel.KindOf(target))
		}
	}
	return false
}

// isSetBefore reports whether the source stores to an address, or to a field behind it, above an instruction.
func isSetBefore(address ssa.Value, instr ssa.Instruction) bool {
	return slices.ContainsFunc(ssaquery.Users(address), func(user ssa.Instruction) bool {
		if field, ok := user.(*ssa.FieldAddr); ok {
			return isSetBefore(field, instr)
		}
		store, ok := user.(*ssa.Store)
		return ok && store.Addr == address && store.Pos().IsValid() && store.Pos() < instr.Pos()
	})
}

// toConduit follows text into the writer that a library's function is given, and into its result.
func (s *search) toConduit(call *calls.Call, slot int) {
	if first := call.Args[0].Value; slot > 0 && hasMethod(first.Type(), "Write") {
		s.back(first, known.Encode)
	} else if slot > 0 && (call.Builtin == "copy" || call.Instr.Common().Signature().Results().Len() == 0) {
		s.add(anyone)
	}
	made := call.Instr.Value()
	if made == nil || !mayHoldText(made) {
		return
	}
	// What else a stream tells of itself, such as its content type, is not its text.
	if call.First == 0 || slot > 0 || jsonmodel.KindOf(made.Type()) != jsonmodel.String || call.Name() == "String" || call.Name() == "Text" {
		s.forward(made)
	}
}

func (a *Analysis) inputOf(fn *ssa.Function, slot int) Peer {
	return a.remember(question{topic: aboutInput, fn: fn, index: slot}, func() Peer {
		s := a.newSearch(fn)
		s.forward(ssaquery.Input(fn, slot))
		return s.found
	})
}
