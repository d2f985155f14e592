package staletarget

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A graph is one function's control flow with the events on one target. Its
// paths end where the watched part of the target is reset or made anew.
type graph struct {
	fn     *ssa.Function
	events map[*ssa.BasicBlock][]*event
	resets map[*event]bool
	// made is the block that makes the variable; nil if the function is given it.
	made *ssa.BasicBlock
	// closed are the jumps that no path takes.
	closed map[jump]bool
	// again joins the function's returns to its entry.
	again  bool
	budget *int
}

type jump struct{ from, to *ssa.BasicBlock }

type direction bool

const (
	forward  direction = true
	backward direction = false
)

// A region is what a walk reached.
type region struct {
	events map[*event]bool
	blocks map[*ssa.BasicBlock]bool
	// entry says that a backward walk got to where the variable comes from.
	entry bool
}

func (c *checker) newGraph(t *target, p part) *graph {
	g := &graph{
		fn: t.fn, events: map[*ssa.BasicBlock][]*event{}, resets: map[*event]bool{},
		closed: map[jump]bool{}, budget: &c.budget,
	}
	if instr, ok := t.place.root.(ssa.Instruction); ok {
		g.made = instr.Block()
	}
	c.budget -= len(t.events)
	for _, e := range t.events {
		block := e.at.Block()
		g.events[block] = append(g.events[block], e)
		switch {
		case e.action == decode:
			g.closeFailure(e.at)
		case p.resetBy(e):
			g.resets[e] = true
			g.closeBypass(block)
		}
	}
	return g
}

// closeFailure removes the edge taken when the call fails: trying again after
// an error is no reuse of a record.
func (g *graph) closeFailure(call ssa.Instruction) {
	g.closeIfError(call.Block())
	for _, result := range append(usersOf(call), call) {
		if _, extract := result.(*ssa.Extract); extract || result == call {
			for _, test := range usersOf(result) {
				if _, compares := test.(*ssa.BinOp); compares {
					g.closeIfError(test.Block())
				}
			}
		}
	}
}

func (g *graph) closeIfError(block *ssa.BasicBlock) {
	branch, ok := block.Instrs[len(block.Instrs)-1].(*ssa.If)
	if !ok {
		return
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok || !jsonmodel.ImplementsError(test.X.Type()) {
		return
	}
	if _, isNil := test.Y.(*ssa.Const); isNil {
		failure := block.Succs[0]
		if test.Op == token.EQL {
			failure = block.Succs[1]
		}
		g.closed[jump{block, failure}] = true
	}
}

// closeBypass takes `if needed { reset }` for a reset on both branches.
func (g *graph) closeBypass(reset *ssa.BasicBlock) {
	if len(reset.Preds) == 1 && len(reset.Succs) == 1 && reset.Comment == "if.then" {
		g.closed[jump{reset.Preds[0], reset.Succs[0]}] = true
	}
}

// walk collects what can run after, or before, the event with no reset in
// between. It records the events for which stop is true and goes no further.
func (g *graph) walk(from *event, dir direction, stop func(*event) bool) region {
	r := region{events: map[*event]bool{}, blocks: map[*ssa.BasicBlock]bool{}}
	var pending []*ssa.BasicBlock
	cross := func(block *ssa.BasicBlock, events []*event) {
		*g.budget -= 1 + len(events)
		for _, e := range events {
			if g.resets[e] {
				return
			}
			r.events[e] = true
			if stop != nil && stop(e) {
				return
			}
		}
		if dir == backward && (block == g.made || block.Index == 0) {
			r.entry = true
		}
		for _, next := range g.neighbours(block, dir) {
			if !r.blocks[next] {
				r.blocks[next] = true
				pending = append(pending, next)
			}
		}
	}
	first := g.ordered(from.at.Block(), dir)
	cross(from.at.Block(), first[slices.Index(first, from)+1:])
	for len(pending) > 0 {
		block := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		cross(block, g.ordered(block, dir))
	}
	return r
}

func (g *graph) ordered(block *ssa.BasicBlock, dir direction) []*event {
	if dir == forward {
		return g.events[block]
	}
	events := slices.Clone(g.events[block])
	slices.Reverse(events)
	return events
}

func (g *graph) neighbours(block *ssa.BasicBlock, dir direction) []*ssa.BasicBlock {
	var next []*ssa.BasicBlock
	if dir == forward {
		for _, to := range block.Succs {
			if to != g.made && !g.closed[jump{block, to}] {
				next = append(next, to)
			}
		}
		if g.again && returns(block) {
			next = append(next, g.fn.Blocks[0])
		}
		return next
	}
	if block == g.made {
		return nil
	}
	for _, from := range block.Preds {
		if !g.closed[jump{from, block}] {
			next = append(next, from)
		}
	}
	if g.again && block.Index == 0 {
		for _, from := range g.fn.Blocks {
			if returns(from) {
				next = append(next, from)
			}
		}
	}
	return next
}

// returns reports whether the block ends the function so that it may be called
// again. The body of a range over a function returns false to leave the loop.
func returns(block *ssa.BasicBlock) bool {
	ret, ok := block.Instrs[len(block.Instrs)-1].(*ssa.Return)
	if ok && isLoopBody(block.Parent()) && len(ret.Results) == 1 {
		result, isConst := ret.Results[0].(*ssa.Const)
		return !isConst || !ssaquery.IsZero(result)
	}
	return ok
}

func isLoopBody(fn *ssa.Function) bool { return fn.Synthetic == "range-over-func yield" }
