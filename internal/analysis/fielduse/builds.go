package fielduse

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Build is a place where the package makes a value of a struct type: a
// literal, a zero variable, new, or a part of another struct left at zero.
type Build struct {
	// At is the expression, with its & if it has one, or the variable's name.
	At inspector.Cursor
	// Literal is nil for a zero value.
	Literal *ast.CompositeLit
	// Holder is the variable that is given the value, or the value around it; nil if none.
	Holder *types.Var
	// Parts are the fields that lead to the value from the one built at At.
	Parts []*types.Var
}

// Builds lists the places that make a value of the struct type.
func (x *Index) Builds(st *types.Struct) []Build {
	if st.NumFields() == 0 {
		return nil
	}
	x.findBuilds()
	return x.builds[structKey(st)]
}

// Built lists the struct types that have builds, whoever declares them.
func (x *Index) Built() []*types.Struct {
	x.findBuilds()
	return x.built
}

func (x *Index) findBuilds() {
	if x.builds == nil {
		x.builds = map[*types.Var][]Build{}
		for c := range x.root.Preorder((*ast.CompositeLit)(nil), (*ast.CallExpr)(nil), (*ast.Ident)(nil)) {
			x.addBuild(c)
		}
	}
}

// structKey is the same for a struct, its instances and the types defined from it.
func structKey(st *types.Struct) *types.Var { return st.Field(0).Origin() }

func (x *Index) addBuild(c inspector.Cursor) {
	switch n := c.Node().(type) {
	case *ast.CompositeLit:
		if t := x.Info.TypeOf(n); t != nil {
			at := withAddress(c)
			x.record(jsonmodel.Deref(t), Build{At: at, Literal: n, Holder: x.outerHolder(at)})
		}
	case *ast.CallExpr:
		if x.Builtin(n) == "new" && len(n.Args) == 1 && x.Info.Types[n.Args[0]].IsType() {
			x.record(x.Info.TypeOf(n.Args[0]), Build{At: c, Holder: x.outerHolder(c)})
		}
	case *ast.Ident:
		if v, ok := x.Info.Defs[n].(*types.Var); ok && !v.IsField() && n.Name != "_" {
			if value, known := x.Initial(v); known && value == nil {
				x.record(v.Type(), Build{At: c, Holder: v})
			}
		}
	}
}

// maxParts bounds how deep a zero value is followed into the structs it contains.
const maxParts = 4

func (x *Index) record(t types.Type, b Build) {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	if !ok || st.NumFields() == 0 || len(b.Parts) > maxParts {
		return
	}
	if x.builds[structKey(st)] == nil {
		x.built = append(x.built, st)
	}
	x.builds[structKey(st)] = append(x.builds[structKey(st)], b)
	for i := range st.NumFields() {
		field := st.Field(i)
		if jsonmodel.KindOf(field.Type()) != jsonmodel.Struct || x.ValueIn(b.Literal, field) != nil {
			continue
		}
		if member, role := (jsonmodel.Codec{}).Field(st, i); role != jsonmodel.Ignored && !member.Tag.OmitZero {
			parts := append(slices.Clone(b.Parts), field.Origin())
			x.record(field.Type(), Build{At: b.At, Holder: b.Holder, Parts: parts})
		}
	}
}

// ValueIn returns what a struct literal gives the field, or nil.
func (x *Index) ValueIn(lit *ast.CompositeLit, field *types.Var) ast.Expr {
	if lit == nil {
		return nil
	}
	for i, elt := range lit.Elts {
		if pair, ok := elt.(*ast.KeyValueExpr); ok {
			if x.Var(pair.Key) == field.Origin() {
				return pair.Value
			}
		} else if st, ok := x.StructOf(lit); ok && i < st.NumFields() && st.Field(i).Origin() == field.Origin() {
			return elt
		}
	}
	return nil
}

// StructOf returns the struct that e is or points to.
func (x *Index) StructOf(e ast.Expr) (*types.Struct, bool) {
	t := x.Info.TypeOf(e)
	if t == nil {
		return nil, false
	}
	st, ok := jsonmodel.Underlying(jsonmodel.Deref(t)).(*types.Struct)
	return st, ok
}

func withAddress(c inspector.Cursor) inspector.Cursor {
	c = outside(c)
	if unary, ok := c.Parent().Node().(*ast.UnaryExpr); ok && unary.Op == token.AND {
		return outside(c.Parent())
	}
	return c
}

// Outermost climbs from a value to the largest literal that it is part of.
func Outermost(c inspector.Cursor) inspector.Cursor {
	for {
		c = withAddress(c)
		kind, _ := c.ParentEdge()
		if kind != edge.KeyValueExpr_Key && kind != edge.KeyValueExpr_Value && kind != edge.CompositeLit_Elts {
			return c
		}
		c = c.Parent()
	}
}

func (x *Index) outerHolder(c inspector.Cursor) *types.Var {
	if destination := Destination(Outermost(c)); destination != nil {
		return x.RootVar(destination)
	}
	return nil
}
