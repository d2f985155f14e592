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
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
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

// A probe is a place in a value that a caller may ask about.
type probe struct {
	path access.Path
	t    types.Type
	// sendsNull says that the place is an exported field whose nil list or map a codec would write as null.
	sendsNull bool
	// private says that it lies in an unexported field of a struct with json tags.
	private bool
	// sealed says that it lies in an unexported field of a library, which the user's code cannot name.
	sealed bool
}

func (p probe) goals() []Goal {
	switch jsonmodel.KindOf(p.t) {
	case jsonmodel.Slice:
		return []Goal{FindZero}
	case jsonmodel.Map:
		return []Goal{FindZero, FindDecoded}
	case jsonmodel.Pointer:
		return []Goal{FindDecoded}
	case jsonmodel.Interface, jsonmodel.TypeParam:
		return []Goal{FindZero, FindDecoded, FindBoxed}
	default:
		return nil
	}
}

type probed struct {
	probes []probe
	// partial says that nested places are left out.
	partial bool
	// passed, unless zero, is the budget for which lists are left out too.
	passed budget.Budget
}

// probes lists the places of a type that are worth a question. Those in a long-lived struct that it points to are state.
func (t *Tracer) probes(root types.Type) []probe {
	probes, ok := t.worthAsking[root]
	if !ok {
		probes = slices.DeleteFunc(slices.Clone(t.probe(root).probes), func(p probe) bool { return p.sealed || t.isNeverJSON(p.t) || t.LeadsToLongLived(root, p.path) })
		t.worthAsking[root] = probes
	}
	return probes
}

// probe lists the nearest places of a type, the members of its outermost struct, and the lists that it would send as null.
func (t *Tracer) probe(root types.Type) probed {
	found, ok := t.probed.At(root).(probed)
	if ok {
		return found
	}
	if t.prober.Fields == nil {
		t.prober.Fields = func(field *types.Var) bool {
			return !known.IsStandard(field.Pkg(), t.Pkg.Pkg) && holdsData(field.Type())
		}
	}
	whole := t.prober.Nearest(root, func(at jsonmodel.Path) bool {
		isPlace := len(probe{t: at.Type}.goals()) > 0
		if len(found.probes) >= budget.Summarised.Size && at.IsNested() {
			found.partial = true
			if at.Recurs() || at.Member != nil && (!at.Member.Var.Exported() || !jsonmodel.Tagged(at.Parent.Type)) {
				return false
			}
			if isPlace && !sendsNull(at) {
				return true
			}
		}
		if !isPlace {
			return jsonmodel.KindOf(at.Type) == jsonmodel.Struct
		}
		if len(found.probes) >= budget.Lists.Size {
			found.passed = budget.Lists
			return false
		}
		path := access.To(at)
		found.probes = append(found.probes, probe{path, at.Type, sendsNull(at), isPrivate(at), t.isSealed(at)})
		if access.Opaque(at.Type) {
			found.probes = append(found.probes, probe{path: path + access.Below, t: at.Type, private: isPrivate(at), sealed: t.isSealed(at)})
		}
		return true
	})
	if !whole {
		found.passed = budget.Places
	}
	t.probed.Set(root, found)
	return found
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

func sendsNull(at jsonmodel.Path) bool {
	if kind := jsonmodel.KindOf(at.Type); at.Member == nil || kind != jsonmodel.Slice && kind != jsonmodel.Map {
		return false
	}
	return slices.ContainsFunc(jsonmodel.Codec{}.Members(at.Parent.Type), func(member jsonmodel.Member) bool {
		return member.Var == at.Member.Var && !member.Tag.OmitEmpty && !member.Tag.OmitZero
	})
}

// holdsData is false for scalars, and for interfaces that stand for behaviour.
func holdsData(t types.Type) bool {
	switch u := jsonmodel.Underlying(t).(type) {
	case *types.Interface:
		return u.Empty()
	case *types.Basic, *types.Signature, *types.Chan:
		return false
	}
	return true
}

// isNeverJSON holds for pointers, lists and maps of a struct that has fields, but none for a codec,
// and for what the standard library has for behaviour, such as a context or a pointer to a request.
func (t *Tracer) isNeverJSON(holder types.Type) bool {
	inner, ok := jsonmodel.Innermost(holder, func(t types.Type) bool { return jsonmodel.CustomEncoding(t) || jsonmodel.CustomDecoding(t) })
	if !ok {
		return false
	}
	if named, ok := types.Unalias(jsonmodel.Deref(holder)).(*types.Named); ok && known.IsStandard(named.Obj().Pkg(), t.Pkg.Pkg) &&
		(types.IsInterface(holder) && !holdsData(holder) || jsonmodel.KindOf(named) == jsonmodel.Struct) {
		return true
	}
	st, ok := jsonmodel.Underlying(inner).(*types.Struct)
	return ok && st.NumFields() > 0 && len(jsonmodel.Codec{}.Members(st)) == 0
}

func (t *Tracer) isSealed(at jsonmodel.Path) bool {
	for step := &at; step.Parent != nil; step = step.Parent {
		if step.Member != nil && !step.Member.Var.Exported() && !step.Member.Var.Embedded() && !t.IsUsers(step.Member.Var.Pkg()) {
			return true
		}
	}
	return false
}

func isPrivate(at jsonmodel.Path) bool {
	for step := &at; step.Parent != nil; step = step.Parent {
		if step.Member != nil && !step.Member.Var.Exported() && !step.Member.Var.Embedded() && jsonmodel.Tagged(step.Parent.Type) {
			return true
		}
	}
	return false
}
