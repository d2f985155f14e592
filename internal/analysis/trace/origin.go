package trace

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// An Origin is one place that a value can have come from. At most one of Zero,
// Decoded, End, Preset, Boxed and Empty is set; with none, the value is the part of the
// input in Slot at Path.
type Origin struct {
	Slot int
	Path access.Path
	// Key is the constant map key under which the value was stored, where the
	// question ended in any key.
	Key access.Path

	Zero    *Zero
	Decoded *Decoded
	End     *End
	Preset  *Preset
	boxed   *Boxed
	empty   *Empty
	// apart, in an origin that has nothing else, is what a question for a whole value has met.
	apart []apart
	// copied is where an input is copied into fresh memory.
	copied token.Pos

	// Needs say what the function's inputs must be for the value to get here.
	Needs      []Need
	Sanitizers Sanitizers
	// When says why the function leaves an input nil, as in a Zero.
	When string
	// SawNil says that the code found the value nil on the way, and went on.
	SawNil bool
}

// IsInput reports whether the value comes from the caller.
func (o Origin) IsInput() bool {
	return o.Zero == nil && o.Decoded == nil && o.End == nil && o.Preset == nil && o.boxed == nil && o.empty == nil && o.apart == nil
}

// Boxed returns the typed value that was found, if one was.
func (o Origin) Boxed() *Boxed { return o.boxed }

// A Boxed is a value of a known type that was put into an interface.
type Boxed struct {
	Type types.Type
	// Value is nil if the function that was asked never holds the value.
	Value ssa.Value
}

// Same reports whether nothing tells two values apart.
func (b Boxed) Same(other Boxed) bool {
	return b.Value == other.Value && types.Identical(b.Type, other.Type)
}

// A Cause is the way in which a program comes by a nil.
type Cause uint8

// The causes.
const (
	Written    Cause = iota // a nil, a zero value, or a literal that leaves a field out
	Library                 // the result of a library function
	Unfilled                // a variable or field that is only ever appended to
	Made                    // an element of a slice, as make leaves it
	MissingKey              // a map has no list under the key
	Undecoded               // a document lacks the member, or has null
)

// A Zero is a nil that the program makes.
type Zero struct {
	Cause Cause
	Kind  jsonmodel.Kind
	// Fields lead from the zero value or literal to the nil.
	Fields access.Path
	// When completes "the value is nil when …"; empty if it always is.
	When string
	// ID tells one cause from another across packages.
	ID string
	// Reported says that the package where the nil starts has reported it.
	Reported bool
	// Undecoded is the decoded nil that the list is, if that is the cause.
	Undecoded *Decoded

	where Where
}

// Portable returns the nil without what has meaning only in this package.
func (z *Zero) Portable() *Zero {
	portable := *z
	if portable.where = (Where{}); z.Undecoded != nil {
		portable.Undecoded = new(*z.Undecoded)
		portable.Undecoded.strip()
	}
	return &portable
}

// Where returns the part of a Zero that has meaning only in this package.
func (z *Zero) Where() Where { return z.where }

// Where places a Zero in the package being analysed.
type Where struct {
	// Value is the nil or zero constant, the variable, or the call; nil if the
	// nil starts in another package.
	Value ssa.Value
	// Declared is the variable or field of an Unfilled list.
	Declared types.Object
	// User is the instruction that takes Value.
	User ssa.Instruction
	// Calls are those through which the nil then travels, innermost first.
	Calls []*calls.Call
	// Whole says that the first of Calls returns the nil itself, not a value with it inside.
	Whole bool
}

func (w Where) returnsNil() bool {
	_, returns := w.User.(*ssa.Return)
	return returns && len(w.Calls) == 0
}

// Sanitizers are the checks that a value passes whose effect depends on its type.
type Sanitizers struct {
	Validators []known.Validator
	// Methods are called on the value through an interface.
	Methods []string
	// Inspected says that the code looks into an interface, and may repair what it holds.
	Inspected bool
	// Diverted names the types that are picked out of an interface, and never get this far.
	Diverted []wiring.Node
	// NilTested says that an interface is compared with nil, which a typed nil passes.
	NilTested bool
	// ErrorTested says that an interface is asked whether it holds an error.
	ErrorTested bool
	// Checked says that some other path tests the value for nil, or has unseen code judge it.
	Checked bool
}

// With returns the checks of both.
func (s Sanitizers) With(other Sanitizers) Sanitizers {
	return Sanitizers{
		Validators:  union(s.Validators, other.Validators),
		Methods:     union(s.Methods, other.Methods),
		Diverted:    union(s.Diverted, other.Diverted),
		Inspected:   s.Inspected || other.Inspected,
		NilTested:   s.NilTested || other.NilTested,
		ErrorTested: s.ErrorTested || other.ErrorTested,
		Checked:     s.Checked || other.Checked,
	}
}

func union[T comparable](list, more []T) []T {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(slices.Clip(list), item)
		}
	}
	return list
}

// identity is equal for origins that differ only in the path taken.
type identity struct {
	slot      int
	path, key access.Path
	id        string
	pos       token.Pos
	boxed     types.Type
	value     ssa.Value
	end       wiring.Node
}

func (o Origin) identity() identity {
	id := identity{slot: o.Slot, path: o.Path, key: o.Key, pos: o.copied}
	switch {
	case o.Zero != nil:
		id.id, id.path = o.Zero.ID, o.Zero.Fields
	case o.Decoded != nil:
		id.id, id.pos = o.Decoded.ID, o.Decoded.pos
	case o.Preset != nil:
		id.id, id.pos = "preset", o.Preset.pos
	case o.End != nil:
		id.end, id.slot, id.path = o.End.Node, o.End.Index, o.End.Path
	case o.boxed != nil:
		id.boxed, id.value = o.boxed.Type, o.boxed.Value
	case o.empty != nil:
		id.value, id.pos = o.empty.value, o.empty.Pos
	}
	return id
}
