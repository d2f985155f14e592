package safety

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
)

// namesUpdate reports whether an identifier or a URL speaks of changing something that exists.
func namesUpdate(name string) bool {
	return fielduse.NamesUpdate(name) || fielduse.HasWord(name, "put", "upsert", "replace", "merge")
}

// namesUpdateBody reports whether a type's name says that it is sent to make an update.
func namesUpdateBody(name string) bool {
	return fielduse.NamesUpdate(name) && !fielduse.HasWord(name, "response", "resp", "result", "reply", "event")
}

// makesUpdate reports whether a function is named for an update, or names an HTTP method or a route that is one.
func (b *builder) makesUpdate(decl *ast.FuncDecl) bool {
	if b.inTest {
		return false
	}
	if namesUpdate(decl.Name.Name) {
		return true
	}
	for n := range ast.Preorder(decl.Body) {
		e, _ := n.(ast.Expr)
		if call, ok := n.(*ast.CallExpr); ok {
			if fn := b.syntax().Callee(call); fn != nil && !b.inGraph(fn.Pkg()) && fielduse.HasWord(fn.Name(), "put", "patch") && fn.Pkg().Path() != "sync" {
				return true
			}
		} else if word := b.stringValue(e); isUpdateMethod(word) || !strings.Contains(word, " ") && strings.ContainsAny(word, "/.") && namesUpdate(word) {
			return true
		}
	}
	return false
}

func isUpdateMethod(word string) bool { return word == "PATCH" || word == "PUT" }

// stringValue returns the value of a literal or a named string constant, or "".
func (b *builder) stringValue(e ast.Expr) string {
	switch e.(type) {
	case *ast.BasicLit, *ast.Ident, *ast.SelectorExpr:
		if v := b.Info.Types[e].Value; v != nil && v.Kind() == constant.String {
			return constant.StringVal(v)
		}
	}
	return ""
}

// handles notes a value that the current function hands on or puts in a literal.
func (b *builder) handles(v value) {
	if v.expr == nil || b.Info.Types[v.expr].Value != nil {
		return
	}
	if b.decl.updating {
		b.sign(b.withTypes(v), sign{kind: updating, in: encoded | text, at: b.here(v.expr.Pos())})
	}
	if b.decl.serves {
		b.sign(b.typeNodes(v.typ), sign{kind: served, in: encoded, at: b.here(v.expr.Pos()), name: b.Types.Path()})
	}
}

// noteUpdate marks what a call is given beside the method PATCH or PUT, and
// what goes to a library function that is named for an update.
func (b *builder) noteUpdate(e *ast.CallExpr, c call) {
	s := sign{kind: updates, in: encoded | text, at: c.at}
	if !slices.ContainsFunc(e.Args, func(arg ast.Expr) bool { return isUpdateMethod(b.stringValue(arg)) }) {
		fn, ok := c.callee.(*types.Func)
		if !ok || b.inGraph(fn.Pkg()) && !isAbstract(fn) || !namesUpdate(fn.Name()) {
			return
		}
		s.kind = updating
	}
	for _, arg := range c.args {
		b.sign(b.withTypes(arg), s)
	}
}

func (b *builder) noteConstant(v constant.Value) {
	if !b.inTest && v.Kind() == constant.String && strings.TrimPrefix(constant.StringVal(v), ",") == "omitempty" {
		b.readsOptions = true
	}
}
