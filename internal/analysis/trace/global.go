package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
)

// A globalTouch is an instruction that may test or change a part of a package-level variable.
type globalTouch struct {
	instr ssa.Instruction
	place access.Ref
	kind  TouchKind
}

// DecodesInto reports whether the package decodes into a variable that no other package can see.
func (t *Tracer) DecodesInto(global *ssa.Global) bool {
	return slices.ContainsFunc(t.touchesOfGlobal(global), t.isDecoding)
}

func (t *Tracer) isDecoding(touch globalTouch) bool {
	call, ok := touch.instr.(*ssa.Call)
	return ok && touch.kind != Tested && t.callDecodes(t.Call(call))
}

// isPartlySet reports whether the package may assign to a variable or to any part of it.
func (t *Tracer) isPartlySet(global *ssa.Global) bool {
	touches := t.touchesOfGlobal(global)
	return touches == nil || slices.ContainsFunc(touches, func(touch globalTouch) bool { return touch.kind != Tested && !t.isDecoding(touch) })
}

func (t *Tracer) touchesOfGlobal(global *ssa.Global) []globalTouch {
	if global.Pkg != t.config.Pkg || global.Object() == nil || global.Object().Exported() && global.Pkg.Pkg.Name() != "main" {
		return nil
	}
	if t.globalTouches == nil {
		t.globalTouches = map[*ssa.Global][]globalTouch{}
		if slices.ContainsFunc(t.config.Funcs, t.MayDecode) {
			t.EachInstruction(t.noteGlobalTouches)
		}
	}
	return t.globalTouches[global]
}

func (t *Tracer) noteGlobalTouches(instr ssa.Instruction) {
	note := func(place access.Ref, kind TouchKind) {
		if global, ok := place.Source.Root.(*ssa.Global); ok {
			t.globalTouches[global] = append(t.globalTouches[global], globalTouch{instr, place, kind})
		}
	}
	t.eachTouch(instr, note)
	if ret, ok := instr.(*ssa.Return); ok {
		for _, result := range ret.Results {
			t.share(Arg{Value: result}, note)
		}
	}
}

// fromDecodedGlobal finds the origin of a part of a package-level variable
// that one call decodes, and that nothing else in the package tests or changes.
func (w *walk) fromDecodedGlobal(cur cursor) {
	global, ok := cur.root.(*ssa.Global)
	if !ok || w.depth >= maxCallDepth {
		return
	}
	var decoder ssa.Instruction
	for _, touch := range w.touchesOfGlobal(global) {
		if rest, overlaps := cur.ref.Under(touch.place); !overlaps || rest != "" && touch.kind == Tested {
			continue
		}
		if !w.isDecoding(touch) || decoder != nil && decoder != touch.instr {
			return
		}
		decoder = touch.instr
	}
	if decoder == nil || decoder.Parent() == w.fn {
		return
	}
	loader := w.newWalk(decoder.Parent(), FindDecoded)
	after := before(decoder)
	after.index++
	cur.take(func(c *claim) bool { return c.ref.Direct.Root != global })
	loader.push(after, cur)
	w.depth++
	for _, origin := range loader.finish() {
		if origin.Decoded != nil {
			w.emit(origin)
		}
	}
	w.depth--
}
