package lostvalue

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A message is the struct value in which a field is set.
type message struct {
	// fresh says that the function builds the value, and does not change one that it was given.
	fresh bool
	// calls are those that it is then handed to.
	calls    []*ast.CallExpr
	returned bool
}

func (c *checker) messageOf(set fielduse.Use) message {
	var m message
	var holder *types.Var
	if _, ok := set.Literal(); ok {
		m.fresh = true
		whole := fielduse.Outermost(set.At)
		if to := fielduse.Destination(whole); to != nil {
			holder = c.index.RootVar(to)
		}
		m.note(whole)
	} else if holder = c.index.RootVar(set.Expr()); holder != nil && holder.Kind() == types.LocalVar {
		initial, known := c.index.Initial(holder)
		m.fresh = known && (initial == nil || isLiteral(initial) || c.index.Builtin(initial) == "new")
	}
	if holder != nil {
		for _, ref := range c.index.Refs(holder) {
			if ref.Node().Pos() > set.At.Node().Pos() && astquery.Within(set.Func, ref.Node().Pos()) {
				m.note(fielduse.Outermost(ref))
			}
		}
	}
	return m
}

func isLiteral(e ast.Expr) bool {
	_, ok := astquery.Pointee(e).(*ast.CompositeLit)
	return ok
}

func (m *message) note(value inspector.Cursor) {
	if kind, _ := value.ParentEdge(); kind == edge.SelectorExpr_X {
		if kind, _ := value.Parent().ParentEdge(); kind == edge.CallExpr_Fun {
			value = value.Parent()
		}
	}
	switch parent := value.Parent().Node().(type) {
	case *ast.CallExpr:
		m.calls = append(m.calls, parent)
	case *ast.ReturnStmt:
		m.returned = true
	}
}

// sends reports whether the message goes to an encoding call, directly or through two functions
// of the package, or to the package that declares and encodes it.
func (c *checker) sends(f omitter, m message) bool {
	return slices.ContainsFunc(m.calls, func(call *ast.CallExpr) bool { return c.encodes(f, call, 2) })
}

func (c *checker) encodes(f omitter, call *ast.CallExpr, depth int) bool {
	if slices.ContainsFunc(f.sites.Encodes, func(site *flow.Site) bool { return site.Syntax == call }) {
		return true
	}
	fn := c.index.Callee(call)
	if home := c.pass.Flow.Declared(f.Var); fn != nil && fn.Pkg() == f.Var.Pkg() && fn.Pkg() != c.pass.Pkg {
		return home.Encoded && !home.Decoded
	}
	decl, ours := c.index.Decl(fn)
	if !ours || depth == 0 {
		return false
	}
	for inner := range decl.Preorder((*ast.CallExpr)(nil)) {
		if next, _ := inner.Node().(*ast.CallExpr); c.encodes(f, next, depth-1) {
			return true
		}
	}
	return false
}

// isUpdate reports whether the message changes something that exists, so that
// a member left out keeps its old value.
func (c *checker) isUpdate(f omitter, set fielduse.Use, m message) bool {
	if len(m.calls) == 0 && !m.returned {
		return false
	}
	encoded := len(f.sites.Encodes) > 0
	if namesRequest(fielduse.TypeName(f.Owner), encoded) && (m.fresh || c.sends(f, m)) {
		return true
	}
	if !encoded {
		return m.fresh && slices.ContainsFunc(m.calls, func(call *ast.CallExpr) bool {
			// A client's update method, which takes the client's own type.
			fn := c.index.Callee(call)
			return fn != nil && fn.Pkg() == f.Var.Pkg() && fn.Pkg() != c.pass.Pkg && fielduse.NamesUpdate(fn.Name())
		})
	}
	if slices.ContainsFunc(f.sites.Decodes, c.mergesIntoExisting) {
		return true
	}
	methods := []string{"PATCH"}
	if m.fresh || f.kind == jsonmodel.Bool {
		methods = append(methods, "PUT")
	}
	// A value that the package reads back into a new variable loses nothing.
	byName := (m.fresh || f.kind == jsonmodel.Bool) && len(f.sites.Decodes) == 0
	if (c.sends(f, m) || m.returned && f.kind == jsonmodel.Bool) && (c.index.MentionsMethod(set.Func, methods...) || byName && namesChange(set.Func.Name.Name)) {
		return true
	}
	return slices.ContainsFunc(m.calls, func(call *ast.CallExpr) bool {
		fn := c.index.Callee(call)
		cursor, ours := c.index.Decl(fn)
		if !ours {
			return false
		}
		decl, _ := cursor.Node().(*ast.FuncDecl)
		return c.index.MentionsMethod(decl, methods...) || byName && namesChange(fn.Name())
	})
}

// namesRequest reports whether a type's name is that of a request for a change.
// A name that ends in Update may be that of a notice, such as StatusUpdate.
func namesRequest(name string, encoded bool) bool {
	words := fielduse.Words(name)
	if !fielduse.NamesUpdate(name) || fielduse.HasWord(name, "response", "result", "event", "status", "progress") {
		return false
	}
	return encoded || len(words) > 1 && fielduse.NamesUpdate(words[0]) ||
		fielduse.HasWord(name, "patch", "request", "req", "opts", "options", "params", "input", "body")
}

func namesChange(name string) bool {
	return fielduse.NamesUpdate(name) || fielduse.HasWord(name,
		"set", "unset", "toggle", "clear", "reset", "disable", "deactivate", "resume", "scale",
		"unpause", "unmute", "unlock", "unpin", "unarchive", "unblock", "unpublish")
}

// mergesIntoExisting reports whether a site lays the JSON over a value that the function did not make.
func (c *checker) mergesIntoExisting(site *flow.Site) bool {
	at, ok := c.index.Root().FindNode(site.Syntax)
	if !ok || site.Arg == nil || fielduse.FuncOf(at) == nil {
		return false
	}
	name := fielduse.FuncOf(at).Name.Name
	target := c.index.RootVar(site.Arg)
	if target == nil || !fielduse.NamesUpdate(name) && !fielduse.HasWord(name, "apply", "merge") {
		return false
	}
	initial, known := c.index.Initial(target)
	return target.Kind() != types.LocalVar || known && initial != nil && !isLiteral(initial) && c.index.Builtin(initial) == ""
}
