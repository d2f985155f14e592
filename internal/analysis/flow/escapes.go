package flow

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkEscape looks for nil collections in the tagged fields of a value
// that an instruction hands to code which this package cannot see.
func (f *frame) checkEscape(instr ssa.Instruction) {
	if f.dialect == jsonmodel.V2 {
		return
	}
	switch instr := instr.(type) {
	case *ssa.Return:
		if route, ok := f.routeOfResults(); ok {
			f.checkReturn(instr, route)
		}
	case *ssa.Send:
		f.escape(instr, instr.X, escapes)
	case *ssa.Store:
		f.checkKept(instr, instr.Addr, instr.Val)
	case *ssa.MapUpdate:
		f.checkKept(instr, instr.Map, instr.Value)
	case ssa.CallInstruction:
		call := f.tracer.Call(instr)
		if len(call.Codecs) > 0 || !call.MayPassOn() || call.Func != nil && (known.IsStandard(call.Func.Pkg(), f.pass.Pkg) || known.MakesNoJSON(call.Func)) ||
			slices.ContainsFunc(f.tracer.Callees(call), (*calls.Call).Seen) {
			return
		}
		for _, arg := range call.Args[call.First:] {
			f.escape(instr, arg.Value, escapes)
		}
	}
}

// checkKept looks at a value that is put into a collection of the receiver's or the package's.
func (f *frame) checkKept(at ssa.Instruction, container, v ssa.Value) {
	if _, isEntry := at.(*ssa.MapUpdate); !isEntry && jsonmodel.KindOf(v.Type()) != jsonmodel.Slice {
		return
	}
	switch f.tracer.Ref(container, access.Deref).Source.Root.(type) {
	case *ssa.Parameter, *ssa.Global:
		f.escape(at, v, kept)
	}
}

// checkReturn differs from other escapes in that a caller sees through it:
// what comes from an input is left for the caller's own search.
func (f *frame) checkReturn(ret *ssa.Return, route route) {
	returning := &frame{search: f.search, fn: f.fn, contract: &contract{}}
	for _, result := range ret.Results {
		returning.escape(ret, result, route)
	}
	for _, field := range f.fieldsSet() {
		returning.traceSend(trace.Query{At: ret, Value: field.input, Path: field.list.Path}, send{List: field.list, Route: route, at: field.at})
	}
}

func (f *frame) escape(at ssa.Instruction, v ssa.Value, route route) {
	boxed := access.Unbox(v) != v
	v = access.Unbox(v)
	call, isCall := at.(ssa.CallInstruction)
	for _, list := range f.listsOf(v.Type()) {
		// A call that takes a database's row is most likely the database's.
		if list.Tagged && (!list.Stored || !isCall) {
			sent := send{List: list, Route: route, at: at.Pos(), boxed: boxed}
			if _, returns := at.(*ssa.Return); returns {
				sent.returnedBy, sent.Wired = f.fn, f.fn.Parent() != nil && !boxed
			} else if isCall && !boxed {
				callee := f.tracer.Call(call).Func
				sent.Wired = callee != nil && f.tracer.IsUsers(callee.Pkg())
			}
			f.traceSend(trace.Query{At: at, Value: v, Path: list.Path}, sent)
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

// routeOfResults says whether, and how, the function's results go to code that this search does not follow.
func (f *frame) routeOfResults() (route, bool) {
	exported := f.fn.Object() != nil && f.fn.Object().Exported()
	if f.tracer.IsValue(f.fn) || exported && len(f.tracer.Callers(f.fn)) == 0 {
		return escapes, true
	}
	return returned, exported && f.pass.Pkg.Name() != "main"
}
