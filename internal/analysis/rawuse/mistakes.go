package rawuse

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Mistake is what goes wrong when null passes a test as a value.
type Mistake uint8

// The mistakes.
const (
	harmless        Mistake = iota
	CountsAsPresent         // the test is the answer of a predicate
	LetsThrough             // a missing message is refused, or has an answer of its own
	TakesForError           // a message that is present is an error
	MissesDefault           // other JSON is put in the place of a missing message
	MakesBlankValue         // a message that is present becomes a new struct
	PassesAsEmpty           // a missing message is refused, and null is decoded as {} is, which passes too
)

// mistakeOf judges a test. The reads are the values that stand for the tested message.
func (x *Index) mistakeOf(t test, reads []ssa.Value) Mistake {
	for _, user := range ssaquery.Users(t.op) {
		switch user := user.(type) {
		case *ssa.Return:
			if len(user.Results) == 1 {
				return CountsAsPresent
			}
		case *ssa.Phi:
			if ret := ssaquery.ReturnOf(user.Block()); ret != nil && slices.Equal(ret.Results, []ssa.Value{user}) {
				return CountsAsPresent
			}
		case *ssa.If:
			missing, present := user.Block().Succs[0], user.Block().Succs[1]
			if !t.trueIfMissing {
				missing, present = present, missing
			}
			return x.mistakeOfBranch(missing, present, reads)
		}
	}
	return harmless
}

func (x *Index) mistakeOfBranch(missing, present *ssa.BasicBlock, reads []ssa.Value) Mistake {
	var mistake Mistake
	switch exit := ssaquery.ReturnOf(missing); {
	case exit != nil && setsApart(exit):
		if mistake = LetsThrough; refuses(exit) && x.fillsStruct(present, reads) {
			mistake = PassesAsEmpty
		}
	case len(present.Preds) == 1 && alwaysFails(present) && usesAny(present, reads):
		return TakesForError
	case len(missing.Preds) == 1 && x.givesDefault(missing, reads):
		mistake = MissesDefault
	case len(present.Preds) == 1 && x.makesBlankValue(present, reads):
		mistake = MakesBlankValue
	}
	if mistake == harmless || x.isCaughtLater(present, reads) {
		return harmless
	}
	return mistake
}

// refuses reports whether a return only says that the input is bad.
func refuses(ret *ssa.Return) bool {
	if len(ret.Results) == 0 {
		return answersWithError(ret.Block())
	}
	last := ret.Results[len(ret.Results)-1]
	return jsonmodel.ImplementsError(last.Type()) && !ssaquery.IsNil(ssaquery.AsWritten(last, ret))
}

// fillsStruct reports whether all that the code for a present message does with it is to decode it into a struct.
func (x *Index) fillsStruct(present *ssa.BasicBlock, reads []ssa.Value) bool {
	takers := callsTaking(present, reads)
	return len(takers) > 0 && !slices.ContainsFunc(takers, func(call *ssa.Call) bool {
		_, decodes := x.flow.SitesOf(call)
		return len(decodes) == 0 || jsonmodel.KindOf(jsonmodel.Deref(decodes[0].Type)) != jsonmodel.Struct
	})
}

// givesDefault reports whether the block for a missing message puts JSON in
// its place that means something else than null does.
func (x *Index) givesDefault(missing *ssa.BasicBlock, reads []ssa.Value) bool {
	return slices.ContainsFunc(missing.Instrs, func(instr ssa.Instruction) bool {
		fallback, ok := instr.(ssa.Value)
		if !ok || !isRaw(fallback) {
			return false
		}
		switch content, _ := ssaquery.String(ssaquery.Unconverted(fallback)); strings.TrimSpace(content) {
		case "null":
			return false
		case "", "{}", "[]", `""`:
			// To a decoder these are as good as null.
			return content != "" && !x.isDecoded(fallback) && !slices.ContainsFunc(reads, x.isDecoded)
		}
		return true
	})
}

// makesBlankValue reports whether the code for a present message decodes it
// into a new struct, and keeps that by a pointer or in a list.
func (x *Index) makesBlankValue(present *ssa.BasicBlock, reads []ssa.Value) bool {
	return slices.ContainsFunc(callsTaking(present, reads), func(call *ssa.Call) bool {
		_, decodes := x.flow.SitesOf(call)
		if len(decodes) == 0 || jsonmodel.KindOf(jsonmodel.Deref(decodes[0].Type)) != jsonmodel.Struct {
			return false
		}
		for variable := range ssaquery.All[*ssa.Alloc](present.Parent()) {
			if present.Dominates(variable.Block()) && types.Identical(variable.Type(), decodes[0].Type) && x.isKept(variable) {
				return true
			}
		}
		return false
	})
}

// isCaughtLater reports whether the code below a block decodes the message
// and then looks at the result, or gives it to a function that does.
func (x *Index) isCaughtLater(start *ssa.BasicBlock, reads []ssa.Value) bool {
	return slices.ContainsFunc(callsTaking(start, reads), func(call *ssa.Call) bool {
		if _, decodes := x.flow.SitesOf(call); len(decodes) > 0 {
			return slices.ContainsFunc(decodes, func(site *flow.Site) bool { return jsonmodel.CustomDecoding(site.Type) || x.checksTarget(site) })
		}
		callee := x.tracer.Call(call).Local
		return slices.ContainsFunc(x.flow.Decodes(), func(site *flow.Site) bool { return site.Call.Parent() == callee && x.checksTarget(site) })
	})
}

// callsTaking lists the calls below a block that get one of the values.
func callsTaking(start *ssa.BasicBlock, values []ssa.Value) []*ssa.Call {
	var found []*ssa.Call
	for call := range ssaquery.All[*ssa.Call](start.Parent()) {
		if start.Dominates(call.Block()) &&
			slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool { return slices.Contains(values, ssaquery.Unconverted(arg)) }) {
			found = append(found, call)
		}
	}
	return found
}
