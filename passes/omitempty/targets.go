package omitempty

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// targetFields finds the fields that seem only to be decoded, by code that is
// out of sight: they enter an empty interface behind a pointer to a blank value,
// or stand in a table of types, and enter one in no other way.
func targetFields(p *rule.Pass) map[*types.Var]bool {
	registered := p.Index().Registered()
	blank := slices.Clone(registered)
	var filled []types.Type
	for _, fn := range p.Flow.Funcs() {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				boxed, ok := instr.(*ssa.MakeInterface)
				if !ok {
					continue
				}
				if iface, ok := boxed.Type().Underlying().(*types.Interface); !ok || !iface.Empty() {
					continue
				}
				if alloc, ok := boxed.X.(*ssa.Alloc); ok && !isWritten(alloc) {
					blank = append(blank, alloc.Type())
				} else if _, zero := boxed.X.(*ssa.Const); !zero || !slices.Contains(registered, boxed.X.Type()) {
					filled = append(filled, boxed.X.Type())
				}
			}
		}
	}
	targets := map[*types.Var]bool{}
	mark := func(roots []types.Type, opaque func(types.Type) bool, target bool) {
		walker := jsonmodel.Walker{Opaque: opaque}
		for _, root := range roots {
			walker.Walk(root, func(path jsonmodel.Path) bool {
				targets[path.Last().Var.Origin()] = target
				return true
			})
		}
	}
	mark(blank, jsonmodel.CustomDecoding, true)
	mark(filled, jsonmodel.CustomEncoding, false)
	return targets
}

// isWritten reports whether the function may store something other than a zero value at addr.
func isWritten(addr ssa.Value) bool {
	for _, use := range *addr.Referrers() {
		switch use := use.(type) {
		case *ssa.Store:
			if zero, ok := use.Val.(*ssa.Const); use.Addr == addr && (!ok || zero.Value != nil) {
				return true
			}
		case *ssa.FieldAddr:
			if isWritten(use) {
				return true
			}
		case *ssa.IndexAddr:
			if isWritten(use) {
				return true
			}
		case *ssa.Call:
			// A function that returns nothing is called to change it.
			if results := use.Call.Signature().Results(); results.Len() == 0 {
				return true
			}
		}
	}
	return false
}
