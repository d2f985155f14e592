package flow

import (
	"go/constant"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"golang.org/x/tools/go/ssa"
)

// appliesDefaults reports whether a call fills in default tags, or reads one through reflection.
func appliesDefaults(call *calls.Call) bool {
	if call.Func == nil {
		return false
	}
	if known.Reflects(call.Func) && len(call.Args) == 2 {
		key, ok := call.Args[1].Value.(*ssa.Const)
		return ok && key.Value != nil && key.Value.Kind() == constant.String && constant.StringVal(key.Value) == "default"
	}
	return known.AppliesDefaults(call.Func)
}

// noteDefaults records the values that a call may leave with their default tags applied.
func (f *frame) noteDefaults(call *calls.Call) {
	if !appliesDefaults(call) && !slices.ContainsFunc(f.tracer.Callees(call), func(callee *calls.Call) bool { return f.contractOfCallee(callee).Defaults }) {
		return
	}
	f.contract.Defaults = true
	for _, arg := range append(slices.Clip(call.Args), calls.Arg{Value: call.Instr.Value()}) {
		if arg.Value != nil && arg.Value != (*ssa.Call)(nil) {
			f.defaulted = append(f.defaulted, defaulted{f.tracer.Ref(access.Unbox(arg.Value), "").Source.Root, call.Instr})
		}
	}
}

// A defaulted is a value whose default tags a call applies.
type defaulted struct {
	root ssa.Value
	by   ssa.Instruction
}

// hasDefaults reports whether the tags of a decoder's target are applied on every path to it.
func (f *frame) hasDefaults(target trace.Query) bool {
	root := f.tracer.Ref(access.Unbox(target.Value), "").Source.Root
	if variable, ok := root.(*ssa.Alloc); ok && ssaquery.OnlyStored(variable) != nil {
		if made, ok := f.tracer.Root(ssaquery.OnlyStored(variable)).(*ssa.Call); ok && f.hasDefaults(trace.Query{At: target.At, Value: made}) {
			return true
		}
	}
	return slices.ContainsFunc(f.defaulted, func(d defaulted) bool { return d.root == root && d.by.Block().Dominates(target.At.Block()) })
}
