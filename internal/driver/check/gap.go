package check

import "github.com/nulljsonlint/nulljsonlint/internal/driver/source"

// A Gap is code that a run has left out, in whole or in part, without failing.
type Gap struct {
	Reason GapReason
	// Name is that of the module, file, function or type.
	Name string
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
)
