package trace

import (
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
)

// A Goal is the kind of origin that a question looks for.
type Goal uint8

// The goals. Each also finds parameters.
const (
	FindZero      Goal = iota // a nil that the program makes
	FindDecoded               // a nil that a decoder leaves
	FindBoxed                 // the real type behind an interface or type parameter
	FindEmpty                 // a text or a list of bytes that has none
	FindUnguarded             // any value that no test and no assignment keeps from being nil
	FindUnheeded              // the same, unless the code finds it nil and may act on that
	FindWhole                 // the input or end that all the inside of a value comes from
	FindPreset                // a list of structs that a literal has filled
)

var kinds = [...]kind{
	FindZero: zeroKind{}, FindDecoded: decodedKind{}, FindBoxed: boxedKind{}, FindEmpty: emptyKind{},
	FindUnguarded: unguardedKind{}, FindUnheeded: unguardedKind{wary: true}, FindWhole: wholeKind{}, FindPreset: presetKind{},
}

// A kind plugs one kind of origin into the walk. The walk knows how values and
// conditions move through SSA; the kind says where its values start, and what
// rules one out. A kind embeds plainKind for the questions that it has no say in.
type kind interface {
	traits() traits
	// visit sees each value that becomes the one sought, before its place is known.
	visit(w *walk, cur *cursor) verdict
	// define sees the instruction that makes the cursor's root.
	define(w *walk, v ssa.Value, cur *cursor) verdict
	// pass sees every instruction, and reports whether the path goes on.
	pass(w *walk, instr ssa.Instruction, cur *cursor) bool
	// passArgument sees a call that is handed the value sought.
	passArgument(w *walk, arg argument, cur *cursor) verdict
	// weigh sees what a branch says of v, which is at ref. With goOn the walk takes no note of it.
	weigh(w *walk, cur *cursor, v ssa.Value, ref access.Ref, p Predicate) verdict
	// excludes reports whether p, said of the very value sought, shows that it is not of this kind.
	excludes(p Predicate) bool
	// fromGlobal sees a value that is read from a package-level variable, at the function's entry.
	fromGlobal(w *walk, global *ssa.Global, cur cursor)
}

// traits are the ways in which the walk itself differs by kind.
type traits struct {
	// ignoresAliases says that what aliases do is passed over: none can change a type, and none is a guard.
	ignoresAliases bool
	// wary says that any code which may act on a test of the value counts as a guard.
	wary bool
	// openEnums says that a switch over an enum is not taken to cover every value.
	openEnums bool
	// unsure says that a search which exceeds its budget has found the value unguarded.
	unsure bool
	// links says that a path may stop at an End.
	links bool
}

// A verdict is a kind's word on one step of a path.
type verdict uint8

const (
	undecided verdict = iota // the walk does what it would for any kind
	goOn
	stop
)

func goOnIf(possible bool) verdict {
	if possible {
		return goOn
	}
	return stop
}

// An argument is the value sought as a callee gets it.
type argument struct {
	call *calls.Call
	slot int
	// path leads from what is in the slot to the value.
	path access.Path
	// writable says that the callee can change the value.
	writable bool
	// outcome is what later code has learnt from the call's results.
	outcome []Need
	at      point
}

type plainKind struct{}

func (plainKind) traits() traits                                                 { return traits{} }
func (plainKind) define(*walk, ssa.Value, *cursor) verdict                       { return undecided }
func (plainKind) pass(*walk, ssa.Instruction, *cursor) bool                      { return true }
func (plainKind) weigh(*walk, *cursor, ssa.Value, access.Ref, Predicate) verdict { return undecided }
func (plainKind) fromGlobal(*walk, *ssa.Global, cursor)                          {}
func (plainKind) passArgument(*walk, argument, *cursor) verdict                  { return undecided }
