package trace

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Summary stands in for a function's body in other packages. They cannot ask
// questions of the body, so it holds the answers to the likely ones.
type Summary struct {
	Answers []Answer
}

// An Answer lists the origins of a value that comes out of a successful call.
type Answer struct {
	Exit    Exit
	Goal    Goal
	Origins []Origin
}

// Summarise describes fn. The IDs in reported are of the nils that this package has reported.
func (t *Tracer) Summarise(fn *ssa.Function, reported map[string]bool) Summary {
	if summary, ok := t.summaries[fn]; ok {
		return summary
	}
	summary := t.summarise(fn, reported)
	t.summaries[fn] = summary
	return summary
}

func (t *Tracer) summarise(fn *ssa.Function, reported map[string]bool) Summary {
	var summary Summary
	ask := func(exit Exit, goal Goal, outcome []Need) {
		origins := t.Portable(t.localOutput(fn, exit, goal, outcome), reported)
		if len(origins) > 0 {
			summary.Answers = append(summary.Answers, Answer{exit, goal, origins})
		}
	}
	results := fn.Signature.Results()
	var success []Need
	for i := range results.Len() {
		if resultType := results.At(i).Type(); jsonmodel.StandsForError(resultType) {
			success = []Need{{Predicate: Predicate{Test: IsNil, Holds: true, Boxed: types.IsInterface(resultType)}, Slot: i}}
			continue
		}
		for _, p := range t.probes(results.At(i).Type()) {
			for _, goal := range p.goals() {
				ask(Exit{Result: true, Index: i, Path: p.path}, goal, nil)
			}
			// What makes defaults takes little: a function with more inputs is spared the question.
			if len(fn.Params) < 2 && HoldsStructs(p.t) {
				ask(Exit{Result: true, Index: i, Path: p.path}, FindPreset, nil)
			}
		}
	}
	if !t.MayDecode(fn) {
		return t.withUnmended(t.withStores(summary, fn, success), fn, success)
	}
	call := &calls.Call{Local: fn}
	for slot, param := range fn.Params {
		isLongLived := t.isLongLived(param.Type())
		for _, p := range t.probes(param.Type()) {
			if p.path.Indirect() && t.MayAffect(call, slot, p.path) && (!isLongLived || t.singlesOut(fn, slot, p.path)) {
				ask(Exit{Index: slot, Path: p.path}, FindDecoded, success)
			}
		}
	}
	return summary
}

// withStores adds what a function keeps of one input in another, as a setter does.
func (t *Tracer) withStores(summary Summary, fn *ssa.Function, success []Need) Summary {
	all := t.Of(fn)
	for _, effect := range all {
		if effect.Kind != effects.Written || effect.Slot >= len(fn.Params) ||
			!slices.ContainsFunc(all, func(other effects.Effect) bool { return other.Slot != effect.Slot && other.Kind == effects.Escapes }) {
			continue
		}
		written := access.TypeAt(fn.Params[effect.Slot].Type(), effect.Path)
		if written == nil || !t.CarriesData(written) {
			continue
		}
		for _, p := range t.probes(written) {
			if p.private {
				continue
			}
			exit := Exit{Index: effect.Slot, Path: effect.Path.WithoutKeys() + p.path}
			origins := slices.DeleteFunc(t.Portable(t.localOutput(fn, exit, FindDecoded, success), nil), exit.isInput)
			if len(origins) > 0 {
				summary.Answers = append(summary.Answers, Answer{exit, FindDecoded, origins})
			}
		}
	}
	return summary
}

// withUnmended adds the nils in an input that a function replaces on some paths only, as a conditional default does.
func (t *Tracer) withUnmended(summary Summary, fn *ssa.Function, success []Need) Summary {
	if fn.Signature.Results().Len() > len(success) {
		return summary // other results may tell the caller which path it was
	}
	all := t.Of(fn)
	for _, effect := range all {
		if effect.Kind != effects.Written || effect.Slot >= len(fn.Params) ||
			!slices.Contains(all, effects.Effect{Slot: effect.Slot, Path: effect.Path, Kind: effects.Tested}) {
			continue
		}
		exit := Exit{Index: effect.Slot, Path: effect.Path}
		if slices.ContainsFunc(summary.Answers, func(answer Answer) bool { return answer.Exit == exit }) {
			continue
		}
		if origins := t.Portable(t.localOutput(fn, exit, FindDecoded, success), nil); slices.ContainsFunc(origins, exit.isInput) {
			summary.Answers = append(summary.Answers, Answer{exit, FindDecoded, origins})
		}
	}
	return summary
}

// MayDecode reports whether fn, or a function that it calls, calls a decoder.
func (t *Tracer) MayDecode(fn *ssa.Function) bool {
	if decodes, ok := t.decodes[fn]; ok {
		return decodes
	}
	t.decodes[fn] = false
	decodes := slices.ContainsFunc(fn.AnonFuncs, t.MayDecode)
	for _, block := range fn.Blocks {
		decodes = decodes || slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			call, ok := instr.(*ssa.Call)
			return ok && slices.ContainsFunc(t.Callees(t.Call(call)), t.CallDecodes) || ok && t.CallDecodes(t.Call(call))
		})
	}
	t.decodes[fn] = decodes
	return decodes
}

func (t *Tracer) mayCallDecoder(call *calls.Call) bool {
	for slot := range call.Args {
		if t.MayBeDecoder(call, slot) {
			return true
		}
	}
	return false
}

// CallDecodes reports whether a call may hand back something that it has decoded.
func (t *Tracer) CallDecodes(call *calls.Call) bool {
	switch {
	case call.Local != nil:
		return t.MayDecode(call.Local)
	case call.Imported:
		return slices.ContainsFunc(t.imported(call.Func).Answers, func(answer Answer) bool {
			return slices.ContainsFunc(answer.Origins, isDecoded)
		})
	}
	return slices.ContainsFunc(call.Codecs, isDecoder) || t.mayCallDecoder(call)
}

// Portable strips origins of what has no meaning outside the package, so that
// importers see the same whether or not a driver serialises facts.
func (t *Tracer) Portable(origins []Origin, reported map[string]bool) []Origin {
	var kept []Origin
	for _, origin := range origins {
		switch {
		case origin.boxed != nil:
			continue
		case origin.Preset != nil:
			origin.Preset = &Preset{Fields: origin.Preset.Fields}
		case origin.Zero != nil:
			if zero := origin.Zero; zero.where.Value != nil || zero.where.Declared != nil {
				t.exported[zero.ID] = zero.where
			}
			origin.Zero = origin.Zero.Portable()
			origin.Zero.Reported = origin.Zero.Reported || reported[origin.Zero.ID]
		case origin.Decoded != nil:
			decoded := *origin.Decoded
			if decoded.call != nil && decoded.call.Value() != nil {
				t.exported[decoded.ID] = Where{Value: decoded.call.Value()}
			}
			if t.Settle != nil {
				t.Settle(&decoded)
			}
			decoded.strip()
			origin.Decoded = &decoded
		}
		kept = append(kept, origin)
	}
	return kept
}

// CanReclaim reports whether the nil with an ID has been made portable here.
func (t *Tracer) CanReclaim(id string) bool {
	_, ok := t.exported[id]
	return ok
}

// Reclaim gives a nil that comes back from linking its place, if it starts in this package.
func (t *Tracer) Reclaim(zero Zero) *Zero {
	zero.where = t.exported[zero.ID]
	return &zero
}

func (s *Summary) lookUp(exit Exit, goal Goal) []Origin {
	general := exit.Path.WithoutKeys()
	for _, answer := range s.Answers {
		if answer.Goal != goal || answer.Exit.Result != exit.Result || answer.Exit.Index != exit.Index {
			continue
		}
		if answer.Exit.Path == general {
			return withPath(answer.Origins, answer.Exit.Path, exit.Path)
		}
		if known, step := answer.Exit.Path.Last(); step == access.Below {
			if inside, ok := exit.Path.Cut(known); ok && inside != "" {
				return withPath(answer.Origins, access.Below, inside)
			}
		}
	}
	return nil
}

// withPath restates origins that were found for a general path for a particular one.
func withPath(origins []Origin, general, particular access.Path) []Origin {
	if general == particular && general != access.Below {
		return origins
	}
	replace := func(path access.Path) access.Path {
		if start, ok := strings.CutSuffix(string(path), string(general)); ok {
			return access.Path(start) + particular
		}
		return path
	}
	origins = slices.Clone(origins)
	for i := range origins {
		origins[i].Path = replace(origins[i].Path)
		if origins[i].Decoded != nil {
			decoded := *origins[i].Decoded
			decoded.Pending = replace(decoded.Pending)
			origins[i].Decoded = &decoded
		}
		if origins[i].End != nil {
			origins[i].End = origins[i].End.along(replace(origins[i].End.Path))
		}
	}
	return origins
}

// checkSummarised records a question about the result of another package's function that its summary has left out.
func (t *Tracer) checkSummarised(call *calls.Call, exit Exit, goal Goal) {
	if !exit.Result || call.Instr == nil || goal != FindZero && (goal != FindDecoded || !t.CallDecodes(call)) {
		return
	}
	result := call.Func.Signature().Results().At(exit.Index).Type()
	found, path := t.probe(result), exit.Path.WithoutKeys()
	if goal == FindDecoded && found.partial {
		found.passed = budget.Summarised
	}
	if leaf := access.TypeAt(result, path); found.passed.Size > 0 && leaf != nil && slices.Contains(probe{t: leaf}.goals(), goal) &&
		!slices.ContainsFunc(found.probes, func(p probe) bool { return p.path == path }) {
		t.Log.Type(result, call.Instr.Pos(), found.passed)
	}
}
