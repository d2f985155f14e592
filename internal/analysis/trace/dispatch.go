package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
)

// maxImplementations bounds the callees that a call through an interface is followed into.
const maxImplementations = 4

// Callees returns the call itself or, for a call through an interface, the
// calls of the methods that this package makes values of that interface from.
func (t *Tracer) Callees(call *Call) []*Call {
	if !call.dynamic || len(call.Codecs) > 0 {
		return []*Call{call}
	}
	if summary := t.config.Imported(call.Func); summary != nil {
		summarised := *call
		summarised.Summary = summary
		return []*Call{&summarised}
	}
	var callees []*Call
	for _, implementation := range t.Implementations(call.Args[0].Value.Type()) {
		if callee := t.MethodCall(call, call.Args[0], implementation, call.Func.Name()); callee != nil {
			callees = append(callees, callee)
		}
	}
	return callees
}

// Implementations lists the types that this package converts to an interface.
func (t *Tracer) Implementations(iface types.Type) []types.Type {
	if list := t.boxed[types.Unalias(iface)]; len(list) <= maxImplementations {
		return list
	}
	return nil
}

// Handed returns the call that others will make of a closure, or nil if only
// this function calls it.
func (t *Tracer) Handed(closure *ssa.MakeClosure) *Call {
	fn, ok := closure.Fn.(*ssa.Function)
	handed := slices.ContainsFunc(*closure.Referrers(), func(user ssa.Instruction) bool {
		call, isCall := user.(ssa.CallInstruction)
		return !isCall || call.Common().Value != closure
	})
	if !ok || !handed {
		return nil
	}
	if fn.Parent() == nil {
		return &Call{Args: argsOf(closure.Bindings)}
	}
	return &Call{Local: fn, Args: append(make([]Arg, len(fn.Params)), argsOf(closure.Bindings)...)}
}

// RunsAtOnce returns the call that a closure is made as an argument of, provided
// that nothing it captures changes afterwards: it sees the values as they are here.
func (t *Tracer) RunsAtOnce(closure *ssa.MakeClosure) *Call {
	users := *closure.Referrers()
	if len(users) != 1 {
		return nil
	}
	user := users[0]
	if conversion, ok := user.(*ssa.ChangeType); ok && len(*conversion.Referrers()) == 1 {
		user = (*conversion.Referrers())[0]
	}
	taker, isCall := user.(*ssa.Call)
	if !isCall || slices.ContainsFunc(closure.Bindings, func(captured ssa.Value) bool {
		return t.changedAfter(closure, nil, t.places.Ref(captured, access.Deref))
	}) {
		return nil
	}
	return t.Call(taker)
}

// maxHandlers bounds the functions that a call of a handler is followed into.
const maxHandlers = 64

// handlers returns the calls that a call of a function value may be, if the
// function returns a value of any type. An adapter that encodes such a result
// serves every function of that shape which the package hands around.
func (t *Tracer) handlers(call *Call) []*Call {
	sig := call.Instr.Common().Signature()
	if sig.Results().Len() == 0 || !types.IsInterface(sig.Results().At(0).Type()) || isError(sig.Results().At(0).Type()) {
		return nil
	}
	var callees []*Call
	for _, fn := range t.config.Funcs {
		if len(callees) < maxHandlers && t.IsValue(fn) && types.Identical(fn.Signature, sig) {
			bound := make([]Arg, len(fn.Params)-len(call.Args))
			args := slices.Concat(bound, call.Args, make([]Arg, len(fn.FreeVars)))
			callees = append(callees, &Call{Instr: call.Instr, Local: fn, Args: args})
		}
	}
	return callees
}
