package nullable

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// code is the package's source, asked whether it handles a field's null.
type code struct {
	pass  *rule.Pass
	index *fielduse.Index
	// isUsers says which packages are analysed.
	isUsers func(*types.Package) bool
	// methodBodies are the package's custom JSON methods.
	methodBodies []*ast.FuncDecl
	branchesFor  map[*types.Var]map[ast.Node]ast.Stmt // see choices
}

func newCode(pass *rule.Pass) *code {
	c := &code{pass: pass, index: pass.Index(), isUsers: pass.Flow.Tracer().IsUsers, branchesFor: map[*types.Var]map[ast.Node]ast.Stmt{}}
	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil && isJSONMethod(jsonmodel.MethodName(fn.Name.Name)) {
				c.methodBodies = append(c.methodBodies, fn)
			}
		}
	}
	return c
}

func isJSONMethod(name jsonmodel.MethodName) bool {
	return name == jsonmodel.MarshalJSON || name == jsonmodel.UnmarshalJSON ||
		name == jsonmodel.MarshalJSONTo || name == jsonmodel.UnmarshalJSONFrom
}

// servesMethod reports whether the struct is the wire form that a custom JSON method has chosen.
func (k *code) servesMethod(c candidate, public bool) bool {
	inMethod := func(pos token.Pos) bool {
		return slices.ContainsFunc(k.methodBodies, func(fn *ast.FuncDecl) bool { return astquery.Within(fn, pos) })
	}
	if inMethod(c.Ident.Pos()) {
		return true
	}
	return !public && len(c.sends) > 0 && !slices.ContainsFunc(slices.Concat(c.sends, c.decodes), func(site *flow.Site) bool {
		return !inMethod(site.Syntax.Pos()) || !types.Identical(jsonmodel.Deref(site.Type), c.Owner)
	})
}

func isTest(use fielduse.Use) bool { return use.Kind == fielduse.Test }

// settles reports whether one use takes care of nil for the whole package: it
// puts a value in its place, or belongs to a check that only returns an error.
func (k *code) settles(field *types.Var, use fielduse.Use) bool {
	switch use.Kind {
	case fielduse.Test:
		return k.index.Defaults(field, use) || k.validates(use)
	case fielduse.Set:
		return k.normalises(field, use)
	default:
		return false
	}
}

func (k *code) validates(test fielduse.Use) bool {
	return k.failsOnNil(test) && test.Func.Type.Results.NumFields() == 1
}

// failsOnNil reports whether a nil makes the test's function return an error, at once or in a list of them.
func (k *code) failsOnNil(test fielduse.Use) bool {
	b, ok := k.index.BranchesOf(test.At)
	body := astquery.Statements(b.Zero)
	if !ok || len(body) == 0 || test.Func == nil {
		return false
	}
	switch last := body[len(body)-1].(type) {
	case *ast.ReturnStmt:
		return len(last.Results) > 0 && k.isError(last.Results[len(last.Results)-1])
	case *ast.AssignStmt:
		call, ok := last.Rhs[0].(*ast.CallExpr)
		return ok && len(call.Args) > 1 && k.index.Var(last.Lhs[0]) != nil && k.index.Var(last.Lhs[0]) == k.index.Var(call.Args[0]) &&
			k.isError(call.Args[1])
	}
	return false
}

func (k *code) isError(e ast.Expr) bool {
	t := k.pass.TypesInfo.TypeOf(e)
	return t != nil && !k.index.IsNil(e) && jsonmodel.ImplementsError(t)
}

// normalises recognises x.F = orEmpty(x.F).
func (k *code) normalises(field *types.Var, set fielduse.Use) bool {
	call, ok := set.Value.(*ast.CallExpr)
	if _, inLiteral := set.Literal(); !ok || inLiteral {
		return false
	}
	_, ours := k.index.Decl(k.index.Callee(call))
	return ours && slices.ContainsFunc(k.index.Uses(field), func(use fielduse.Use) bool {
		return isTest(use) && use.At.Parent().Node() == call
	})
}

// guardsUses reports whether each use that would panic on nil follows a test or an assignment.
func (k *code) guardsUses(field *types.Var, uses []fielduse.Use) bool {
	panics := slices.ContainsFunc(uses, func(use fielduse.Use) bool { return use.Kind == fielduse.Deref })
	return !panics || slices.ContainsFunc(uses, mayGuard) && k.pass.Flow.GuardsUses(field)
}

// guardsSends reports whether each encoding call does.
func (k *code) guardsSends(field *types.Var, sends []*flow.Site) bool {
	// Literals are judged together, by AlwaysFills: that one of them fills the field is no policy.
	heeded := slices.ContainsFunc(k.index.Uses(field), func(use fielduse.Use) bool {
		_, inLiteral := use.Literal()
		return mayGuard(use) && !inLiteral
	})
	return heeded && !slices.ContainsFunc(sends, func(site *flow.Site) bool { return !k.pass.Flow.GuardsSend(site, field) })
}

func mayGuard(use fielduse.Use) bool { return isTest(use) || use.Kind == fielduse.Set }
