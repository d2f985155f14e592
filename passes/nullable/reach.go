package nullable

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// fieldsBelow collects the exported and embedded fields that some types lead to within the package.
func (k *code) fieldsBelow(roots []types.Type) map[*types.Var]bool {
	fields := map[*types.Var]bool{}
	walker := jsonmodel.Walker{Fields: func(field *types.Var) bool { return field.Exported() || field.Embedded() }}
	for i := 0; i < len(roots); i++ {
		walker.Values(roots[i], func(at jsonmodel.Path) bool {
			if at.Member != nil {
				fields[at.Member.Var.Origin()] = true
			}
			named, ok := types.Unalias(at.Type).(*types.Named)
			if ok && named != named.Origin() {
				// The declaration has the fields of all its instances, and cannot grow as they may.
				roots = append(roots, named.Origin())
				return false
			}
			return !ok || named.Obj().Pkg() == k.pass.Pkg
		})
	}
	return fields
}

// publicFields collects the fields that an importer can reach from the package's exported types.
func (k *code) publicFields() map[*types.Var]bool {
	var exported []types.Type
	scope := k.pass.Pkg.Scope()
	for _, name := range scope.Names() {
		// The scope also has the types of test files that are not being checked.
		if obj, ok := scope.Lookup(name).(*types.TypeName); ok && obj.Exported() && k.pass.FileAt(obj.Pos()) != nil {
			exported = append(exported, obj.Type())
		}
	}
	return k.fieldsBelow(exported)
}

// loadedFields collects the fields of the empty variables that a call is given
// to fill, as an any, and that are then used. Such a call decodes, whether or
// not the path from it to a decoder can be followed. So does code that
// makes its targets by reflection, from a table of types.
func (k *code) loadedFields() map[*types.Var]bool {
	loaded := slices.Clone(k.index.Registered())
	for c := range k.index.Root().Preorder((*ast.CallExpr)(nil)) {
		call, _ := c.Node().(*ast.CallExpr)
		fn := k.index.Callee(call)
		if fn == nil || k.pass.Flow.IsDecoding(call) || fn.Signature().Variadic() || known.OnlyReads(fn) {
			continue
		}
		for i, arg := range call.Args[:min(len(call.Args), fn.Signature().Params().Len())] {
			param, ok := fn.Signature().Params().At(i).Type().Underlying().(*types.Interface)
			if ok && param.Empty() && k.awaitsFilling(arg) {
				loaded = append(loaded, k.pass.TypesInfo.TypeOf(arg))
			}
		}
	}
	return k.fieldsBelow(loaded)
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
