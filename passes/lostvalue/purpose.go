package lostvalue

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/rule"
)

// setOnPurpose reports a field that the code gives its zero value in order to send it.
func (c *checker) setOnPurpose(f omitter) (rule.Finding, bool) {
	if len(f.sites.Encodes) == 0 && len(f.sites.Decodes) > 0 {
		return rule.Finding{}, false
	}
	for _, use := range c.index.Uses(f.Var) {
		if use.Kind != fielduse.Set || use.Value == nil || use.Func == nil {
			continue
		}
		how := c.zeroness(f, use)
		if how == notZero || !c.matters(f, use, how) {
			continue
		}
		verb := "is set to"
		if how == choice {
			verb = "can be set to"
		}
		finding := c.finding(f, use.At.Node(), "set here")
		finding.Message = fmt.Sprintf("%s %s %s in %s, but %s drops %s, so it is never sent; %s",
			finding.Subject, verb, f.zeroWord(), use.Func.Name.Name, f.option, f.dropped(), f.advice())
		return finding, true
	}
	return rule.Finding{}, false
}

func (f omitter) zeroWord() string {
	return map[jsonmodel.Kind]string{
		jsonmodel.Bool: "false", jsonmodel.Number: "0", jsonmodel.String: `""`,
		jsonmodel.Slice: "an empty list", jsonmodel.Map: "an empty map",
	}[f.kind]
}

// A zeroness says how surely a stored value is the one that gets dropped.
type zeroness int

const (
	notZero  zeroness = iota
	choice            // a switch that can go either way, or a parameter that some caller makes zero
	explicit          // the zero value itself
)

func (c *checker) zeroness(f omitter, set fielduse.Use) zeroness {
	value := ast.Unparen(set.Value)
	if c.isZero(value) {
		return explicit
	}
	if star, ok := value.(*ast.StarExpr); ok && f.kind == jsonmodel.Bool {
		// An optional flag is flattened, so that "off" becomes "not given".
		if source := c.index.Var(star.X); source != nil && c.testedIn(source, set.Func) {
			return choice
		}
	}
	if not, ok := value.(*ast.UnaryExpr); ok && not.Op == token.NOT {
		if flipped := c.index.Var(not.X); flipped != nil && flipped.Name() == f.Var.Name() {
			return choice
		}
		value = not.X
	}
	v := c.index.Var(value)
	if v == nil || v.IsField() || c.changedOrTested(v) {
		return notZero
	}
	if initial, _ := c.index.Initial(v); v.Kind() == types.LocalVar && initial != nil && c.isZero(initial) && value == set.Value {
		return explicit
	}
	if v.Kind() == types.ParamVar && (value == set.Value && c.passedZero(v, set.Func) ||
		f.kind == jsonmodel.Bool && fielduse.HasWord(set.Func.Name.Name, "set", "toggle")) {
		return choice
	}
	return notZero
}

// isZero reports whether e is false, 0, "" or an empty collection with no room set aside.
func (c *checker) isZero(e ast.Expr) bool {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok && c.index.IsEmpty(e) {
		return c.index.IsZero(call.Args[len(call.Args)-1]) || len(call.Args) == 1
	}
	return c.index.IsEmpty(e) || c.index.IsZero(e) && !c.index.IsNil(e)
}

func (c *checker) testedIn(v *types.Var, fn *ast.FuncDecl) bool {
	return slices.ContainsFunc(c.index.Uses(v), func(use fielduse.Use) bool { return use.Kind == fielduse.Test && use.Func == fn })
}

func (c *checker) changedOrTested(v *types.Var) bool {
	return slices.ContainsFunc(c.index.Uses(v), func(use fielduse.Use) bool {
		_, tested := c.index.BranchesOf(use.At)
		return tested || use.Kind != fielduse.Pass
	})
}

// passedZero reports whether a caller passes zero for the parameter, where
// that can be all that the call is for.
func (c *checker) passedZero(param *types.Var, decl *ast.FuncDecl) bool {
	fn, ok := c.pass.TypesInfo.Defs[decl.Name].(*types.Func)
	if !ok {
		return false
	}
	i := slices.Index(slices.Collect(fn.Signature().Params().Variables()), param)
	return i >= 0 && jsonmodel.KindOf(param.Type()) != jsonmodel.String &&
		slices.ContainsFunc(c.index.Callers(decl), func(name inspector.Cursor) bool {
			if kind, _ := name.ParentEdge(); kind == edge.SelectorExpr_Sel {
				name = name.Parent()
			}
			call, ok := name.Parent().Node().(*ast.CallExpr)
			return ok && call.Fun == name.Node() && i < len(call.Args) && c.isZero(call.Args[i])
		})
}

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
			if ref.Node().Pos() > set.At.Node().Pos() && fielduse.Within(set.Func, ref.Node().Pos()) {
				m.note(fielduse.Outermost(ref))
			}
		}
	}
	return m
}

func isLiteral(e ast.Expr) bool {
	if unary, ok := e.(*ast.UnaryExpr); ok {
		e = unary.X
	}
	_, ok := e.(*ast.CompositeLit)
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

// matters reports whether leaving the zero out can mean something else to the receiver.
func (c *checker) matters(f omitter, set fielduse.Use, how zeroness) bool {
	m := c.messageOf(set)
	if slices.ContainsFunc(m.calls, func(call *ast.CallExpr) bool { return c.decodeCalls[call] }) {
		return false
	}
	if f.collection() && c.restoresEmptyList(f, set) {
		return true
	}
	others := c.otherZeros(set)
	if c.onlyStarts(f, set) || others >= 2 || f.kind == jsonmodel.String && others > 0 {
		return false
	}
	if c.isUpdate(f, set, m) {
		return true
	}
	// Elsewhere the zero must stand out, and go to a reader that is not this package.
	_, inLiteral := set.Literal()
	return how == explicit && !c.isNamedConstant(set.Value) && others == 0 && m.fresh && len(f.sites.Decodes) == 0 &&
		f.kind != jsonmodel.String && f.kind != jsonmodel.Map &&
		(inLiteral || c.setsIn(f, set.Func) == 1) && c.sends(f, m)
}

// restoresEmptyList recognises a nil list being made empty so that [] is sent.
func (c *checker) restoresEmptyList(f omitter, set fielduse.Use) bool {
	return f.kind == jsonmodel.Slice && len(f.sites.Encodes) > 0 && c.index.IsEmpty(set.Value) && !c.onlyStarts(f, set) &&
		slices.ContainsFunc(c.index.Uses(f.Var), func(test fielduse.Use) bool {
			b, ok := c.index.BranchesOf(test.At)
			return ok && b.Zero != nil && fielduse.Within(b.Zero, set.Value.Pos()) &&
				slices.ContainsFunc(f.sites.Encodes, func(site *flow.Site) bool { return fielduse.Within(set.Func, site.Syntax.Pos()) })
		})
}

// onlyStarts reports whether the function goes on to count up, fill or overwrite the field.
func (c *checker) onlyStarts(f omitter, set fielduse.Use) bool {
	return slices.ContainsFunc(c.index.Uses(f.Var), func(later fielduse.Use) bool {
		if later.Func != set.Func || later.At.Node().Pos() <= set.At.Node().Pos() {
			return false
		}
		_, inLiteral := later.Literal()
		changes := later.Kind == fielduse.Set && !inLiteral || later.Kind == fielduse.Deref || later.Kind == fielduse.Address
		return changes && !inOtherBranch(set.At, later.At.Node().Pos())
	})
}

// inOtherBranch reports whether pos lies in an alternative to the branch that holds c.
func inOtherBranch(c inspector.Cursor, pos token.Pos) bool {
	for outer := range c.Enclosing() {
		if !fielduse.Within(outer.Node(), pos) {
			continue
		}
		switch n := outer.Node().(type) {
		case *ast.IfStmt:
			return fielduse.Within(n.Body, c.Node().Pos())
		case *ast.BlockStmt:
			_, clauses := n.List[0].(*ast.CaseClause)
			return clauses
		}
		break
	}
	return false
}

func (c *checker) setsIn(f omitter, fn *ast.FuncDecl) int {
	count := 0
	for _, use := range c.index.Uses(f.Var) {
		if use.Kind == fielduse.Set && use.Func == fn {
			count++
		}
	}
	return count
}

// otherZeros counts the other zero values that the literal spells out.
func (c *checker) otherZeros(set fielduse.Use) int {
	lit, ok := set.Literal()
	if !ok {
		return 0
	}
	count := 0
	for _, elt := range lit.Elts {
		pair, ok := elt.(*ast.KeyValueExpr)
		if !ok || pair.Value == set.Value {
			continue
		}
		if !c.isNamedConstant(pair.Value) && (c.index.IsZero(pair.Value) || c.index.IsEmpty(pair.Value)) {
			count++
		}
	}
	return count
}

func (c *checker) isNamedConstant(e ast.Expr) bool {
	if sel, ok := e.(*ast.SelectorExpr); ok {
		e = sel.Sel
	}
	id, _ := e.(*ast.Ident)
	named, ok := c.pass.TypesInfo.Uses[id].(*types.Const)
	return ok && named.Pkg() != nil
}

// sends reports whether the message goes to an encoding call, or to a function of the package that has one.
func (c *checker) sends(f omitter, m message) bool {
	return slices.ContainsFunc(m.calls, func(call *ast.CallExpr) bool {
		decl, ours := c.index.Decl(c.index.Callee(call))
		return slices.ContainsFunc(f.sites.Encodes, func(site *flow.Site) bool {
			return site.Syntax == call || ours && fielduse.Within(decl.Node(), site.Syntax.Pos())
		})
	})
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
	if m.fresh {
		methods = append(methods, "PUT")
	}
	// A value that the package reads back into a new variable loses nothing.
	byName := m.fresh && len(f.sites.Decodes) == 0
	if c.sends(f, m) && (c.index.MentionsMethod(set.Func, methods...) || byName && namesChange(set.Func.Name.Name)) {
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
