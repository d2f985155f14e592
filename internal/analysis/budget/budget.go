// Package budget holds the limits past which code goes unexamined, and records
// who has met one, so that a run never passes such code in silence.
package budget

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Budget is a limit on the work for one function or type.
type Budget struct {
	Size int
	// Unit says what is counted.
	Unit string
}

func (b Budget) String() string { return fmt.Sprintf("%d %s", b.Size, b.Unit) }

// The budgets. docs/limits.md lists them.
var (
	QuestionSteps = Budget{1_000_000, "instructions passed for one question"}
	FunctionSteps = Budget{20_000_000, "instructions of one function passed for all questions"}
	Questions     = Budget{250_000, "questions about the functions of one package"}
	CallDepth     = Budget{32, "nested calls followed for one value"}
	Origins       = Budget{256, "origins of one value"}
	Preconditions = Budget{1024, "parts of a function's inputs that are sent, or that are used"}
	Envelopes     = Budget{12, "interfaces inside each other"}
	Places        = Budget{jsonmodel.MaxVisits, "places in one type"}
	Lists         = Budget{1024, "lists, or interfaces, in one type"}
	Summarised    = Budget{48, "nested places in a result that are described to other packages"}
	Sources       = Budget{1024, "nils that reach one place from other functions"}
	Ends          = Budget{5_000, "open ends followed in linking one value"}
	ReuseSteps    = Budget{10_000_000, "steps between the decodes of one package"}
	Members       = Budget{1024, "members of a reused target"}
	RunSteps      = Budget{20_000, "steps in running a method on null"}
	RunPaths      = Budget{64, "paths in running a method on null"}
	RunDepth      = Budget{12, "nested calls in running a method on null"}
)

// A Cut is a function or a type whose analysis stopped at a budget.
type Cut struct {
	// Pos lies in the package being analysed.
	Pos    token.Pos
	Name   string
	Budget Budget
}

// A Log has the cuts of one package, each once. The zero value is empty.
type Log struct{ Cuts []Cut }

// Add records a cut.
func (l *Log) Add(cut Cut) {
	if !slices.ContainsFunc(l.Cuts, func(other Cut) bool { return other.Name == cut.Name && other.Budget == cut.Budget }) {
		l.Cuts = append(l.Cuts, cut)
	}
}

// Func records a function of the package, or the one around it if it is a literal.
func (l *Log) Func(fn *ssa.Function, b Budget) {
	for fn.Parent() != nil && fn.Parent().Pos().IsValid() {
		fn = fn.Parent()
	}
	l.Add(Cut{fn.Pos(), "func " + fn.RelString(fn.Pkg.Pkg), b})
}

// Type records a type that the package meets at pos.
func (l *Log) Type(t types.Type, pos token.Pos, b Budget) {
	name := "a type with no name"
	if inner, _ := jsonmodel.Innermost(t, func(types.Type) bool { return false }); inner != nil {
		if named, ok := inner.(*types.Named); ok {
			name = "type " + types.TypeString(named, (*types.Package).Name)
		}
	}
	l.Add(Cut{pos, name, b})
}
