// Package effects says what an instruction or a function may do to a place:
// test it, let it escape, or write to it. A History adds reads and decodes, and
// puts them all in order.
package effects

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
)

// A Summary stands in for a function's body in other packages.
type Summary struct {
	Exits   bool
	Scans   bool
	Effects []Effect
}

// An Analysis answers questions about one package. It is not safe for concurrent use.
type Analysis struct {
	*calls.Graph

	// Log records the functions and types that pass a budget.
	Log budget.Log

	imported    func(*types.Func) *Summary
	effects     map[*ssa.Function][]Effect
	changes     map[*ssa.BasicBlock][]change
	exits       map[*ssa.Function]bool
	reflections map[*ssa.Function]reflection
	spent       map[*ssa.Function]int
}

// New returns an Analysis that asks imported about the graph's imported callees.
func New(graph *calls.Graph, imported func(*types.Func) *Summary) *Analysis {
	return &Analysis{
		Graph: graph, imported: imported, effects: map[*ssa.Function][]Effect{}, exits: map[*ssa.Function]bool{},
		reflections: map[*ssa.Function]reflection{}, spent: map[*ssa.Function]int{}, changes: map[*ssa.BasicBlock][]change{},
	}
}

// Summarise describes fn.
func (a *Analysis) Summarise(fn *ssa.Function) Summary {
	return Summary{Exits: a.neverReturns(fn), Scans: a.ScansRows(&calls.Call{Local: fn}), Effects: a.Of(fn)}
}

// Spend takes steps from a function's budget, and returns what is left.
func (a *Analysis) Spend(fn *ssa.Function, steps int) int {
	a.spent[fn] += steps
	left := budget.FunctionSteps.Size - a.spent[fn]
	if left <= 0 {
		a.Log.Func(fn, budget.FunctionSteps)
	}
	return left
}
