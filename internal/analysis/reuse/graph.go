package reuse

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A graph is one function's control flow with the events on one target. Its
// paths end where the watched part of the target is reset or made anew.
type graph struct {
	fn     *ssa.Function
	events map[*ssa.BasicBlock][]*effects.Event
	resets map[*effects.Event]bool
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
	events map[*effects.Event]bool
	blocks map[*ssa.BasicBlock]bool
	// entry says that a backward walk got to where the variable comes from.
	entry bool
}

func newGraph(t *Target, isReset func(*effects.Event) bool) *graph {
	f := t.finder
	g := &graph{
		fn: t.Func.body, events: map[*ssa.BasicBlock][]*effects.Event{}, resets: map[*effects.Event]bool{},
		closed: map[jump]bool{}, budget: &f.budget,
	}
	if instr, ok := t.place.Root.(ssa.Instruction); ok {
		g.made = instr.Block()
	}
	f.budget -= len(t.events)
	for _, e := range t.events {
		block := e.At.Block()
		g.events[block] = append(g.events[block], e)
		switch {
		case e.IsDecode():
			g.closeFailure(e.At)
		case isReset(e):
			g.resets[e] = true
			if bypass, ok := f.bypassOf(e.At); ok {
				g.closed[bypass] = true
			}
		}
	}
	return g
}

// closeFailure removes the edge taken when the call fails: trying again after
// an error is no reuse of a record.
func (g *graph) closeFailure(call ssa.Instruction) {
	g.closeIfError(call.Block())
	users := usersOf(call)
	for _, user := range usersOf(call) {
		if result, ok := user.(*ssa.Extract); ok {
			users = slices.Concat(users, ssaquery.Users(result))
		}
	}
	for _, user := range users {
		if _, compares := user.(*ssa.BinOp); compares {
			g.closeIfError(user.Block())
		}
	}
}

func (g *graph) closeIfError(block *ssa.BasicBlock) {
	test := ssaquery.ComparisonOf(block)
	if test == nil || ssaquery.NilTested(test) == nil || !jsonmodel.ImplementsError(test.X.Type()) {
		return
	}
	failure := block.Succs[0]
	if test.Op == token.EQL {
		failure = block.Succs[1]
	}
	g.closed[jump{block, failure}] = true
}

// bypassOf returns the jump past `if needed { reset }`, which counts as a reset on
// both branches. Only the syntax tells that from `if skip { continue }; reset`.
func (f *finder) bypassOf(reset ssa.Instruction) (jump, bool) {
	block := reset.Block()
	if len(block.Preds) != 1 || len(block.Succs) != 1 || !slices.Contains(block.Preds[0].Succs, block.Succs[0]) {
		return jump{}, false
	}
	for _, node := range f.flow.Enclosing(reset.Pos()) {
		if branch, ok := node.(*ast.IfStmt); ok {
			return jump{block.Preds[0], block.Succs[0]}, opens(branch.Body, reset.Pos())
		}
	}
	return jump{}, false
}

// opens reports whether pos lies in a body before any statement that branches.
func opens(body *ast.BlockStmt, pos token.Pos) bool {
	for _, stmt := range body.List {
		switch stmt.(type) {
		case *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			return false
		}
		if astquery.Within(stmt, pos) {
			return true
		}
	}
	return false
}

// walk collects what can run after, or before, the event with no reset in
// between. It records the events for which stop is true and goes no further.
func (g *graph) walk(from *effects.Event, dir direction, stop func(*effects.Event) bool) region {
	r := region{events: map[*effects.Event]bool{}, blocks: map[*ssa.BasicBlock]bool{}}
	var pending []*ssa.BasicBlock
	cross := func(block *ssa.BasicBlock, events []*effects.Event) {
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
	first := g.ordered(from.At.Block(), dir)
	cross(from.At.Block(), first[slices.Index(first, from)+1:])
	for len(pending) > 0 {
		block := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		cross(block, g.ordered(block, dir))
	}
	return r
}

func (g *graph) ordered(block *ssa.BasicBlock, dir direction) []*effects.Event {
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
	ret := ssaquery.ReturnOf(block)
	if ret != nil && ssaquery.IsLoopBody(block.Parent()) && len(ret.Results) == 1 {
		return !ssaquery.IsZero(ret.Results[0])
	}
	return ret != nil
}
