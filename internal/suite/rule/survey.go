package rule

import "go/types"

// Evidence is a set of the things that code is seen to do with a field. That of
// several packages is their union. A rule defines its own, from FirstEvidence on.
type Evidence uint32

const (
	// Partial says that packages which import the field's may be out of sight.
	Partial Evidence = 1 << iota
	// MaybeJSON says that the field goes to a codec, or out of sight.
	MaybeJSON
	// OtherFormat says that it serves YAML or the like.
	OtherFormat
	// Exposed says that other modules can get at it.
	Exposed
	// Built says that the code makes values of its struct.
	Built
	// Filled says that such a value gives the field one.
	Filled
	// Unfilled says that such a value may not.
	Unfilled
	// UsesJSON says that the code calls a codec, for whatever type.
	UsesJSON
	// InProgram says that the module has a command that is no example.
	InProgram
	// FirstEvidence is the lowest bit that is the rule's.
	FirstEvidence
)

// Has reports whether e includes any of some.
func (e Evidence) Has(some Evidence) bool { return e&some != 0 }

// A Survey is what one package shows about fields, whichever of the user's
// packages declares them. What it has under nil holds for every field.
type Survey map[*types.Var]Evidence

// Of returns all that the survey has about a field.
func (s Survey) Of(field *types.Var) Evidence { return s[field.Origin()] | s[nil] }

// Refutes reports whether the package alone has the evidence that drops a finding.
func (s Survey) Refutes(finding Finding) bool {
	return finding.Unless != nil && finding.Unless(s.Of(finding.Fields[0])|Partial)
}
