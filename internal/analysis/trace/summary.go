package trace

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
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

// maxProbes bounds the places that are summarised for one result or input, nearest first.
const maxProbes = 48

// Summarise describes fn. The IDs in reported are of the nils that this package has reported.
func (t *Tracer) Summarise(fn *ssa.Function, reported map[string]bool) Summary {
	var summary Summary
	ask := func(exit Exit, goal Goal, outcome []Need) {
		origins := portable(t.localOutput(fn, exit, goal, outcome), reported)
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
		}
	}
	if !t.MayDecode(fn) {
		return summary
	}
	call := &calls.Call{Local: fn}
	for slot, param := range fn.Params {
		for _, p := range t.probes(param.Type()) {
			if p.path.Indirect() && slices.Contains(p.goals(), FindDecoded) && t.MayAffect(call, slot, p.path) {
				ask(Exit{Index: slot, Path: p.path}, FindDecoded, success)
			}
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
			return ok && slices.ContainsFunc(t.Callees(t.Call(call)), t.callDecodes)
		})
	}
	t.decodes[fn] = decodes
	return decodes
}

// callDecodes reports whether a call may hand back something that it has decoded.
func (t *Tracer) callDecodes(call *calls.Call) bool {
	switch {
	case call.Local != nil:
		return t.MayDecode(call.Local)
	case call.Imported:
		return slices.ContainsFunc(t.imported(call.Func).Answers, func(answer Answer) bool {
			return slices.ContainsFunc(answer.Origins, func(o Origin) bool { return o.Decoded != nil })
		})
	}
	return slices.ContainsFunc(call.Codecs, isDecoder)
}

// portable strips origins of what has no meaning outside the package, so that
// importers see the same whether or not a driver serialises facts.
func portable(origins []Origin, reported map[string]bool) []Origin {
	var kept []Origin
	for _, origin := range origins {
		switch {
		case origin.boxed != nil:
			continue
		case origin.Zero != nil:
			zero := *origin.Zero
			zero.where, zero.Reported = Where{}, zero.Reported || reported[zero.ID]
			origin.Zero = &zero
		case origin.Decoded != nil:
			decoded := *origin.Decoded
			decoded.local, decoded.JSONPath = local{}, decoded.JSONPath.Portable()
			origin.Decoded = &decoded
		}
		kept = append(kept, origin)
	}
	return kept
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
	if general == particular {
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
	}
	return origins
}

// A probe is a place in a value that a caller may ask about.
type probe struct {
	path access.Path
	t    types.Type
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

func (t *Tracer) probes(root types.Type) []probe {
	var found []probe
	walker := jsonmodel.Walker{Fields: func(field *types.Var) bool {
		return !known.IsStandard(field.Pkg(), t.Pkg.Pkg) && holdsData(field.Type())
	}}
	walker.Nearest(root, func(at jsonmodel.Path) bool {
		if len(found) >= maxProbes {
			return false
		}
		if len(probe{t: at.Type}.goals()) == 0 {
			return jsonmodel.KindOf(at.Type) == jsonmodel.Struct
		}
		path := access.To(at)
		found = append(found, probe{path, at.Type})
		if access.Opaque(at.Type) {
			found = append(found, probe{path + access.Below, at.Type})
		}
		return true
	})
	return found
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
