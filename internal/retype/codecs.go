package retype

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
)

// codecUse is what decoders, and libraries that reflect, do with whole structs.
type codecUse struct {
	// These hold, by field, a call that its struct reaches.
	reflected map[key]*Obstacle
	strict    map[key]*Obstacle // the decoder rejects unknown members
	numbered  map[key]*Obstacle // the decoder reads numbers as json.Number
	overlaid  map[key]*Obstacle // the struct is decoded into more than once
	targets   map[key][]node    // mentions of variables on their way to a decoder
	literals  map[node]bool     // literals on their way to a decoder
}

func (ix *Index) codecUse() *codecUse {
	if ix.codecs != nil {
		return ix.codecs
	}
	c := &codecUse{
		reflected: map[key]*Obstacle{}, strict: map[key]*Obstacle{}, numbered: map[key]*Obstacle{}, overlaid: map[key]*Obstacle{},
		targets: map[key][]node{}, literals: map[node]bool{},
	}
	ix.codecs = c
	seenReflected, seenDecoded, seenStrict, seenNumbered := map[key]bool{}, map[key]bool{}, map[key]bool{}, map[key]bool{}
	reach := func(arg node, seen map[key]bool, marks map[key]*Obstacle, reason string) {
		obstacle := at(arg, reason)
		ix.walkBack(source{node: arg}, seen, func(n node) {
			if to := destinationOf(n); to.typ != nil && holdsInterface(to.typ) || n == arg.inner() {
				ix.markReachable(n.typ(), marks, obstacle)
			}
		})
	}
	for _, call := range ix.calls {
		callee := call.callee()
		if callee == nil || !reflects(callee) && len(codecs().Lookup(callee)) == 0 {
			continue
		}
		for _, arg := range call.arguments() {
			to := destinationOf(arg)
			if !decodesArgument(to) {
				if reflects(callee) && to.typ != nil && holdsInterface(to.typ) {
					reach(arg, seenReflected, c.reflected, "the struct reaches "+callee.Pkg().Name()+"."+callee.Name()+", which would not understand the wrapper")
				}
				continue
			}
			ix.walkBack(source{node: arg}, seenDecoded, func(n node) {
				if v := n.variable(); v != nil && !v.IsField() {
					c.targets[ix.key(v)] = append(c.targets[ix.key(v)], n)
				} else if is[*ast.CompositeLit](n) {
					c.literals[n] = true
				}
			})
			if ix.decoderOption(call, "DisallowUnknownFields") {
				reach(arg, seenStrict, c.strict, "DisallowUnknownFields would not reach into the wrapper")
			}
			if ix.decoderOption(call, "UseNumber") {
				reach(arg, seenNumbered, c.numbered, "UseNumber would not reach into the wrapper")
			}
		}
	}
	ix.markOverlaid(c)
	return c
}

// markOverlaid finds the variables that are decoded into on top of an earlier document.
func (ix *Index) markOverlaid(c *codecUse) {
	keys := make([]key, 0, len(c.targets))
	for k := range c.targets {
		keys = append(keys, k)
	}
	slices.Sort(keys)
	for _, k := range keys {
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

// markReachable marks the fields that reflection can reach from a t.
func (ix *Index) markReachable(t types.Type, marks map[key]*Obstacle, obstacle *Obstacle) {
	walkTypes(t, map[types.Type]bool{}, func(t types.Type) {
		if st, ok := t.(*types.Struct); ok {
			for field := range st.Fields() {
				if k := ix.key(field); marks[k] == nil {
					marks[k] = obstacle
				}
			}
		}
	})
}

// walkTypes visits the underlying types that t is made of, through exported fields.
func walkTypes(t types.Type, seen map[types.Type]bool, visit func(types.Type)) {
	if t = t.Underlying(); seen[t] {
		return
	}
	seen[t] = true
	visit(t)
	switch t := t.(type) {
	case *types.Struct:
		for field := range t.Fields() {
			// What a wrapper holds is as much in reach as it was before it was wrapped.
			if named, ok := types.Unalias(field.Type()).(*types.Named); ok && named.TypeArgs().Len() > 0 && isNulljson(named) {
				walkTypes(named.TypeArgs().At(0), seen, visit)
			}
			if field.Exported() || field.Embedded() {
				walkTypes(field.Type(), seen, visit)
			}
		}
	case interface{ Elem() types.Type }:
		walkTypes(t.Elem(), seen, visit)
	}
}

// against returns the call that stands in the way of wrapping f.
func (c *codecUse) against(f *field) *Obstacle {
	contains := func(kind jsonmodel.Kind) (found bool) {
		if !jsonmodel.CustomDecoding(f.content()) {
			walkTypes(f.content(), map[types.Type]bool{}, func(t types.Type) { found = found || jsonmodel.KindOf(t) == kind })
		}
		return found
	}
	switch {
	case c.reflected[f.key] != nil && f.shape != collectionShape:
		return c.reflected[f.key]
	case c.strict[f.key] != nil && contains(jsonmodel.Struct):
		return c.strict[f.key]
	case c.numbered[f.key] != nil && contains(jsonmodel.Interface):
		return c.numbered[f.key]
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
