// Package trace answers one question: where can the value in this place, at
// this instruction, have come from? It walks backwards through the function,
// keeps what each branch on the way says, and gives up on a path as soon as
// that path is impossible, guarded, or passes through code that it cannot see.
package trace

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// How much a walk remembers of the branches that it has passed.
const (
	maxConditions = 24
	maxNeeds      = 8
	maxVisits     = 3 // paths, with different conditions, on which one block is entered
)

// A Tracer answers questions about one package. It is not safe for concurrent use.
type Tracer struct {
	*effects.Analysis

	Peers *peer.Analysis
	// Settle, unless nil, completes a decoded nil before it leaves the package.
	Settle func(*Decoded)

	// dialect is that of a decoder whose table row names none.
	dialect  jsonmodel.Dialect
	imported func(*types.Func) *Summary

	conditions    map[condition]*condition
	meanings      map[ssa.Value][]meaning
	deadEnds      map[deadEnd]bool
	indexes       map[*ssa.Function][][]mention
	worthAsking   map[types.Type][]probe
	literals      map[*ssa.Const]string
	outputs       map[question][]Origin
	decodes       map[*ssa.Function]bool
	globalEffects map[*ssa.Global][]globalEffect
	growth        map[types.Object]growth
	tables        map[*ssa.Global]bool
	keptEmpty     *typeutil.Map
	probed        typeutil.Map // to probed
	prober        jsonmodel.Walker
	longLived     map[types.Type]bool
	summaries     map[*ssa.Function]Summary
	// exported places the nils that have been made portable, by ID.
	exported map[string]Where
	depth    int
	spare    []*scratch
}

// New returns a Tracer that asks imported about the package's imported callees.
func New(analysis *effects.Analysis, peers *peer.Analysis, dialect jsonmodel.Dialect, imported func(*types.Func) *Summary) *Tracer {
	return &Tracer{
		Analysis: analysis, Peers: peers, dialect: dialect, imported: imported,
		conditions: map[condition]*condition{}, outputs: map[question][]Origin{}, decodes: map[*ssa.Function]bool{},
		worthAsking: map[types.Type][]probe{}, indexes: map[*ssa.Function][][]mention{},
		deadEnds: map[deadEnd]bool{}, longLived: map[types.Type]bool{}, meanings: map[ssa.Value][]meaning{}, literals: map[*ssa.Const]string{},
		summaries: map[*ssa.Function]Summary{}, exported: map[string]Where{},
	}
}

// isOverBudget reports whether the walks under way leave no room for one in fn.
func (t *Tracer) isOverBudget(fn *ssa.Function) bool {
	if t.depth >= budget.CallDepth.Size {
		t.Log.Func(fn, budget.CallDepth)
	}
	if len(t.outputs) >= budget.Questions.Size {
		t.Log.Func(fn, budget.Questions)
	}
	return t.depth >= budget.CallDepth.Size || len(t.outputs) >= budget.Questions.Size
}

// A Query asks where the part of Value at Path came from, just before At runs.
type Query struct {
	Goal  Goal
	At    ssa.Instruction
	Value ssa.Value
	Path  access.Path
	// Args and Needs say what else holds there: Needs refer to Args by slot.
	Args  []calls.Arg
	Needs []Need
	// Sanitizers are the checks that the value has yet to pass after At.
	Sanitizers Sanitizers
	// Within names a method that At calls on a value it has decoded. The
	// question is then about the moment at which that method starts.
	Within string
	// After moves the question to just after At.
	After bool

	// copied is where the value is copied into fresh memory after At.
	copied token.Pos
}

// Trace answers a query. At a return, only a successful one is considered.
func (t *Tracer) Trace(q Query) []Origin {
	w := t.newWalk(q.At.Parent(), q.Goal)
	w.sanitizers, w.within, w.start = q.Sanitizers, q.Within, q.At
	start := before(q.At)
	if q.Within != "" || q.After {
		start.index++
	}
	cur := cursor{copied: q.copied}
	ret, returns := q.At.(*ssa.Return)
	if (!returns || w.assumeSuccess(&cur, ret, q.Value)) && w.assumeNeeds(&cur, q.Args, q.Needs) && w.move(&cur, q.Value, q.Path, q.At) {
		w.push(start, cur)
	}
	return w.finish()
}
