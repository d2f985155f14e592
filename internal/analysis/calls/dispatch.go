package calls

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// maxImplementations bounds the callees that a call through an interface is followed into.
const maxImplementations = 4

// Callees returns the call itself or, for a call through an interface, the
// calls of the methods that this package makes values of that interface from.
func (g *Graph) Callees(call *Call) []*Call {
	if !call.Dynamic || len(call.Codecs) > 0 {
		return []*Call{call}
	}
	if g.IsSummarised(call.Func) {
		summarised := *call
		summarised.Imported = true
		return []*Call{&summarised}
	}
	var callees []*Call
	for _, implementation := range g.Implementations(call.Args[0].Value.Type()) {
		if callee := g.MethodCall(call, call.Args[0], implementation, call.Func.Name()); callee != nil {
			callees = append(callees, callee)
		}
	}
	return callees
}

// Implementations lists the types that this package converts to an interface.
func (g *Graph) Implementations(iface types.Type) []types.Type {
	if list := g.boxed[types.Unalias(iface)]; len(list) <= maxImplementations {
		return list
	}
	return nil
}

// Handed returns the call that others will make of a closure, or nil if only
// this function calls it.
func (g *Graph) Handed(closure *ssa.MakeClosure) *Call {
	fn, ok := closure.Fn.(*ssa.Function)
	handed := slices.ContainsFunc(ssaquery.Users(closure), func(user ssa.Instruction) bool {
		call, isCall := user.(ssa.CallInstruction)
		return !isCall || call.Common().Value != closure
	})
	if !ok || !handed {
		return nil
	}
	if fn.Parent() == nil {
		return &Call{Args: ArgsOf(closure.Bindings)}
	}
	return &Call{Local: fn, Args: append(make([]Arg, len(fn.Params)), ArgsOf(closure.Bindings)...)}
}

// maxHandlers bounds the functions that a call of a handler is followed into.
const maxHandlers = 64

// Handlers returns the calls that a call of a function value may be, if the
// function returns a value of any type. An adapter that encodes such a result
// serves every function of that shape which the package hands around.
func (g *Graph) Handlers(call *Call) []*Call {
	sig := call.Instr.Common().Signature()
	if sig.Results().Len() == 0 || !types.IsInterface(sig.Results().At(0).Type()) || jsonmodel.StandsForError(sig.Results().At(0).Type()) {
		return nil
	}
	var callees []*Call
	for _, fn := range g.Funcs {
		if len(callees) < maxHandlers && g.IsValue(fn) && types.Identical(fn.Signature, sig) {
			bound := make([]Arg, len(fn.Params)-len(call.Args))
			args := slices.Concat(bound, call.Args, make([]Arg, len(fn.FreeVars)))
			callees = append(callees, &Call{Instr: call.Instr, Local: fn, Args: args})
		}
	}
	return callees
}
