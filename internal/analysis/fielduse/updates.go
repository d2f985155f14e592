package fielduse

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// NamesUpdate reports whether an identifier speaks of changing part of something that exists.
func NamesUpdate(name string) bool {
	return HasWord(name, "update", "updates", "patch", "edit", "edits", "modify", "modification", "change", "changes", "amend", "partial")
}

// TypeName returns the name of the defined type that t is or points to, if any.
func TypeName(t types.Type) string {
	if named, ok := types.Unalias(jsonmodel.Deref(t)).(*types.Named); ok {
		return named.Obj().Name()
	}
	return ""
}

// MentionsMethod reports whether the code names one of the HTTP methods: as a
// string, at the start of a route, or as the function that it calls.
func (x *Index) MentionsMethod(code ast.Node, methods ...string) bool {
	found, ok := x.methods[code]
	if !ok {
		for n := range ast.Preorder(code) {
			if word := x.leadingWord(n); slices.Contains(httpMethods, word) && !slices.Contains(found, word) {
				found = append(found, word)
			}
		}
		x.methods[code] = found
	}
	return slices.ContainsFunc(found, func(method string) bool { return slices.Contains(methods, method) })
}

var httpMethods = []string{"PATCH", "PUT"}

func (x *Index) leadingWord(n ast.Node) string {
	e, ok := n.(ast.Expr)
	if !ok {
		return ""
	}
	if value := x.Info.Types[e].Value; value != nil && value.Kind() == constant.String {
		word, _, _ := strings.Cut(constant.StringVal(value), " ")
		return word
	}
	// Put is also what stores and pools call their method.
	if call, ok := e.(*ast.CallExpr); ok {
		if fn := x.Callee(call); fn != nil && strings.EqualFold(fn.Name(), "PATCH") {
			return "PATCH"
		}
	}
	return ""
}

// A Declaration is a field as its struct declares it.
type Declaration struct {
	jsonmodel.Member

	Role jsonmodel.Role
	// Owner is the type whose struct declares the field.
	Owner types.Type
}

// DeclarationOf describes the field that a use names, whichever package declares it.
func (x *Index) DeclarationOf(field *types.Var, use Use) (Declaration, bool) {
	var owner types.Type
	if lit, ok := use.Literal(); ok {
		owner = x.Info.TypeOf(lit)
	} else if sel, ok := ast.Unparen(use.Expr()).(*ast.SelectorExpr); ok && x.Info.Selections[sel] != nil {
		selection := x.Info.Selections[sel]
		owner = selection.Recv()
		for _, i := range selection.Index()[:len(selection.Index())-1] {
			st, ok := jsonmodel.Underlying(jsonmodel.Deref(owner)).(*types.Struct)
			if !ok {
				return Declaration{}, false
			}
			owner = st.Field(i).Type()
		}
	}
	if owner == nil {
		return Declaration{}, false
	}
	owner = jsonmodel.Deref(owner)
	if st, ok := jsonmodel.Underlying(owner).(*types.Struct); ok {
		for i := range st.NumFields() {
			if st.Field(i).Origin() == field.Origin() {
				member, role := jsonmodel.Codec{}.Field(st, i)
				return Declaration{Member: member, Role: role, Owner: owner}, true
			}
		}
	}
	return Declaration{}, false
}
