package nullable

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
)

// A span is code that runs only once the field is known to be set.
type span struct{ from, to token.Pos }

func (s span) holds(site *flow.Site) bool {
	return s.from <= site.Syntax.Pos() && site.Syntax.Pos() < s.to
}

func restOfBlock(stmt inspector.Cursor) span {
	return span{stmt.Node().End(), stmt.Parent().Node().End()}
}

// setBeforeEach reports whether each encoding call follows a test that rules
// nil out, or an assignment to the field of the value that it encodes.
func (k *code) setBeforeEach(c candidate, uses []fielduse.Use) bool {
	var tested []span
	for _, use := range uses {
		if isTest(use) {
			tested = append(append(tested, k.afterTest(use.At)...), k.afterCheck(use)...)
		}
	}
	return !slices.ContainsFunc(c.sends, func(site *flow.Site) bool {
		return !slices.ContainsFunc(tested, func(s span) bool { return s.holds(site) }) && !k.assignedBefore(c, site, uses)
	})
}

// afterTest returns the code that runs only if the expression at c is neither nil nor false.
func (k *code) afterTest(c inspector.Cursor) []span {
	b, ok := k.index.BranchesOf(c)
	switch {
	case ok && k.index.Ends(b.Zero):
		return []span{{b.Zero.End(), b.Stmt.Parent().Node().End()}}
	case ok && b.NonZero != nil:
		return []span{{b.NonZero.Pos(), b.NonZero.End()}}
	}
	return nil
}

// afterCheck returns the code that follows the calls of a function whose result tells whether the test passed.
func (k *code) afterCheck(test fielduse.Use) []span {
	predicate := k.isVerdict(test.At)
	if !predicate && !k.failsOnNil(test) {
		return nil
	}
	var spans []span
	for _, name := range k.index.Callers(test.Func) {
		call := name
		if kind, _ := call.ParentEdge(); kind == edge.SelectorExpr_Sel {
			call = call.Parent()
		}
		if kind, _ := call.ParentEdge(); kind != edge.CallExpr_Fun {
			continue
		}
		if predicate {
			spans = append(spans, k.afterTest(call.Parent())...)
		} else if stmt, ok := statementAround(call); ok {
			spans = append(spans, restOfBlock(stmt))
		}
	}
	return spans
}

// isVerdict reports whether the test at c must pass for its function to return true, as in return x.F != nil && ok.
func (k *code) isVerdict(c inspector.Cursor) bool {
	if call, ok := c.Parent().Node().(*ast.CallExpr); ok && k.index.Builtin(call) == "len" {
		c = c.Parent()
	}
	test, ok := c.Parent().Node().(*ast.BinaryExpr)
	if !ok || test.Op != token.NEQ && test.Op != token.GTR || !k.index.IsZero(test.Y) {
		return false
	}
	for c = c.Parent(); ; c = c.Parent() {
		if and, ok := c.Parent().Node().(*ast.BinaryExpr); !ok || and.Op != token.LAND {
			ret, ok := c.Parent().Node().(*ast.ReturnStmt)
			return ok && len(ret.Results) == 1
		}
	}
}

// assignedBefore reports whether the field of the encoded variable, or of each
// of its elements, is assigned on every way to the site.
func (k *code) assignedBefore(c candidate, site *flow.Site, uses []fielduse.Use) bool {
	encoded := k.index.RootVar(site.Arg)
	if encoded == nil {
		return false
	}
	assigned := false
	for _, use := range uses {
		_, inLiteral := use.Literal()
		if use.Kind != fielduse.Set || inLiteral || use.At.Node().Pos() > site.Syntax.Pos() || k.index.RootVar(use.Expr()) != encoded {
			continue
		}
		stmt, ok := statementAround(use.At)
		if !ok || use.Value == nil {
			continue
		}
		if loop, ok := stmt.Parent().Parent().Node().(*ast.RangeStmt); ok && k.visitsAll(loop, use.Expr()) {
			stmt = stmt.Parent().Parent()
		} else if !astquery.IsFieldPath(use.Expr()) {
			continue
		}
		assigned = !k.index.MayBeNil(use.Value) && (assigned || !k.extends(c, use.Value) && restOfBlock(stmt).holds(site))
	}
	return assigned
}

// visitsAll reports whether e is a field of the element at the loop's index.
func (k *code) visitsAll(loop *ast.RangeStmt, e ast.Expr) bool {
	sel, ok := e.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	element, ok := sel.X.(*ast.IndexExpr)
	return ok && k.index.Var(element.Index) != nil && k.index.Var(element.Index) == k.index.Var(loop.Key)
}

// extends reports whether value is append(x.F, more...), which leaves nil as it is if there is no more.
func (k *code) extends(c candidate, value ast.Expr) bool {
	call, ok := value.(*ast.CallExpr)
	return ok && k.index.Builtin(call) == "append" && call.Ellipsis.IsValid() && k.index.Var(call.Args[0]) == c.Var
}

// statementAround returns the innermost statement around c that stands directly in a block.
func statementAround(c inspector.Cursor) (inspector.Cursor, bool) {
	for outer := range c.Enclosing() {
		if _, ok := outer.Node().(ast.Stmt); ok && astquery.Statements(outer.Parent().Node()) != nil {
			return outer, true
		}
	}
	return inspector.Cursor{}, false
}
