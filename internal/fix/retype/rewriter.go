package retype

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
)

// A rewriter makes the edits for one set of fields. If it meets an obstacle it
// notes that on the field and carries on; its edits are then of no use.
type rewriter struct {
	*Index
	fields       []*field
	changing     map[key]*field
	wrappersPath string
	patches      map[*file]*patch
	// current is the field being rewritten.
	current *field
	// stillWrapped holds the collections that go from one wrapper into another.
	stillWrapped map[node]bool
}

func newRewriter(ix *Index, fields []*field, wrappersPath string) *rewriter {
	r := &rewriter{
		Index: ix, fields: fields, wrappersPath: wrappersPath,
		changing: map[key]*field{}, patches: map[*file]*patch{}, stillWrapped: map[node]bool{},
	}
	for _, f := range fields {
		r.changing[f.key] = f
	}
	return r
}

// A store is one assignment to a field.
type store struct {
	from source
	// target is the selector assigned to, the key in a literal or, in a literal
	// without keys, the value itself.
	target node
	// typ is the field's type there, which differs between instances of a generic struct.
	typ types.Type
}

// inLiteral returns the literal that the store is part of.
func (s store) inLiteral() (node, bool) {
	to := destinationOf(s.from.node)
	return to.node, s.from.kind == fromValue && to.kind == toVariable && is[*ast.CompositeLit](to.node)
}

// mentions divides the uses of f into the stores and the rest.
func (r *rewriter) mentions(f *field) (stores []store, others []node) {
	for _, value := range r.unkeyed[f.key] {
		stores = append(stores, store{source{node: value}, value, destinationOf(value).typ})
	}
	for _, use := range r.uses[f.key] {
		if from, ok := assignedTo(use); ok {
			stores = append(stores, store{from, use, use.variable().Type()})
		} else if use.selection() != nil {
			others = append(others, use)
		} else {
			r.fail(use, "the code does not compile")
		}
	}
	return stores, others
}

func (r *rewriter) rewriteEach() {
	stores := make([][]store, len(r.fields))
	for i, f := range r.fields {
		r.current = f
		r.declaration(f)
		var others []node
		stores[i], others = r.mentions(f)
		switch f.shape {
		case collectionShape:
			for _, use := range others {
				r.collectionUse(use)
			}
		case pointerShape:
			r.pointer(stores[i], others)
		case sqlNullShape:
			r.sqlNull(stores[i], others)
		}
	}
	// These come last since they need stillWrapped.
	for i, f := range r.fields {
		if r.current = f; f.shape == collectionShape {
			for _, s := range stores[i] {
				r.collectionStore(s)
			}
		}
	}
}

// checkTogether finds the obstacles that arise from which fields change together.
func (r *rewriter) checkTogether() {
	boxed := map[key]*field{}
	for _, f := range r.fields {
		if f.shape == pointerShape {
			heldFields(f.content(), func(v *types.Var) { boxed[r.key(v)] = f })
		}
	}
	for _, check := range []func(*field){
		func(f *field) {
			if f.shape != collectionShape && r.wouldHold(f.content(), f, map[key]bool{}) {
				r.fail(f.name, "the struct would contain itself")
			}
		},
		func(f *field) {
			for _, twin := range r.structUse().twinsOf(f) {
				if other := r.changing[twin.key]; other == nil || other.wrapper != f.wrapper || (other.tagChange() == nil) != (f.tagChange() == nil) {
					r.fail(twin.at, "the struct must keep the same fields as another")
				}
			}
		},
		func(f *field) {
			if outer := boxed[f.key]; outer != nil && f.firstWrite != nil {
				r.fail(*f.firstWrite, "it is written through, and "+outer.variable.Name()+" will hold a copy of its struct")
			}
		},
	} {
		found := false
		for _, f := range r.fields {
			r.current = f
			check(f)
			found = found || blocked(f)
		}
		// A later check may pass once these fields are left alone.
		if found {
			return
		}
	}
}

// wouldHold reports whether a t will hold f by value once the fields have changed.
func (r *rewriter) wouldHold(t types.Type, f *field, seen map[key]bool) bool {
	found := false
	heldFields(t, func(v *types.Var) {
		k := r.key(v)
		if other := r.changing[k]; other != nil && other.shape == pointerShape && !seen[k] {
			seen[k] = true
			found = found || r.wouldHold(pointee(v.Type()), f, seen)
		}
		found = found || k == f.key
	})
	return found
}

// fail notes an obstacle for the current field, unless it has one.
func (r *rewriter) fail(n node, reason string) {
	if r.current.obstacle == nil {
		r.current.obstacle = at(n, reason)
	}
}

// failBecause is fail for a use whose trouble shows elsewhere.
func (r *rewriter) failBecause(n node, reason string, cause *Obstacle) {
	reason += ": " + cause.Reason
	if there, here := r.fset.Position(cause.Pos), r.fset.Position(n.pos()); there.IsValid() && (there.Filename != here.Filename || there.Line != here.Line) {
		reason += fmt.Sprintf(" at %s:%d", filepath.Base(there.Filename), there.Line)
	}
	r.fail(n, reason)
}

func (r *rewriter) isChanging(v *types.Var) bool {
	return v != nil && r.changing[r.key(v)] != nil
}

// peer returns the changing field that v is, if it gets the current field's wrapper.
func (r *rewriter) peer(v *types.Var) *field {
	if v == nil {
		return nil
	}
	if other := r.changing[r.key(v)]; other != nil && other.wrapper == r.current.wrapper && other.shape == r.current.shape {
		return other
	}
	return nil
}

// wrappers returns the prefix by which code at n refers to the wrappers' package.
func (r *rewriter) wrappers(n node) string {
	if n.file.before("go1.18") {
		r.fail(n, "the wrappers are generic, which needs Go 1.18")
	}
	if root, _, internal := strings.Cut(r.wrappersPath+"/", "/internal/"); internal &&
		!strings.HasPrefix(strings.TrimSuffix(n.file.pkg.Types.Path(), "_test")+"/", root+"/") {
		r.fail(n, "this package may not import "+r.wrappersPath)
	}
	return r.patch(n.file).names.Import(r.wrappersPath, "nulljson", n.pos())
}

// spell returns t as code at n writes it.
func (r *rewriter) spell(n node, t types.Type) string {
	text, ok := r.patch(n.file).names.Type(t, n.pos())
	// A struct type spelled out would not follow changes to its own fields.
	if !ok || strings.Contains(strings.ReplaceAll(text, "struct{}", ""), "struct{") {
		r.fail(n, "the type "+shortType(t)+" cannot be named here")
	}
	r.patch(n.file).spelled += " " + text
	return text
}

// instance spells the wrapper for a field of type t, or one of its constructors.
func (r *rewriter) instance(n node, f *field, suffix string, t types.Type) string {
	var arguments []string
	for _, argument := range f.arguments(t) {
		arguments = append(arguments, r.spell(n, argument))
	}
	return r.wrappers(n) + string(f.wrapper) + suffix + "[" + strings.Join(arguments, ", ") + "]"
}

// convert converts n to t.
func (r *rewriter) convert(n node, l layer, t types.Type) {
	text := r.spell(n, t)
	if strings.HasPrefix(text, "*") || strings.Contains(text, "func(") {
		text = "(" + text + ")"
	}
	r.surround(n, l, text+"(", ")")
}

// call appends a call of one of the wrapper's methods to a use of the field. It
// replaces the name, so that another fix's insertion there falls after it.
func (r *rewriter) call(use node, method string) {
	name := use.Node().(*ast.SelectorExpr).Sel
	r.replace(use, name.Pos(), name.End(), name.Name+"."+method+"()")
}

func (r *rewriter) patch(f *file) *patch {
	p := r.patches[f]
	if p == nil {
		p = &patch{file: f, names: edit.NewFile(f.pkg.Fset, f.pkg.Types, f.pkg.Info, f.syntax)}
		r.patches[f] = p
	}
	return p
}
