package effects

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// ScansRows reports whether a callee fills a slice that it is pointed to only
// by appending a query's rows, so that a nil one stays nil when there are none.
func (a *Analysis) ScansRows(call *calls.Call) bool {
	switch {
	case call.Imported:
		return a.imported(call.Func).Scans
	case call.Local != nil:
		return a.reflectionIn(call.Local) == appends
	}
	return call.ScansRows()
}

// A reflection is what a function does to slices whose type it does not know.
type reflection uint8

const (
	appends reflection = 1 << iota
	makes
)

func (a *Analysis) reflectionIn(fn *ssa.Function) reflection {
	found, ok := a.reflections[fn]
	if ok || !takesAny(fn) {
		return found
	}
	a.reflections[fn] = 0 // what a recursive call sees
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			if instr, ok := instr.(*ssa.Call); ok {
				found |= a.reflectionOf(a.Call(instr))
			}
		}
	}
	a.reflections[fn] = found
	return found
}

func (a *Analysis) reflectionOf(call *calls.Call) reflection {
	switch {
	case call.Local != nil:
		return a.reflectionIn(call.Local)
	case call.Func != nil && known.Reflects(call.Func):
		switch call.Func.Name() {
		case "Append":
			return appends
		case "MakeSlice":
			return makes
		}
	case a.ScansRows(call):
		return appends
	}
	return 0
}

// takesAny reports whether fn has a parameter that can hold a value of any type.
func takesAny(fn *ssa.Function) bool {
	return slices.ContainsFunc(fn.Params, func(param *ssa.Parameter) bool {
		return access.Opaque(param.Type()) || jsonmodel.IsNamed(param.Type(), "reflect", "Value")
	})
}
