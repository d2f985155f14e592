package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
)

// A globalEffect is an instruction that may test or change a part of a package-level variable.
type globalEffect struct {
	instr ssa.Instruction
	place access.Ref
	kind  effects.Kind
}

// DecodesInto reports whether the package decodes into a variable that no other package can see.
func (t *Tracer) DecodesInto(global *ssa.Global) bool {
	return slices.ContainsFunc(t.effectsOnGlobal(global), t.isDecoding)
}

func (t *Tracer) isDecoding(effect globalEffect) bool {
	call, ok := effect.instr.(*ssa.Call)
	return ok && effect.kind != effects.Tested && t.CallDecodes(t.Call(call))
}

// isPartlySet reports whether the package may assign to a variable or to any part of it.
func (t *Tracer) isPartlySet(global *ssa.Global) bool {
	all := t.effectsOnGlobal(global)
	return all == nil || slices.ContainsFunc(all, func(effect globalEffect) bool { return effect.kind != effects.Tested && !t.isDecoding(effect) })
}

func (t *Tracer) effectsOnGlobal(global *ssa.Global) []globalEffect {
	if global.Pkg != t.Pkg || global.Object() == nil || global.Object().Exported() && global.Pkg.Pkg.Name() != "main" {
		return nil
	}
	if t.globalEffects == nil {
		t.globalEffects = map[*ssa.Global][]globalEffect{}
		if slices.ContainsFunc(t.Funcs, t.MayDecode) {
			for instr := range t.Instructions() {
				t.noteGlobalEffects(instr)
			}
		}
	}
	return t.globalEffects[global]
}

func (t *Tracer) noteGlobalEffects(instr ssa.Instruction) {
	note := func(place access.Ref, kind effects.Kind) {
		if global, ok := place.Source.Root.(*ssa.Global); ok {
			t.globalEffects[global] = append(t.globalEffects[global], globalEffect{instr, place, kind})
		}
	}
	t.Each(instr, note)
}

// fromDecodedGlobal finds the origin of a part of a package-level variable
// that one call decodes, and that nothing else in the package tests or changes.
func (w *walk) fromDecodedGlobal(global *ssa.Global, cur cursor) {
	if w.isOverBudget(w.fn) {
		return
	}
	var decoder ssa.Instruction
	for _, effect := range w.effectsOnGlobal(global) {
		if rest, overlaps := cur.ref.Under(effect.place); !overlaps || rest != "" && effect.kind == effects.Tested {
			continue
		}
		if !w.isDecoding(effect) || decoder != nil && decoder != effect.instr {
			return
		}
		decoder = effect.instr
	}
	if decoder == nil || decoder.Parent() == w.fn {
		return
	}
	loader := w.newWalk(decoder.Parent(), FindDecoded)
	after := before(decoder)
	after.index++
	cur.take(func(c *condition) bool { return c.ref.Direct.Root != global })
	loader.push(after, cur)
	w.depth++
	for _, origin := range loader.finish() {
		if origin.Decoded != nil {
			// The inputs that it speaks of are another function's.
			origin.Decoded.From = origin.Decoded.Writers
			w.emit(origin)
		}
	}
	w.depth--
}
