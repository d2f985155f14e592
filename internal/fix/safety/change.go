// Package safety decides whether a fix can be applied unseen.
//
// A fix is safe if it changes the JSON that its title names, and the code shows
// no sign that anything depends on the old JSON or on the nil. The rules report
// only what they can show, so their analysis may lose a value. This one must
// not, so it errs the other way: a [Graph] has a node for each variable, field,
// struct type and call, and an edge wherever a value may pass between two,
// whatever the order and the conditions of the statements.
//
// Nodes carry signs, such as "compared with nil here" or "hashed here". To judge
// a [Change], a search starts at what the fix alters and follows the value as
// it is put inside others and as it becomes JSON text. A call is left only by
// the call that entered it, so values that share a helper do not share their fate.
package safety

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// A Change is what a fix does to a program.
type Change struct {
	// Before and After are the JSON, or what comes of it, without and with the fix.
	Before, After string
	// Review, if set, is the rule's own reason why the fix needs review.
	Review  string
	Effects Effects
	// Fields are the members whose JSON, tag or type changes.
	Fields []*types.Var
	// Type is set if all its values may be written in another way.
	Type types.Type
	// Nils are the values whose nil the fix is about.
	Nils []Nil
}

// Member spells a member for Before or After. An empty value stands for any.
func Member(key, value string) string { return strconv.Quote(key) + ":" + cmp.Or(value, anyValue) }

const anyValue = "..."

// Absent is the Before or After of a member that is left out.
const Absent = "(absent)"

// A Nil is an expression that is nil, or a struct that has nil fields.
type Nil struct {
	// Expr may be the name in a variable's declaration.
	Expr ast.Expr
	// Fields is empty if Expr itself is the nil.
	Fields []*types.Var
}

// Effects is a set of the things that a fix alters.
type Effects uint16

// The effects.
const (
	OmitsNull Effects = 1 << iota // a null is left out
	FillsNull                     // an empty or zero value is sent in place of null
	Rewrites                      // what is sent changes in another way
	Refuses                       // a decoder no longer takes what it took
	Swaps                         // the program holds an empty value where it held nil, or the reverse
	Retags
	Retypes
	Respells      // a tag changes in a way that means nothing new to any reader
	NeedsOmitZero // omitzero takes over from omitempty

	sends = OmitsNull | FillsNull | Rewrites
)

func (e Effects) has(some Effects) bool { return e&some != 0 }

// A Verdict says whether a fix needs review. The zero value means that it is safe.
type Verdict struct {
	// Reason is one clause.
	Reason string
	// At is the code that Reason speaks of, if there is one place.
	At token.Position
	// Breaks says that code may no longer compile, so that no review can allow the fix.
	Breaks bool
}

// Safe reports whether the fix can be applied unseen.
func (v Verdict) Safe() bool { return v.Reason == "" }
