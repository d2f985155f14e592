package ssaquery

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// maxOperands bounds the length of a chain of && and || that is recognised.
const maxOperands = 16

// LaterOperands lists the blocks that go on with the condition on which a block
// branches: the further operands of && and ||, or nested ifs that amount to them.
// Together with the block, they have just two exits.
func LaterOperands(block *ssa.BasicBlock) []*ssa.BasicBlock {
	chain, exits := []*ssa.BasicBlock{block}, slices.Clone(block.Succs)
	complete := 1
	for len(chain) < maxOperands {
		i := slices.IndexFunc(exits, onlyTests)
		if i < 0 {
			break
		}
		operand := exits[i]
		chain, exits = append(chain, operand), slices.Delete(exits, i, i+1)
		for _, next := range operand.Succs {
			if !slices.Contains(exits, next) && (!slices.Contains(chain, next) || IsLoopHeader(next)) {
				exits = append(exits, next)
			}
		}
		if len(exits) == 2 {
			complete = len(chain)
		}
	}
	return chain[1:complete]
}

// onlyTests reports whether a block does no more than work out a condition and branch on it.
func onlyTests(block *ssa.BasicBlock) bool {
	if BranchOf(block) == nil || IsLoopHeader(block) {
		return false
	}
	return !slices.ContainsFunc(block.Instrs[:len(block.Instrs)-1], func(instr ssa.Instruction) bool {
		if store, ok := instr.(*ssa.Store); ok {
			_, isElement := store.Addr.(*ssa.IndexAddr) // of a variadic call's arguments
			return !isElement
		}
		v, ok := instr.(ssa.Value)
		return !ok || len(Users(v)) == 0 || slices.ContainsFunc(Users(v), func(user ssa.Instruction) bool { return user.Block() != block })
	})
}
