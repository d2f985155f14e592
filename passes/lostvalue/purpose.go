package lostvalue

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// maxUses bounds the uses of one field that are examined.
const maxUses = 500

// setOnPurpose reports a field that the code gives its zero value in order to send it.
func (c *checker) setOnPurpose(f omitter) (rule.Finding, bool) {
	if len(f.sites.Encodes) == 0 && len(f.sites.Decodes) > 0 {
		return rule.Finding{}, false
	}
	uses := c.index.Uses(f.Var)
	uses = uses[:min(len(uses), maxUses)]
	if slices.ContainsFunc(uses, func(use fielduse.Use) bool { return c.sendsByHand(f, use) }) {
		return rule.Finding{}, false
	}
	for _, use := range uses {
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

// sendsByHand reports whether a use puts the field in a map under its JSON key, which no option affects.
func (c *checker) sendsByHand(f omitter, use fielduse.Use) bool {
	value := fielduse.PathFrom(use.At)
	var key ast.Expr
	if pair, ok := value.Parent().Node().(*ast.KeyValueExpr); ok {
		key = pair.Key
	} else if entry, ok := fielduse.Destination(value).(*ast.IndexExpr); ok {
		key = entry.Index
	}
	name := c.pass.TypesInfo.Types[key].Value
	return name != nil && name.Kind() == constant.String && constant.StringVal(name) == f.Name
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
	passedZero := f.kind != jsonmodel.String && value == set.Value && slices.ContainsFunc(c.index.Arguments(v), c.isZero)
	isSetter := f.kind == jsonmodel.Bool && fielduse.HasWord(set.Func.Name.Name, "set", "toggle")
	if v.Kind() == types.ParamVar && (passedZero || isSetter) {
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
	if !m.fresh && hides(f) {
		return false
	}
	if c.isUpdate(f, set, m) || c.isOptionGivenZero(f, set) {
		return true
	}
	// Elsewhere the zero must stand out, and go to a reader that is not this package.
	literal, inLiteral := set.Literal()
	if inLiteral && f.kind == jsonmodel.Bool && c.pass.Flow.ReportsError(literal) {
		return false // the error says what the false would
	}
	return how == explicit && !c.isPlaceholder(set.Value) && others == 0 && m.fresh && len(f.sites.Decodes) == 0 &&
		f.kind != jsonmodel.String && f.kind != jsonmodel.Map &&
		(inLiteral || c.setsIn(f, set.Func) == 1 || c.startsTrue(f, set)) && c.sends(f, m)
}

// isOptionGivenZero reports whether a setter or option of an outgoing message is called with zero.
func (c *checker) isOptionGivenZero(f omitter, set fielduse.Use) bool {
	param := c.index.Var(set.Value)
	words := fielduse.Words(set.Func.Name.Name)
	return param != nil && len(f.sites.Encodes) > 0 && len(f.sites.Decodes) == 0 && f.kind != jsonmodel.Map &&
		len(words) > 1 && (words[0] == "set" || words[0] == "with") && slices.Equal(words[1:], fielduse.Words(f.Var.Name())) &&
		slices.ContainsFunc(c.index.Arguments(param), c.isZero)
}

// startsTrue reports whether the function builds the value with the flag on, so that off is the news.
func (c *checker) startsTrue(f omitter, set fielduse.Use) bool {
	return f.kind == jsonmodel.Bool && slices.ContainsFunc(c.index.Uses(f.Var), func(first fielduse.Use) bool {
		_, inLiteral := first.Literal()
		return inLiteral && first.Func == set.Func && c.pass.TypesInfo.Types[first.Value].Value != nil && !c.index.IsZero(first.Value)
	})
}

// hides reports whether zeroing the field in a value from elsewhere is the usual way to keep it out of a request.
func hides(f omitter) bool {
	return f.kind == jsonmodel.String || fielduse.HasWord(f.Var.Name(), "id", "version", "revision", "at", "created", "updated")
}

// restoresEmptyList recognises a nil list being made empty so that [] is sent.
func (c *checker) restoresEmptyList(f omitter, set fielduse.Use) bool {
	return f.kind == jsonmodel.Slice && len(f.sites.Encodes) > 0 && c.index.IsEmpty(set.Value) && !c.onlyStarts(f, set) &&
		slices.ContainsFunc(c.index.Uses(f.Var), func(test fielduse.Use) bool {
			b, ok := c.index.BranchesOf(test.At)
			return ok && b.Zero != nil && astquery.Within(b.Zero, set.Value.Pos()) &&
				slices.ContainsFunc(f.sites.Encodes, func(site *flow.Site) bool { return astquery.Within(set.Func, site.Syntax.Pos()) })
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
		if !astquery.Within(outer.Node(), pos) {
			continue
		}
		switch n := outer.Node().(type) {
		case *ast.IfStmt:
			return astquery.Within(n.Body, c.Node().Pos())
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

func (c *checker) isNamedConstant(e ast.Expr) bool { return c.constantName(e) != "" }

// isPlaceholder reports whether e is a constant whose name says that it stands for no choice.
func (c *checker) isPlaceholder(e ast.Expr) bool {
	return fielduse.HasWord(c.constantName(e),
		"unknown", "unspecified", "undefined", "unset", "invalid", "default", "auto", "any", "all", "none", "no", "not", "nil", "empty", "zero",
		"unlimited", "normal", "ok", "success")
}

// constantName returns the name of the declared constant that e is, if it is one.
func (c *checker) constantName(e ast.Expr) string {
	if sel, ok := e.(*ast.SelectorExpr); ok {
		e = sel.Sel
	}
	id, _ := e.(*ast.Ident)
	if named, ok := c.pass.TypesInfo.Uses[id].(*types.Const); ok && named.Pkg() != nil {
		return named.Name()
	}
	return ""
}
