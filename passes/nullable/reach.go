package nullable

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

func (k *code) fieldsBelow(roots []types.Type) map[*types.Var]bool {
	reach := fate.NewReach(k.isUsers, false)
	reach.Add(roots...)
	return reach.Fields
}

// publicFields collects the fields that an importer can reach from the package's exported types.
func (k *code) publicFields() map[*types.Var]bool {
	var roots []types.Type
	for _, obj := range k.pass.Exported() {
		if _, ok := obj.(*types.TypeName); ok {
			roots = append(roots, obj.Type())
		}
	}
	return k.fieldsBelow(roots)
}

// handedFields collects the fields of what the package gives to callers in
// other modules: results, the arguments of callbacks, values made by a type's name, and those behind its interfaces.
func (k *code) handedFields() map[*types.Var]bool {
	if !k.pass.Importable() {
		return nil
	}
	roots := slices.Concat(k.index.Registered(), k.implementations())
	for c := range k.index.Root().Preorder((*ast.FuncType)(nil)) {
		decl, declares := c.Parent().Node().(*ast.FuncDecl)
		syntax, _ := c.Node().(*ast.FuncType)
		given := syntax.Params
		if declares {
			given = syntax.Results
		} else if _, isMethod := c.Parent().Parent().Parent().Node().(*ast.InterfaceType); isMethod {
			roots = append(roots, k.pass.TypesInfo.TypeOf(syntax)) // a caller may be on either side of it
		}
		_, isLiteral := c.Parent().Node().(*ast.FuncLit)
		if given == nil || isLiteral || declares && !decl.Name.IsExported() {
			continue
		}
		for _, field := range given.List {
			roots = append(roots, k.pass.TypesInfo.TypeOf(field.Type))
		}
	}
	return k.fieldsBelow(roots)
}

// implementations lists the package's exported types that have the methods of one of its exported interfaces.
func (k *code) implementations() []types.Type {
	var interfaces []*types.Interface
	var others []types.Type
	for _, obj := range k.pass.Exported() {
		named, ok := obj.Type().(*types.Named)
		if _, isType := obj.(*types.TypeName); !ok || !isType || named.TypeParams().Len() > 0 {
			continue
		}
		if iface, ok := named.Underlying().(*types.Interface); ok && iface.NumMethods() > 0 {
			interfaces = append(interfaces, iface)
		} else if named.NumMethods() > 0 {
			others = append(others, types.NewPointer(named))
		}
	}
	return slices.DeleteFunc(others, func(t types.Type) bool {
		return !slices.ContainsFunc(interfaces, func(iface *types.Interface) bool { return types.Implements(t, iface) })
	})
}

// loadedFields collects the fields of the empty variables that a call is given
// to fill, as an any, and that are then used. Such a call decodes, whether or
// not the path from it to a decoder can be followed. So does code that
// makes its targets by reflection, from a table of types.
func (k *code) loadedFields() map[*types.Var]bool {
	loaded := slices.Concat(k.index.Registered(), k.pass.Flow.PossiblyDecoded())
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
