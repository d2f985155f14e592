package retype

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// codecUse is what decoders, and libraries that reflect, do with whole structs.
type codecUse struct {
	reflected *reach // by a library other than a JSON codec
	strict    *reach // by a decoder that rejects unknown members
	numbered  *reach // by a decoder that reads numbers as json.Number
	// overlaid holds the fields of structs that are decoded into more than once.
	overlaid map[key]*Obstacle
	// targets and literals are the mentions of variables, and the literals, that
	// are on their way to a decoder.
	targets  map[key][]node
	literals map[node]bool
}

func (ix *Index) codecUse() *codecUse {
	if ix.codecs != nil {
		return ix.codecs
	}
	c := &codecUse{
		reflected: newReach(ix), strict: newReach(ix), numbered: newReach(ix),
		overlaid: map[key]*Obstacle{}, targets: map[key][]node{}, literals: map[node]bool{},
	}
	ix.codecs = c
	followed := map[key]bool{}
	addTarget := func(from source) bool {
		if isScalar(from.typ()) {
			return false
		}
		if v := from.variable(); v != nil && !v.IsField() {
			c.targets[ix.key(v)] = append(c.targets[ix.key(v)], from.node)
		} else if is[*ast.CompositeLit](from.node) {
			c.literals[from.node] = true
		}
		return true
	}
	for _, call := range ix.calls {
		callee := call.callee()
		if callee == nil || !known.WalksStructs(callee) && len(call.file.pkg.Codecs.Lookup(callee)) == 0 {
			continue
		}
		for _, arg := range call.arguments() {
			switch to := destinationOf(arg); {
			case decodesArgument(to):
				ix.walkBack(source{node: arg}, followed, addTarget)
				if ix.decoderOption(call, "DisallowUnknownFields") {
					c.strict.add(arg, "DisallowUnknownFields would not reach into the wrapper")
				}
				if ix.decoderOption(call, "UseNumber") {
					c.numbered.add(arg, "UseNumber would not reach into the wrapper")
				}
			case known.WalksStructs(callee) && to.typ != nil && holdsAny(to.typ):
				c.reflected.add(arg, "the struct reaches "+callee.Pkg().Name()+"."+callee.Name()+", which would not understand the wrapper")
			}
		}
	}
	ix.markOverlaid(c)
	return c
}

// markOverlaid finds the variables that are decoded into on top of an earlier document.
func (ix *Index) markOverlaid(c *codecUse) {
	for _, k := range slices.Sorted(maps.Keys(c.targets)) {
		passed := slices.DeleteFunc(slices.Clone(c.targets[k]), func(n node) bool {
			if n.parent().isAddress() {
				n = n.parent()
			}
			return !isPointer(n.typ()) || destinationOf(n).kind != toArgument
		})
		declared, ok := ix.declarations[k]
		if !ok || len(passed) == 0 {
			continue
		}
		slices.SortFunc(passed, func(a, b node) int { return int(a.pos() - b.pos()) })
		if last := passed[len(passed)-1]; isLocal(last.variable()) && sameFunction(last, declared) && mayRunAfter(last, passed[0], declared) {
			heldFields(pointee(last.typ()), func(v *types.Var) {
				if c.overlaid[ix.key(v)] == nil {
					c.overlaid[ix.key(v)] = at(last, "a second document is merged into the struct, and the wrapper would drop the first")
				}
			})
		}
	}
}

func sameFunction(a, b node) bool {
	x, _ := a.function()
	y, _ := b.function()
	return x.node == y.node
}

// decoderOption reports whether the method is called on the decoder that call uses.
func (ix *Index) decoderOption(call node, method string) bool {
	fun := call.first().inner()
	if fun.selection() == nil || fun.first().variable() == nil {
		return false
	}
	return slices.ContainsFunc(ix.uses[ix.key(fun.first().variable())], func(use node) bool {
		sel := use.parent().selection()
		return sel != nil && sel.Obj().Name() == method
	})
}

// against returns the call that stands in the way of wrapping f.
func (c *codecUse) against(f *field) *Obstacle {
	contains := func(kind jsonmodel.Kind) (found bool) {
		if !jsonmodel.CustomDecoding(f.content()) {
			walkTypes(f.content(), func(t types.Type) { found = found || jsonmodel.KindOf(t) == kind })
		}
		return found
	}
	switch {
	case c.reflected.fields[f.key] != nil && (f.shape != collectionShape || isNamed(f.variable.Type())):
		return c.reflected.fields[f.key]
	case c.strict.fields[f.key] != nil && contains(jsonmodel.Struct):
		return c.strict.fields[f.key]
	case c.numbered.fields[f.key] != nil && contains(jsonmodel.Interface):
		return c.numbered.fields[f.key]
	case f.wrapper == edit.WrapMap, f.shape == pointerShape && !isScalar(f.content()):
		return c.overlaid[f.key]
	}
	return nil
}

// checkNotDecodedLater refuses a use that prepares the field for a decoder:
// encoding/json fills what a pointer or a map holds, and a wrapper replaces it.
func (r *rewriter) checkNotDecodedLater(use node, what string) {
	literal := use.parent()
	if is[*ast.KeyValueExpr](literal) {
		literal = literal.parent()
	}
	if r.codecUse().literals[literal] || !is[*ast.CompositeLit](literal) && r.decodedAfter(use, map[key]bool{}) {
		r.fail(use, what+" before decoding, and the wrapper would not be merged into")
	}
}

// decodedAfter reports whether the variable at the root of n goes to a decoder
// after n, in this function or, if it is a parameter, in a caller.
func (r *rewriter) decodedAfter(n node, seen map[key]bool) bool {
	v := n.root().variable()
	if v == nil || seen[r.key(v)] {
		return false
	}
	seen[r.key(v)] = true
	if slices.ContainsFunc(r.codecUse().targets[r.key(v)], func(use node) bool { return use != n.root() && r.tracer.after(use, n, v) }) {
		return true
	}
	if !isParameter(v) || !isPointer(v.Type()) {
		return false
	}
	arguments, _ := r.sources(v)
	return slices.ContainsFunc(arguments, func(arg source) bool { return r.decodedAfter(arg.node, seen) })
}
