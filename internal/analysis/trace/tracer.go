// Package trace answers one question: where can the value in this place, at
// this instruction, have come from? It walks backwards through the function,
// keeps what each branch on the way says, and gives up on a way as soon as
// that way is impossible, guarded, or passes through code that it cannot see.
package trace

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// The budgets. A question that exceeds one has no answer.
const (
	maxWalkSteps     = 100_000   // instructions passed for one question
	maxFunctionSteps = 3_000_000 // instructions of one function passed for all questions
	maxCallDepth     = 10
	maxPathSteps     = 16
	maxOrigins       = 16
	maxClaims        = 24
	maxNeeds         = 8
	maxVisits        = 3 // ways, with different claims, on which one block is entered
)

// A Goal is the kind of origin that a question looks for.
type Goal uint8

// The goals. Each also finds parameters.
const (
	FindZero    Goal = iota // a nil that the program makes
	FindDecoded             // a nil that a decoder leaves
	FindBoxed               // the real type behind an interface or type parameter
)

// Config is the package that a Tracer works on.
type Config struct {
	Pkg    *ssa.Package
	Funcs  []*ssa.Function
	Codecs *known.Codecs
	// Dialect is that of a decoder whose table row names none.
	Dialect jsonmodel.Dialect
	// Imported returns the summary of a function in another of the user's packages, or nil.
	Imported func(*types.Func) *Summary
}

// A Tracer answers questions about one package. It is not safe for concurrent use.
type Tracer struct {
	config Config
	places access.Resolver

	calls            map[ssa.CallInstruction]*Call
	claims           map[claim]*claim
	outputs          map[question][]Origin
	touches          map[*ssa.Function][]Touch
	exits            map[*ssa.Function]bool
	decodes          map[*ssa.Function]bool
	reflections      map[*ssa.Function]reflection
	steps            map[*ssa.Function]int
	globals          map[*ssa.Global]ssa.Value
	boxed            map[types.Type][]types.Type
	globalTouches    map[*ssa.Global][]globalTouch
	asValues, called map[*ssa.Function]bool
	growth           map[types.Object]growth
	depth            int
}

// New returns a Tracer for the package.
func New(config Config) *Tracer {
	t := &Tracer{
		config:      config,
		calls:       map[ssa.CallInstruction]*Call{},
		claims:      map[claim]*claim{},
		outputs:     map[question][]Origin{},
		touches:     map[*ssa.Function][]Touch{},
		exits:       map[*ssa.Function]bool{},
		decodes:     map[*ssa.Function]bool{},
		reflections: map[*ssa.Function]reflection{},
		steps:       map[*ssa.Function]int{},
	}
	t.indexPackage()
	t.indexFuncs()
	return t
}

// A Query asks where the part of Value at Path came from, just before At runs.
type Query struct {
	Goal  Goal
	At    ssa.Instruction
	Value ssa.Value
	Path  access.Path
	// Args and Needs say what else holds there: Needs refer to Args by slot.
	Args  []Arg
	Needs []Need
	// Screens are the checks that the value has yet to pass after At.
	Screens Screens
	// Within names a method that At calls on a value it has decoded. The
	// question is then about the moment at which that method starts.
	Within string
}

// Trace answers a query. At a return, only a successful one is considered.
func (t *Tracer) Trace(q Query) []Origin {
	w := t.newWalk(q.At.Parent(), q.Goal)
	w.screens, w.within, w.start = q.Screens, q.Within, q.At
	start := before(q.At)
	if q.Within != "" {
		start.index++
	}
	var cur cursor
	if ret, ok := q.At.(*ssa.Return); ok && !w.assumeSuccess(&cur, ret, q.Value) {
		return nil
	}
	if w.assumeNeeds(&cur, q.Args, q.Needs) && w.move(&cur, q.Value, q.Path, q.At) {
		w.push(start, cur)
	}
	return w.finish()
}

// Ref names the part of v at path.
func (t *Tracer) Ref(v ssa.Value, path access.Path) access.Ref { return t.places.Ref(v, path) }

// Slot returns the index of a parameter or free variable among its function's
// inputs: the receiver, the parameters, then the free variables.
func Slot(v ssa.Value) (int, bool) {
	switch v := v.(type) {
	case *ssa.Parameter:
		for i, param := range v.Parent().Params {
			if param == v {
				return i, true
			}
		}
	case *ssa.FreeVar:
		for i, free := range v.Parent().FreeVars {
			if free == v {
				return len(v.Parent().Params) + i, true
			}
		}
	}
	return 0, false
}

// Input is the inverse of Slot.
func Input(fn *ssa.Function, slot int) ssa.Value {
	if slot < len(fn.Params) {
		return fn.Params[slot]
	}
	return fn.FreeVars[slot-len(fn.Params)]
}
