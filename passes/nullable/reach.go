package nullable

import (
	"go/ast"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A reach is the set of the package's fields that some types lead to.
type reach struct {
	pkg    *types.Package
	fields map[*types.Var]bool
	seen   map[*types.TypeName]bool
}

func newReach(pkg *types.Package) reach {
	return reach{pkg: pkg, fields: map[*types.Var]bool{}, seen: map[*types.TypeName]bool{}}
}

func (r reach) add(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if t.Obj().Pkg() == r.pkg && !r.seen[t.Obj()] {
			r.seen[t.Obj()] = true
			r.add(t.Origin().Underlying())
		}
	case *types.Struct:
		for field := range t.Fields() {
			if field.Exported() || field.Embedded() {
				r.fields[field.Origin()] = true
				r.add(field.Type())
			}
		}
	case interface{ Elem() types.Type }:
		r.add(t.Elem())
	}
}

// publicFields collects the fields that an importer can reach from the package's exported types.
func (k *code) publicFields() map[*types.Var]bool {
	r, scope := newReach(k.pass.Pkg), k.pass.Pkg.Scope()
	for _, name := range scope.Names() {
		// The scope also has the types of test files that are not being checked.
		if obj, ok := scope.Lookup(name).(*types.TypeName); ok && obj.Exported() && k.pass.FileAt(obj.Pos()) != nil {
			r.add(obj.Type())
		}
	}
	return r.fields
}

// loadedFields collects the fields of the empty variables that a call is given
// to fill, as an any, and that are then used. Such a call decodes, whether or
// not the way from it to a decoder can be followed. So does code that
// makes its targets by reflection, from a table of types.
func (k *code) loadedFields() map[*types.Var]bool {
	r := newReach(k.pass.Pkg)
	for _, t := range k.index.Registered() {
		r.add(t)
	}
	for c := range k.index.Root().Preorder((*ast.CallExpr)(nil)) {
		call, _ := c.Node().(*ast.CallExpr)
		fn := k.index.Callee(call)
		if fn == nil || k.pass.Flow.IsDecoding(call) || fn.Signature().Variadic() || known.OnlyReads(fn) {
			continue
		}
		for i, arg := range call.Args[:min(len(call.Args), fn.Signature().Params().Len())] {
			param, ok := fn.Signature().Params().At(i).Type().Underlying().(*types.Interface)
			if ok && param.Empty() && k.awaitsFilling(arg) {
				r.add(k.pass.TypesInfo.TypeOf(arg))
			}
		}
	}
	return r.fields
}

// awaitsFilling reports whether arg points to a local variable that has had no value, and is used afterwards.
func (k *code) awaitsFilling(arg ast.Expr) bool {
	if jsonmodel.KindOf(k.pass.TypesInfo.TypeOf(arg)) != jsonmodel.Pointer {
		return false
	}
	v := k.index.Var(astquery.Pointee(arg))
	initial, ok := k.index.Initial(v)
	if !ok || initial != nil && !k.index.HoldsNothing(initial) {
		return false
	}
	uses := k.index.Uses(v)
	for i, use := range uses {
		if use.Kind != fielduse.Set || !k.index.HoldsNothing(use.Value) {
			return astquery.Within(arg, use.At.Node().Pos()) && (i+1 < len(uses) || v.Kind() == types.ResultVar)
		}
	}
	return false
}
