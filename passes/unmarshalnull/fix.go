package unmarshalnull

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// guard returns the edits that make a method return at once on null.
func guard(pass *rule.Pass, m marshaling.Method) []analysis.TextEdit {
	names, body := m.Decl.Type.Params.List[0].Names, m.Decl.Body
	if len(names) == 0 || names[0].Name == "_" || len(body.List) == 0 {
		return nil
	}
	if dec := names[0].Name; m.Name == jsonmodel.UnmarshalJSONFrom {
		return []analysis.TextEdit{pass.Edit(body.Pos()).Prepend(body, edit.If(dec+".PeekKind() == 'n'", "return "+dec+".SkipValue()"))}
	}
	scope := pass.Pkg.Scope().Innermost(body.Lbrace)
	if _, obj := scope.LookupParent("string", body.Lbrace); obj == nil || obj.Pkg() != nil {
		return nil
	}
	return []analysis.TextEdit{pass.Edit(body.Pos()).Prepend(body, edit.If("string("+names[0].Name+`) == "null"`, "return nil"))}
}

// A validation looks for code that may refuse more than text which does not parse.
type validation struct {
	*fielduse.Index

	seen map[*types.Func]bool
}

func validates(pass *rule.Pass, decl *ast.FuncDecl) bool {
	return validation{pass.Index(), map[*types.Func]bool{}}.within(decl.Body)
}

func (v validation) within(code ast.Node) (found bool) {
	ast.Inspect(code, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.IfStmt:
			if v.testsError(n.Cond) && n.Else == nil && astquery.Leaves(n.Body) { // its error only rewords that one
				found = found || n.Init != nil && v.within(n.Init)
				return false
			}
		case *ast.CallExpr:
			found = found || v.mayRefuse(n)
		case *ast.ReturnStmt:
			found = found || len(n.Results) > 0 && v.isOwnError(n.Results[len(n.Results)-1])
		}
		return !found
	})
	return found
}

func (v validation) testsError(condition ast.Expr) bool {
	test, ok := condition.(*ast.BinaryExpr)
	return ok && test.Op == token.NEQ && v.IsNil(test.Y) && jsonmodel.IsError(v.Info.TypeOf(test.X))
}

// mayRefuse reports whether a call can fail, and is not one of a parser.
func (v validation) mayRefuse(call *ast.CallExpr) bool {
	if v.Builtin(call) == "panic" {
		return true
	}
	sig, ok := v.Info.TypeOf(call.Fun).(*types.Signature)
	if !ok || sig.Results().Len() == 0 || !jsonmodel.IsError(sig.Results().At(sig.Results().Len()-1).Type()) {
		return false
	}
	fn := v.Callee(call)
	decl, ours := v.Decl(fn)
	if !ours {
		return fn == nil || !known.OnlyParses(fn)
	}
	if v.seen[fn] {
		return false
	}
	v.seen[fn] = true
	return v.within(decl.Node())
}

// isOwnError recognises a sentinel error, and a literal of an error type.
func (v validation) isOwnError(e ast.Expr) bool {
	_, isLiteral := astquery.Pointee(e).(*ast.CompositeLit)
	named := v.Var(e)
	return (isLiteral || named != nil && named.Kind() == types.PackageVar) && jsonmodel.ImplementsError(v.Info.TypeOf(e))
}
