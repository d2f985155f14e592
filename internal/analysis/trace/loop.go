package trace

import (
	"go/constant"
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// assumeFirstTrip adds what follows if a loop is left before its body has run
// once: the walk is at the loop's test, and edge leads to the code before it.
func (w *walk) assumeFirstTrip(cur *cursor, at point, edge int) bool {
	branch, ok := at.block.Instrs[len(at.block.Instrs)-1].(*ssa.If)
	if !ok || at.from != at.block.Succs[1] {
		return true
	}
	cur.explaining = !w.wary && !w.ignoresAliases && cur.when == "" && w.fills(at.block, cur)
	defer func() { cur.explaining = false }()
	switch cond := branch.Cond.(type) {
	case *ssa.Extract:
		if next, ok := cond.Tuple.(*ssa.Next); ok {
			if loop, ok := next.Iter.(*ssa.Range); ok {
				return w.assume(cur, loop.X, "", isEmpty(true))
			}
		}
	case *ssa.BinOp:
		if startsBatch(cond.X, at.block, edge) {
			return false
		}
		if first := firstValue(cond.X, at.block, edge); first != nil {
			possible, understood := w.assumeComparison(cur, first, negations[cond.Op], cond.Y)
			return possible || !understood
		}
	}
	return true
}

// startsBatch recognises the counter in "for j := i; …" inside a loop over i: each batch has an element.
func startsBatch(counter ssa.Value, header *ssa.BasicBlock, edge int) bool {
	inner, ok := counter.(*ssa.Phi)
	if !ok || inner.Block() != header {
		return false
	}
	outer, ok := inner.Edges[edge].(*ssa.Phi)
	if !ok || !ssaquery.IsLoopHeader(outer.Block()) {
		return false
	}
	bounded := ssaquery.ComparisonOf(outer.Block())
	return bounded != nil && bounded.X == outer && outer.Block().Succs[0].Dominates(header)
}

// fills reports whether the loop that header starts may change the value sought.
func (w *walk) fills(header *ssa.BasicBlock, cur *cursor) bool {
	if cur.root == nil {
		return false
	}
	if phi, ok := cur.root.(*ssa.Phi); ok && phi.Block() == header {
		return true
	}
	if !cur.path.Indirect() {
		return false
	}
	for block := range ssaquery.Dominated(header.Succs[0]) {
		if w.Spend(w.fn, 1); w.BlockMayChange(block, cur.ref) {
			return true
		}
	}
	return false
}

// firstValue returns the constant that a loop's counter starts as, or nil.
func firstValue(counter ssa.Value, header *ssa.BasicBlock, edge int) *ssa.Const {
	switch counter := counter.(type) {
	case *ssa.Phi:
		if counter.Block() == header {
			if first, ok := counter.Edges[edge].(*ssa.Const); ok && first.Value != nil {
				return first
			}
		}
	case *ssa.BinOp:
		first := firstValue(counter.X, header, edge)
		if step, ok := counter.Y.(*ssa.Const); ok && first != nil && step.Value != nil && counter.Op == token.ADD {
			return ssa.NewConst(constant.BinaryOp(first.Value, token.ADD, step.Value), first.Type())
		}
	}
	return nil
}

// maxDescents bounds the trips round a loop that goes down a tree, as in node = node[key]. The paths double with each.
const maxDescents = 5

// goesRound notes a trip round a loop, and reports whether the path goes on.
func (cur *cursor) goesRound() bool {
	if steps := cur.path.Len(); steps > cur.looped {
		cur.descents, cur.looped = cur.descents+1, steps
	}
	return cur.descents <= maxDescents
}
