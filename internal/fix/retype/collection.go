package retype

import (
	"go/ast"
	"go/constant"
	"go/types"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
)

// collectionUse converts n, which will be a Slice or a Map, back to its old type
// where the difference would show.
func (r *rewriter) collectionUse(n node) {
	n = n.outer()
	up := n.parent()
	if _, ok := nilTest(n); ok {
		return
	}
	switch {
	case is[*ast.IndexExpr](up) && up.first() == n:
		if _, written := assignedTo(up); written && r.current.wrapper == edit.WrapMap {
			r.checkNotDecodedLater(n, "entries are stored in it")
		}
	case is[*ast.RangeStmt](up), is[*ast.ExprStmt](up), runsLater(n):
	case is[*ast.SliceExpr](up):
		r.collectionUse(up)
	case up.isAddress():
		r.convert(up, asRead, types.NewPointer(n.typ()))
	case up.selection() != nil && accessOf(n).kind == callsOn:
		r.surround(n, asRead, "(*"+r.spell(n, n.typ())+")(&", ")")
	case !r.fits(n, destinationOf(n)):
		r.convert(n, asRead, n.typ())
	}
}

// fits reports whether the wrapper can go to a destination as it is.
func (r *rewriter) fits(n node, to destination) bool {
	if to.kind == toVariable && r.peer(to.variable) != nil {
		r.stillWrapped[n] = true
		return true
	}
	if to.kind == toArgument {
		switch name := to.node.builtin(); {
		case name == "append" && to.index == 0:
			r.collectionUse(to.node)
			return true
		case name == "new":
			return false
		case name == "len", name == "cap", name == "copy", name == "clear", name == "delete":
			return true
		case name == "append" && to.node.Node().(*ast.CallExpr).Ellipsis.IsValid():
			return true
		}
		if fn, ok := to.node.callee().(*types.Func); ok && fn.Signature().TypeParams().Len() > 0 {
			return r.fitsGeneric(n, to, fn)
		}
		if !isNamed(n.typ()) && printsPlainly(to) {
			return true
		}
	}
	switch {
	case to.typ == nil:
		return to.kind == toNothing
	case types.IsInterface(to.typ):
		return false
	}
	return to.kind == toConversion || !isNamed(to.typ)
}

// fitsGeneric keeps the wrapper from being inferred as a type argument, except
// by the functions of slices and maps, which do not care.
func (r *rewriter) fitsGeneric(n node, to destination, fn *types.Func) bool {
	signature := fn.Signature()
	if fn.Pkg() == nil || fn.Pkg().Path() != "slices" && fn.Pkg().Path() != "maps" || to.index >= signature.Params().Len() {
		return false
	}
	param, ok := signature.Params().At(to.index).Type().(*types.TypeParam)
	if fun := to.node.first().inner(); !ok || is[*ast.IndexExpr](fun) || is[*ast.IndexListExpr](fun) || isNamed(n.typ()) {
		return false
	}
	if _, hasCore := underlying(param).(interface{ Elem() types.Type }); !hasCore {
		return false
	}
	for i := range signature.Params().Len() {
		if i != to.index && signature.Params().At(i).Type() == param {
			return false
		}
	}
	for result := range signature.Results().Variables() {
		if result.Type() == param && signature.Results().Len() == 1 {
			r.collectionUse(to.node)
			return true
		}
		if strings.Contains(result.Type().String(), "["+param.Obj().Name()+"]") {
			return false
		}
	}
	return true
}

// printsPlainly reports whether an argument is printed without its type's name.
func printsPlainly(to destination) bool {
	fn, ok := to.node.callee().(*types.Func)
	if !ok || fn.Pkg() == nil || !fn.Signature().Variadic() || strings.Contains(strings.ToLower(fn.Name()), "scan") {
		return false
	}
	if path := fn.Pkg().Path(); path != "fmt" && path != "log" && path != "testing" {
		return false
	}
	if !strings.HasSuffix(fn.Name(), "f") {
		return true
	}
	if to.index == 0 {
		return false
	}
	format := to.node.info().Types[to.node.Node().(*ast.CallExpr).Args[to.index-1]].Value
	if format == nil || format.Kind() != constant.String {
		return false
	}
	for _, directive := range strings.Split(constant.StringVal(format), "%")[1:] {
		if hasPrefix(strings.TrimLeft(directive, "+- 0123456789.*[]"), "T", "#") {
			return false
		}
	}
	return true
}

// collectionStore converts a value of a named type, which is not assignable to
// the wrapper as an unnamed one is.
func (r *rewriter) collectionStore(s store) {
	if r.current.wrapper == edit.WrapMap && !startsEmpty(s.from.node) {
		r.checkNotDecodedLater(s.target, "it is filled")
	}
	t := s.from.valueType()
	switch {
	case s.from.isNil(), r.stillWrapped[s.from.node] && s.from.kind == fromValue, t != nil && !isNamed(t):
	case s.from.kind != fromValue:
		r.fail(s.target, "it is assigned one of several values, which cannot be converted")
	case is[*ast.CommClause](s.target.statement().parent()) && s.target.statement().parent().first() == s.target.statement():
		r.fail(s.target, "it is assigned in a case of a select, where nothing can be converted")
	default:
		r.convert(s.from.node, asStored, s.typ.Underlying())
	}
}

// startsEmpty reports whether n is nil, or makes a new value with nothing in it.
func startsEmpty(n node) bool {
	if n = n.inner(); n.isAddress() {
		n = n.first().inner()
	}
	literal, ok := n.Node().(*ast.CompositeLit)
	return ok && len(literal.Elts) == 0 || n.isNil() || n.builtin() == "make" || allocatesZero(n)
}

// allocatesZero reports whether n is new(T), as opposed to new(value).
func allocatesZero(n node) bool {
	call, _ := n.Node().(*ast.CallExpr)
	return n.builtin() == "new" && len(call.Args) == 1 && n.info().Types[call.Args[0]].IsType()
}
