package flow

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/link"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// tend notes the state that an instruction gives a value, or refuses to find nil.
func (p porter) tend(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Store:
		place := p.tracer.Ref(instr.Addr, access.Deref)
		if jsonmodel.KindOf(instr.Val.Type()).Nillable() && p.mends(instr, place) {
			p.noteTended(place, false)
		}
	case *ssa.MapUpdate:
		if place, _, _ := p.tracer.Written(instr); p.tracer.OnEntry(instr.Block(), place) != trace.Untested {
			p.noteTended(place, false)
		}
	case *ssa.BinOp:
		if tested := ssaquery.NilTested(instr); tested != nil && p.refuses(instr) {
			p.noteTended(p.tracer.Ref(tested, ""), false)
		}
	case *ssa.Call:
		p.tendThrough(p.tracer.Call(instr))
	}
}

// mends reports whether a store replaces a nil: it follows a test of the place, or gives a field of a
// struct that exists already a value that is made on the spot.
func (p porter) mends(store *ssa.Store, place access.Ref) bool {
	if ssaquery.IsNil(store.Val) {
		return false
	}
	if p.tracer.OnEntry(store.Block(), place) != trace.Untested {
		return true
	}
	_, step := place.Direct.Path.Last()
	_, isFresh := place.Direct.Root.(*ssa.Alloc)
	if _, isField := step.FieldName(); !isField || isFresh && place.Direct.Path == access.Deref+step {
		return false
	}
	switch made := p.tracer.Ref(store.Val, "").Source.Root.(type) {
	case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice:
		return !p.tracer.MayDecode(p.fn)
	case *ssa.Call:
		call := p.tracer.Call(made)
		return call.Builtin == "" && !call.Seen() && !p.tracer.IsOpen(call)
	}
	return false
}

// refuses reports whether finding a nil makes the code fail, or take the value out of its collection.
func (p porter) refuses(test *ssa.BinOp) bool {
	return slices.ContainsFunc(ssaquery.Users(test), func(user ssa.Instruction) bool {
		branch, ok := user.(*ssa.If)
		if !ok {
			return true // other code is handed the answer
		}
		onNil := branch.Block().Succs[0]
		if test.Op == token.NEQ {
			onNil = branch.Block().Succs[1]
		}
		return slices.ContainsFunc(onNil.Instrs, p.fails)
	})
}

func (p porter) fails(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Panic:
		return true
	case *ssa.Call:
		call := p.tracer.Call(instr)
		return p.tracer.Exits(call) || call.Builtin == "delete"
	case *ssa.Return:
		if len(instr.Results) == 0 {
			return false
		}
		last := ssaquery.AsWritten(instr.Results[len(instr.Results)-1], instr)
		return jsonmodel.StandsForError(last.Type()) && !ssaquery.IsNil(last) || len(instr.Results) == 1 && jsonmodel.KindOf(last.Type()) == jsonmodel.Bool
	}
	return false
}

// tendThrough notes what a callee tests and may then mend or refuse, or what a library may do to the whole of an argument.
func (p porter) tendThrough(call *calls.Call) {
	switch {
	case call.Seen():
		results := call.Instr.Common().Signature().Results()
		judges := results.Len() == 1 && (jsonmodel.StandsForError(results.At(0).Type()) || jsonmodel.KindOf(results.At(0).Type()) == jsonmodel.Bool)
		all := p.tracer.OfCallee(call)
		for _, effect := range all {
			writes := effects.Effect{Slot: effect.Slot, Path: effect.Path, Kind: effects.Written}
			sets := effect == writes && len(call.Args) == 1 && !p.tracer.CallDecodes(call)
			if q, ok := queryFor(call.Instr, call, Precondition{Slot: effect.Slot, Path: effect.Path}); ok &&
				(sets || effect.Kind == effects.Tested && (judges || slices.Contains(all, writes))) {
				p.noteTended(p.tracer.Ref(q.Value, q.Path), false)
			}
		}
	case call.Func != nil && len(call.Codecs) == 0 && call.MayPassOn() && !call.Dynamic:
		if _, _, stores := access.Stored(call.Instr.Common()); stores || known.IsStandard(call.Func.Pkg(), p.pass.Pkg) && !known.CallsOnElements(call.Func) && !known.Reflects(call.Func) && call.Func.Name() != "DeleteFunc" {
			return
		}
		for _, arg := range call.Args[call.First:] {
			if v := access.Unbox(arg.Value); p.tracer.CarriesData(v.Type()) {
				p.noteTended(p.tracer.Ref(v, ""), true)
				p.noteTended(p.tracer.Ref(v, access.Deref), true)
			}
		}
	}
}

func (p porter) noteTended(ref access.Ref, deep bool) {
	place := spelled(ref)
	if t := access.TypeAt(place.Root.Type(), place.Path); t == nil || !jsonmodel.KindOf(t).Nillable() && !deep || jsonmodel.StandsForError(t) {
		return
	}
	note := func(state wiring.Node, path access.Path) {
		if tended := (link.Tended{State: state, Path: path, Deep: deep}); !p.tended[tended] {
			p.tended[tended] = true
			p.ends.Tended = append(p.ends.Tended, tended)
		}
	}
	switch place.Root.(type) {
	case *ssa.Global, *ssa.FreeVar:
		if path, ok := place.Path.Cut(access.Deref); ok {
			note(p.tracer.VariableNode(place.Root), path)
		}
	}
	if entry, path := p.tracer.ContextRead(ref.Source.Root, ref.Source.Path); entry != 0 {
		note(entry, path)
	}
	for _, field := range p.tracer.FieldsOn(place.Root.Type(), place.Path) {
		toField, _ := place.Path.CutSteps(field.Rest)
		note(field.Node, place.Path[len(toField):])
	}
}
