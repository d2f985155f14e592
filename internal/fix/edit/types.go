package edit

import (
	"go/token"
	"go/types"
	"strings"
)

// Type spells t as code at pos must, and notes the imports that this takes. It
// reports false, and notes none, if t cannot be named there or has an
// anonymous struct in it.
func (f *File) Type(t types.Type, pos token.Pos) (string, bool) {
	if !f.canName(t, pos) {
		return "", false
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		return strings.TrimSuffix(f.Import(pkg.Path(), pkg.Name(), pos), ".")
	}), true
}

func (f *File) canName(t types.Type, pos token.Pos) bool {
	switch t := t.(type) {
	case *types.Basic:
		universal := types.Universe.Lookup(t.Name())
		return universal != nil && t.Info()&types.IsUntyped == 0 && f.lookup(t.Name(), pos) == universal
	case *types.Named:
		return f.canSee(t.Obj(), pos) && f.canNameAll(t.TypeArgs(), pos)
	case *types.Alias:
		return f.canSee(t.Obj(), pos) && f.canNameAll(t.TypeArgs(), pos)
	case *types.TypeParam:
		return f.lookup(t.Obj().Name(), pos) == t.Obj()
	case *types.Map:
		return f.canName(t.Key(), pos) && f.canName(t.Elem(), pos)
	case interface{ Elem() types.Type }:
		return f.canName(t.Elem(), pos)
	case *types.Struct:
		return t.NumFields() == 0 // a pasted copy would have to be kept the same, tags and all
	case *types.Signature:
		return f.canNameVars(t.Params(), pos) && f.canNameVars(t.Results(), pos)
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			if !f.canName(embedded, pos) {
				return false
			}
		}
		for method := range t.ExplicitMethods() {
			if !f.canUse(method) || !f.canName(method.Type(), pos) {
				return false
			}
		}
		return true
	}
	return false
}

func (f *File) canNameAll(list *types.TypeList, pos token.Pos) bool {
	for t := range list.Types() {
		if !f.canName(t, pos) {
			return false
		}
	}
	return true
}

func (f *File) canNameVars(tuple *types.Tuple, pos token.Pos) bool {
	for v := range tuple.Variables() {
		if !f.canName(v.Type(), pos) {
			return false
		}
	}
	return true
}

func (f *File) canUse(obj types.Object) bool {
	return obj.Exported() || obj.Pkg() == f.pkg
}

func (f *File) canSee(name *types.TypeName, pos token.Pos) bool {
	switch pkg := name.Pkg(); pkg {
	case nil:
		// The type checker has more than one object for "any".
		found := f.lookup(name.Name(), pos)
		return found != nil && found.Pkg() == nil
	case f.pkg:
		return f.lookup(name.Name(), pos) == name
	default:
		return name.Exported() && pkg.Scope().Lookup(name.Name()) == name && canImport(f.pkg.Path(), pkg)
	}
}

// canImport applies the go command's rules for internal and main packages.
func canImport(importer string, pkg *types.Package) bool {
	importer = strings.TrimSuffix(importer, "_test")
	switch i := strings.LastIndex("/"+pkg.Path()+"/", "/internal/"); {
	case pkg.Name() == "main":
		return false
	case i < 0:
		return true
	case i == 0:
		return isStandard(importer)
	default:
		return strings.HasPrefix(importer+"/", pkg.Path()[:i])
	}
}
