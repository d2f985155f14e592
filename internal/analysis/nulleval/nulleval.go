// Package nulleval runs a function on the JSON literal null, without running
// the program: it interprets the function's SSA form with that one argument
// known. Where a branch depends on anything else, it tries both edges, and it
// claims a failure only if every path fails.
package nulleval

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// The largest values that an evaluation keeps. Nothing is known of larger ones.
const (
	maxText  = 1 << 12
	maxCells = 1 << 8
)

// A Cause says how far a failure looks intended.
type Cause int

// The causes, from the most intended to the least.
const (
	// Deliberate: the code tests for null, or for the empty value that null
	// leaves, or it demands a member of an object.
	Deliberate Cause = iota
	// Blanket: the code refuses null along with everything else it does not know.
	Blanket
	// Overlooked: the code asks what kind of JSON value it has, and has no case for null.
	Overlooked
	// Accident: null goes to a parser or an index that was meant for other input.
	Accident
)

// A Failure is the certain result of a call. The zero value claims nothing.
type Failure struct {
	Fails  bool
	Panics bool
	Cause  Cause
	// OneKind says, of an Overlooked failure, that the code asks for a single kind of value and refuses all others.
	OneKind bool
	// Reason is a clause such as `strconv.Atoi is handed "null"`.
	Reason string
}

// A Verdict is a failure, and where in the package it happens.
type Verdict struct {
	Failure

	Pos token.Pos
	// Within lists the functions that were running there, outermost first.
	Within []*ssa.Function
	// NilUse says that the panic is the use of a nil that decoding left.
	NilUse bool
	// Passed, unless zero, is the budget for which nothing is claimed.
	Passed budget.Budget
}

// A Summary says how a function fails on the two texts that null turns into.
type Summary struct {
	OnNull, OnEmpty Failure
}

// An Evaluator evaluates the functions of one package.
type Evaluator struct {
	funcs    []*ssa.Function
	codecs   *known.Codecs
	imported func(*types.Func) (Summary, bool)
	initials map[*ssa.Global]ssa.Value
}

// New returns an evaluator for a package with the given functions. It asks
// imported about the functions of other packages.
func New(funcs []*ssa.Function, codecs *known.Codecs, imported func(*types.Func) (Summary, bool)) *Evaluator {
	return &Evaluator{funcs: funcs, codecs: codecs, imported: imported}
}

// OnNull evaluates a function with null as its text parameter.
func (e *Evaluator) OnNull(fn *ssa.Function) Verdict { return e.evaluate(fn, null) }

// Summarise describes a function to the packages that import it. It reports
// false if there is nothing to tell.
func (e *Evaluator) Summarise(fn *ssa.Function) (Summary, bool) {
	if fn.Name() == string(jsonmodel.UnmarshalJSONFrom) {
		return Summary{}, false // it is reported where it is declared, not at its callers
	}
	summary := Summary{OnNull: e.evaluate(fn, null).Failure, OnEmpty: e.evaluate(fn, "").Failure}
	return summary, summary != Summary{}
}

// textParam returns the index of the only string, []byte or decoder parameter of
// a function whose last result is an error, not counting the receiver.
func textParam(sig *types.Signature) (int, bool) {
	results := sig.Results()
	if results.Len() == 0 || !jsonmodel.IsError(results.At(results.Len()-1).Type()) {
		return 0, false
	}
	index, count := 0, 0
	for i := range sig.Params().Len() {
		if t := sig.Params().At(i).Type(); isString(t) || isBytes(t) || isDecoder(t) {
			index = i
			count++
		}
	}
	return index, count == 1
}

func (e *Evaluator) evaluate(fn *ssa.Function, input string) Verdict {
	index, ok := textParam(fn.Signature)
	if !ok || len(fn.Blocks) == 0 {
		return Verdict{}
	}
	var (
		verdict Verdict
		choices []bool
		steps   int
	)
	for range budget.RunPaths.Size {
		path := &path{Evaluator: e, pkg: fn.Pkg, choices: choices, steps: steps}
		ending := path.run(fn, arguments(fn, index, input))
		// An error that owes nothing to the input shows as little as a success does.
		if !ending.Fails || !path.tested && !ending.Panics && ending.Reason == "" {
			return Verdict{Passed: path.passed}
		}
		if !verdict.Fails || ending.Cause < verdict.Cause || verdict.Panics && !ending.Panics {
			verdict = ending
		}
		if choices, steps = nextChoices(path.choices), path.steps; choices == nil {
			return verdict
		}
	}
	return Verdict{Passed: budget.RunPaths}
}

// nextChoices returns the branches that lead to the next untried path, or nil.
func nextChoices(tried []bool) []bool {
	for i, second := range slices.Backward(tried) {
		if !second {
			return append(tried[:i], true)
		}
	}
	return nil
}

func arguments(fn *ssa.Function, index int, input string) []value {
	args := make([]value, len(fn.Params))
	if recv := fn.Signature.Recv(); recv != nil {
		index++
		if pointer, ok := recv.Type().Underlying().(*types.Pointer); ok {
			// A struct may have been prepared for decoding; a scalar starts at zero.
			target := &cell{}
			if _, basic := pointer.Elem().Underlying().(*types.Basic); basic {
				target.value = zero(pointer.Elem())
			}
			args[0] = pointerTo(target)
		}
	}
	args[index] = textAs(fn.Params[index].Type(), input).from(fromInput)
	return args
}
