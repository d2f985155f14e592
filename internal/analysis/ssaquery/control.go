package ssaquery

import (
	"go/ast"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Instructions yields a function's instructions, block by block.
func Instructions(fn *ssa.Function) iter.Seq[ssa.Instruction] {
	return func(yield func(ssa.Instruction) bool) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				if !yield(instr) {
					return
				}
			}
		}
	}
}

// All yields those of a function's instructions that are of type I.
func All[I ssa.Instruction](fn *ssa.Function) iter.Seq[I] {
	return func(yield func(I) bool) {
		for instr := range Instructions(fn) {
			if found, ok := instr.(I); ok && !yield(found) {
				return
			}
		}
	}
}

// Index returns the place of an instruction in its block.
func Index(instr ssa.Instruction) int { return slices.Index(instr.Block().Instrs, instr) }

// BranchOf returns the branch that ends a block, or nil.
func BranchOf(block *ssa.BasicBlock) *ssa.If {
	branch, _ := block.Instrs[len(block.Instrs)-1].(*ssa.If)
	return branch
}

// ComparisonOf returns the comparison on which a block branches, or nil.
func ComparisonOf(block *ssa.BasicBlock) *ssa.BinOp {
	if branch := BranchOf(block); branch != nil {
		comparison, _ := branch.Cond.(*ssa.BinOp)
		return comparison
	}
	return nil
}

// ReturnOf returns the return that ends a block, or nil.
func ReturnOf(block *ssa.BasicBlock) *ssa.Return {
	ret, _ := block.Instrs[len(block.Instrs)-1].(*ssa.Return)
	return ret
}

// Returns lists a function's returns, but for the one after a recovered panic.
func Returns(fn *ssa.Function) []*ssa.Return {
	var returns []*ssa.Return
	for _, block := range fn.Blocks {
		if ret := ReturnOf(block); ret != nil && block != fn.Recover {
			returns = append(returns, ret)
		}
	}
	return returns
}

// AsWritten returns the value that a return statement names for one of its
// results. In a function that defers, that passes through a variable.
func AsWritten(result ssa.Value, ret *ssa.Return) ssa.Value {
	if variable := LoadedFrom(result); variable != nil {
		for _, instr := range slices.Backward(ret.Block().Instrs) {
			if store, ok := instr.(*ssa.Store); ok && store.Addr == variable {
				return store.Val
			}
		}
	}
	return result
}

// Dominated yields a block and those that it dominates.
func Dominated(start *ssa.BasicBlock) iter.Seq[*ssa.BasicBlock] {
	return func(yield func(*ssa.BasicBlock) bool) {
		for pending := []*ssa.BasicBlock{start}; len(pending) > 0; pending = append(pending[1:], pending[0].Dominees()...) {
			if !yield(pending[0]) {
				return
			}
		}
	}
}

// IsOnlyBranchedTo reports whether each edge into the block is a branch's, as with the body of "if a || b".
func IsOnlyBranchedTo(block *ssa.BasicBlock) bool {
	return !slices.ContainsFunc(block.Preds, func(pred *ssa.BasicBlock) bool { return BranchOf(pred) == nil })
}

// IsLoopHeader reports whether a later block jumps back to this one.
func IsLoopHeader(block *ssa.BasicBlock) bool {
	return slices.ContainsFunc(block.Preds, block.Dominates)
}

// ClosureOf returns the instruction that makes a function literal a value, or nil if it captures nothing.
func ClosureOf(fn *ssa.Function) *ssa.MakeClosure {
	for _, user := range Users(fn) {
		if closure, ok := user.(*ssa.MakeClosure); ok {
			return closure
		}
	}
	return nil
}

// IsLoopBody reports whether fn is the body of a range over a function.
func IsLoopBody(fn *ssa.Function) bool {
	_, ok := fn.Syntax().(*ast.RangeStmt)
	return ok
}
