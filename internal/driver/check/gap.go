package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A Gap is code that a run has left out, in whole or in part, without failing.
type Gap struct {
	Reason GapReason
	// Name is that of the module, file, function or type.
	Name string
	// Budget says which one ran out, if that is the reason.
	Budget string
	// At may be empty.
	At      source.Span
	Message string
}

// A GapReason says why there is a gap. The formats for programs print it.
type GapReason string

// The reasons.
const (
	OtherModule GapReason = "module"
	NoModule    GapReason = "no-module"
	OtherBuild  GapReason = "build"
	TestFile    GapReason = "test"
	Excluded    GapReason = "excluded"
	Generated   GapReason = "generated"
	OverBudget  GapReason = "budget"
)

// CutShort returns the gap for a function or type whose analysis stopped at a
// budget, which is a phrase such as "256 lists in one type".
func CutShort(at source.Span, name, budget string) Gap {
	return Gap{
		Reason: OverBudget, Name: name, Budget: budget, At: at,
		Message: fmt.Sprintf("%s was checked only in part, as it passes the limit of %s", name, budget),
	}
}

// ArrangeGaps sorts gaps by place, and drops the repeats that test variants bring.
func ArrangeGaps(gaps []Gap) []Gap {
	slices.SortStableFunc(gaps, func(a, b Gap) int { return cmp.Or(a.At.Compare(b.At), cmp.Compare(a.Message, b.Message)) })
	return slices.Compact(gaps)
}
