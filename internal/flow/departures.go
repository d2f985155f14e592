package flow

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/flow/access"
	"github.com/nulljsonlint/nulljsonlint/internal/flow/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
)

// checkDeparture looks for nil collections in the tagged fields of a value
// that an instruction hands to code which this package cannot see.
func (f *frame) checkDeparture(instr ssa.Instruction) {
	if f.dialect == jsonmodel.V2 {
		return
	}
	switch instr := instr.(type) {
	case *ssa.Return:
		if f.hasUnseenCallers(f.fn) {
			f.checkReturn(instr)
		}
	case *ssa.Send:
		f.depart(instr, instr.X, anyList)
	case ssa.CallInstruction:
		call := f.tracer.Call(instr)
		if call.Seen() || len(call.Codecs) > 0 || !call.MayPassOn() || call.Func != nil && f.tracer.IsStandard(call.Func.Pkg()) {
			return
		}
		for _, arg := range call.Args[call.First:] {
			f.depart(instr, arg.Value, func(list part) bool { return !list.Stored })
		}
	}
}

func anyList(part) bool { return true }

// checkReturn differs from other departures in that a caller sees through it:
// what comes from an input is left for the caller's own search.
func (f *frame) checkReturn(ret *ssa.Return) {
	returning := &frame{search: f.search, fn: f.fn, contract: &contract{}}
	for _, result := range ret.Results {
		returning.depart(ret, result, anyList)
	}
	for _, field := range f.fieldsSet() {
		returning.traceSend(trace.Query{At: ret, Value: field.input, Path: field.list.Path}, send{List: field.list, at: field.at})
	}
}

func (f *frame) depart(at ssa.Instruction, v ssa.Value, counts func(part) bool) {
	v = access.Unbox(v)
	for _, list := range f.listsOf(v.Type()) {
		if list.Tagged && counts(list) {
			f.traceSend(trace.Query{At: at, Value: v, Path: list.Path}, send{List: list, at: at.Pos()})
		}
	}
}

// A fieldSet is a tagged slice or map, in one of a function's inputs, that the function assigns.
type fieldSet struct {
	input ssa.Value
	list  part
	at    token.Pos
}

func (f *frame) fieldsSet() []fieldSet {
	if f.set != nil {
		return f.set
	}
	f.set = []fieldSet{}
	for _, block := range f.fn.Blocks {
		for _, instr := range block.Instrs {
			store, ok := instr.(*ssa.Store)
			if !ok || !jsonmodel.KindOf(store.Val.Type()).Nillable() {
				continue
			}
			place := f.tracer.Ref(store.Addr, access.Deref).Source
			_, resets := store.Val.(*ssa.Const)
			if _, isParam := place.Root.(*ssa.Parameter); !isParam || resets {
				continue
			}
			for _, list := range f.shapes.of(place.Root.Type()).lists {
				if list.Tagged && list.Path == place.Path {
					f.set = append(f.set, fieldSet{place.Root, list, store.Pos()})
				}
			}
		}
	}
	return f.set
}

// hasUnseenCallers reports whether fn's results can go to code that this search does not follow.
func (s *search) hasUnseenCallers(fn *ssa.Function) bool {
	if s.tracer.IsValue(fn) {
		return true
	}
	obj := fn.Object()
	return obj != nil && obj.Exported() && (s.pass.Pkg.Name() != "main" || !s.tracer.IsCalled(fn))
}
