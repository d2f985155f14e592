package flow

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Harm is a way of using a value that panics if the value is nil.
type Harm uint8

// The harms.
const (
	Dereferenced Harm = iota
	WrittenTo         // as a map
	Asserted          // to a type, without the comma-ok form
	Reflected         // as a reflect.Value, whose methods need a value
)

// strikes reports whether the harm is done to a decoded nil of a kind. A nil pointer in an interface passes an assertion.
func (h Harm) strikes(kind jsonmodel.Kind) bool {
	switch h {
	case Dereferenced:
		return kind == jsonmodel.Pointer || kind == jsonmodel.Interface
	case WrittenTo:
		return kind == jsonmodel.Map || kind == jsonmodel.Interface
	case Asserted, Reflected:
	}
	return kind == jsonmodel.Interface
}

// A use says that a part of an input must not be nil.
type use struct {
	Precondition

	Harm Harm
	// Compares says that the use is in a sort, which runs only on two elements or more.
	Compares bool
	// Embedded names the nil, if it is an embedded pointer: the source need not spell it.
	Embedded string
	// Callee names the function of another package, or of generated code, that does the harm.
	Callee string
	// Argument spells what the call of Callee passes, for a use that has left its syntax behind.
	Argument string

	// at is the harmful instruction or, with a Callee, the call of it.
	at token.Pos
	// via are the calls that took the value there from the function that holds it.
	via []token.Pos
	// handedBy is the call of Callee, and handed the part of its arguments that must not be nil.
	handedBy *calls.Call
	handed   Precondition
}

// within returns the use as a caller sees it.
func (u use) within(call *calls.Call) use {
	u.Compares = u.Compares || call.Compares
	if call.Instr == nil {
		return u
	}
	if u.at.IsValid() {
		u.via = slices.Concat([]token.Pos{call.Instr.Pos()}, u.via)
	} else {
		u.at, u.Callee, u.via, u.handedBy, u.handed = call.Instr.Pos(), call.Name(), nil, call, u.Precondition
	}
	return u
}

type checkedUse struct {
	place access.Place
	harm  Harm
}

// harmOf returns the operand that makes an instruction panic if it is nil.
func harmOf(instr ssa.Instruction) (ssa.Value, Harm) {
	switch instr := instr.(type) {
	case *ssa.FieldAddr:
		return instr.X, Dereferenced
	case *ssa.Store:
		return instr.Addr, Dereferenced
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			return instr.X, Dereferenced
		}
	case *ssa.IndexAddr:
		if jsonmodel.KindOf(instr.X.Type()) == jsonmodel.Pointer {
			return instr.X, Dereferenced
		}
	case *ssa.MapUpdate:
		return instr.Map, WrittenTo
	case *ssa.TypeAssert:
		if !instr.CommaOk {
			return instr.X, Asserted
		}
	}
	return nil, 0
}

// harmOfCall does the same for the library functions that panic on a nil first argument.
func harmOfCall(call *calls.Call) (ssa.Value, Harm) {
	switch {
	case call.Func == nil || len(call.Args) == 0:
	case known.NeedsReceiver(call.Func):
		return call.Args[0].Value, Dereferenced
	case known.WritesToMap(call.Func) && jsonmodel.KindOf(call.Args[0].Value.Type()) == jsonmodel.Map:
		return call.Args[0].Value, WrittenTo
	}
	return nil, 0
}

func (f *frame) checkUse(instr ssa.Instruction) {
	operand, harm := harmOf(instr)
	if call, ok := instr.(*ssa.Call); ok {
		if operand, harm = harmOfCall(f.tracer.Call(call)); operand == nil {
			operand, harm = f.reflectedOn(f.tracer.Call(call)), Reflected
		}
	}
	switch operand.(type) {
	case nil, *ssa.Alloc, *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Global, *ssa.FreeVar, *ssa.MakeMap:
		return
	}
	q := trace.Query{At: instr, Value: operand}
	if f.noteHarmful(q); !f.couldBeDecoded(operand) {
		return
	}
	used := use{Harm: harm}
	if field, ok := ssaquery.FieldRead(operand); ok && field.Var().Embedded() {
		used.Embedded = field.Var().Name()
	}
	if pos := usePos(instr); !f.isGenerated(pos) {
		used.at = pos
	}
	f.traceUse(q, used)
}

// usePos finds a position for an instruction that the source leaves implicit.
func usePos(instr ssa.Instruction) token.Pos {
	for _, next := range instr.Block().Instrs[slices.Index(instr.Block().Instrs, instr):] {
		if next.Pos().IsValid() {
			return next.Pos()
		}
	}
	return instr.Parent().Pos()
}

// couldBeDecoded spares the search the many values, such as connections and
// requests, that no decoder makes.
func (f *frame) couldBeDecoded(v ssa.Value) bool {
	switch t := jsonmodel.Underlying(v.Type()).(type) {
	case *types.Interface:
		return t.Empty()
	case *types.Pointer:
		named, isNamed := types.Unalias(t.Elem()).(*types.Named)
		if !isNamed || jsonmodel.KindOf(named) != jsonmodel.Struct || jsonmodel.CustomDecoding(named) {
			return true
		}
		return !known.IsStandard(named.Obj().Pkg(), f.pass.Pkg) && len(jsonmodel.Codec{}.Members(named)) > 0
	}
	return true
}

func (f *frame) traceUse(q trace.Query, used use) {
	if f.recovers || q.Within == "" && !f.firstUse(q, used.Harm) {
		return
	}
	q.Goal = trace.FindDecoded
	for _, origin := range f.tracer.Trace(q) {
		switch {
		case origin.IsInput() && f.isState(origin):
			f.addSink(f.fn, origin, access.TypeAt(q.Value.Type(), q.Path), harm{Use: new(used)})
		case origin.IsInput():
			used.Precondition = preconditionOf(origin)
			list := f.contract.Uses
			if !slices.ContainsFunc(list, func(other use) bool { return other.samePlace(used.Precondition) }) && f.hasRoom(len(list)) {
				f.contract.Uses = append(f.contract.Uses, used)
			}
		default:
			f.foundUsed(origin, access.TypeAt(q.Value.Type(), q.Path), used)
		}
	}
}

// foundUsed records a decoded nil, of type t, that is used, or leaves it to linking if that has yet to say whether one is.
func (f *frame) foundUsed(origin trace.Origin, t types.Type, used use) {
	switch {
	case origin.End != nil || origin.Decoded.If != 0 && !origin.Decoded.Open:
		f.addSink(f.fn, origin, t, harm{Use: &used})
	case !origin.Decoded.Open && used.at.IsValid() && used.Harm.strikes(origin.Decoded.Kind):
		f.addDeref(origin.Decoded, used)
	}
}

// firstUse reports whether a place may hold a decoded value, and no use of it
// that has been traced already comes before this one on every path.
func (f *frame) firstUse(q trace.Query, harm Harm) bool {
	place := f.tracer.Ref(q.Value, q.Path).Direct
	switch root := place.Root.(type) {
	case *ssa.Const, *ssa.Function, *ssa.MakeClosure:
		return false
	case *ssa.Global:
		if !f.tracer.IsUsers(root.Pkg.Pkg) && !f.tracer.MayDecode(f.fn) {
			return false
		}
	case *ssa.Call:
		if call := f.tracer.Call(root); !call.Seen() && !call.MayPassOn() && place.Path == "" {
			return false
		}
	}
	key := checkedUse{place, harm}
	if slices.ContainsFunc(f.checked[key], func(earlier ssa.Instruction) bool { return earlier.Block().Dominates(q.At.Block()) }) {
		return false
	}
	// A callee's use may depend on its other arguments, so it rules out no later one.
	if len(q.Needs) == 0 {
		if f.checked == nil {
			f.checked = map[checkedUse][]ssa.Instruction{}
		}
		f.checked[key] = append(f.checked[key], q.At)
	}
	return true
}

// checkMethodsAfterDecode follows a helper that decodes into its argument and
// then calls a method on it, which only this caller can name.
func (f *frame) checkMethodsAfterDecode(call *calls.Call, h handoff, q trace.Query, t types.Type) {
	methods := f.tracer.ChecksAfterDecode(call, trace.Exit{Index: h.Slot, Path: h.Path}).Methods
	if call.Func != nil {
		if method, ok := known.MethodAfterDecode(call.Func); ok {
			methods = []string{method}
		}
	}
	f.checkMethod(call, methods, calls.Arg{Value: q.Value, Path: q.Path}, t, "")
}

// checkMethodsOnResult does the same for a helper that returns the value of type t that it decodes.
func (f *frame) checkMethodsOnResult(call *calls.Call, t types.Type) {
	result := calls.Arg{Value: call.Instr.Value()}
	results := call.Instr.Common().Signature().Results()
	if call.Instr.Value() == nil || results.Len() == 0 {
		return
	}
	if results.Len() > 1 {
		result.Path = access.Result(0)
	}
	switch first := results.At(0).Type(); {
	case !types.Identical(first, t) && !types.Identical(jsonmodel.Deref(first), t):
	case jsonmodel.KindOf(first) != jsonmodel.Pointer:
		f.checkMethod(call, f.tracer.ChecksAfterDecode(call, trace.Exit{Result: true}).Methods, result, types.NewPointer(t), access.Deref)
	case types.Identical(first, t):
		f.checkMethod(call, f.tracer.ChecksAfterDecode(call, trace.Exit{Result: true}).Methods, result, t, "")
	default:
		f.checkMethod(call, f.tracer.ChecksAfterDecode(call, trace.Exit{Result: true, Path: access.Deref}).Methods, result, first, "")
	}
}

// checkMethod traces the uses that the first method to run makes of its
// receiver, of type t. The holder is the receiver's part at path held.
func (f *frame) checkMethod(call *calls.Call, latestFirst []string, holder calls.Arg, t types.Type, held access.Path) {
	if len(latestFirst) == 0 {
		return
	}
	name := latestFirst[len(latestFirst)-1]
	method := f.tracer.MethodCall(call, calls.Arg{}, t, name)
	if method == nil {
		return
	}
	for _, used := range f.contractOfCallee(method).Uses {
		if path, ok := (method.Args[0].Path + used.Path).Cut(held); ok && used.Slot == 0 {
			q := trace.Query{At: call.Instr, Within: name, Value: holder.Value, Path: holder.Path + path, Sanitizers: used.Sanitizers}
			f.traceUse(q, used.within(method))
		}
	}
}
