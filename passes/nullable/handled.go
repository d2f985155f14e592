package nullable

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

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
	// public holds the fields that the package's exported types lead to.
	public map[*types.Var]bool
	// loaded holds those that a call which is not known as a decoder fills.
	loaded map[*types.Var]bool
	// methodBodies are the package's custom JSON methods.
	methodBodies []*ast.FuncDecl
}

func newCode(pass *rule.Pass) *code {
	c := &code{pass: pass, index: pass.Index()}
	c.public, c.loaded = c.publicFields(), c.loadedFields()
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

func (k *code) handles(c candidate) bool {
	if k.servesMethod(c) {
		return true
	}
	uses := k.index.Uses(c.Var)
	if slices.ContainsFunc(uses, func(use fielduse.Use) bool { return k.settles(c, use) }) {
		return true
	}
	filled := k.pass.AlwaysFills(c.Owner, c.Var)
	if len(c.sends) > 0 {
		return k.setBeforeEach(c, uses) || filled && k.survivesDecoding(c, uses)
	}
	if filled && len(c.decodes) == 0 {
		return true
	}
	if !k.guarded(uses) {
		return false
	}
	switch {
	case slices.ContainsFunc(uses, isTest) || !k.public[c.Var]:
		return true
	case len(c.decodes) == 0 && !k.loaded[c.Var]:
		return false
	default:
		// Importers get a decoded pointer that nothing here looks at.
		return c.kind != jsonmodel.Pointer || len(uses) > 0 || k.pass.Pkg.Name() == "main"
	}
}

// servesMethod reports whether the struct is the wire form that a custom JSON method has chosen.
func (k *code) servesMethod(c candidate) bool {
	inMethod := func(pos token.Pos) bool {
		return slices.ContainsFunc(k.methodBodies, func(fn *ast.FuncDecl) bool { return astquery.Within(fn, pos) })
	}
	if inMethod(c.Ident.Pos()) {
		return true
	}
	return !k.public[c.Var] && len(c.sends) > 0 && !slices.ContainsFunc(slices.Concat(c.sends, c.decodes), func(site *flow.Site) bool {
		return !inMethod(site.Syntax.Pos()) || !types.Identical(jsonmodel.Deref(site.Type), c.Owner)
	})
}

func isTest(use fielduse.Use) bool { return use.Kind == fielduse.Test }

// settles reports whether one use takes care of nil for the whole package: it
// puts a value in its place, or belongs to a check that only returns an error.
func (k *code) settles(c candidate, use fielduse.Use) bool {
	switch use.Kind {
	case fielduse.Test:
		return k.index.Defaults(c.Var, use) || k.validates(use)
	case fielduse.Set:
		return k.normalises(c, use)
	case fielduse.Address:
		return k.mends(use)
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

// mends recognises ensure(&x.F), where the helper puts a value in place of nil.
func (k *code) mends(address fielduse.Use) bool {
	kind, i := address.At.Parent().ParentEdge()
	if kind != edge.CallExpr_Args {
		return false
	}
	call, _ := address.At.Parent().Parent().Node().(*ast.CallExpr)
	fn := k.index.Callee(call)
	if fn == nil || i >= fn.Signature().Params().Len() {
		return false
	}
	uses := k.index.Uses(fn.Signature().Params().At(i))
	return slices.ContainsFunc(uses, func(test fielduse.Use) bool {
		b, ok := k.index.BranchesOf(test.At.Parent())
		return ok && test.Kind == fielduse.Deref && b.Zero != nil && slices.ContainsFunc(uses, func(store fielduse.Use) bool {
			kind, _ := store.At.Parent().ParentEdge()
			return kind == edge.AssignStmt_Lhs && astquery.Within(b.Zero, store.At.Node().Pos())
		})
	})
}

// normalises recognises x.F = orEmpty(x.F).
func (k *code) normalises(c candidate, set fielduse.Use) bool {
	call, ok := set.Value.(*ast.CallExpr)
	if _, inLiteral := set.Literal(); !ok || inLiteral {
		return false
	}
	_, ours := k.index.Decl(k.index.Callee(call))
	return ours && slices.ContainsFunc(k.index.Uses(c.Var), func(use fielduse.Use) bool {
		return isTest(use) && use.At.Parent().Node() == call
	})
}

// survivesDecoding reports whether a decoded null, if there can be one, does no harm.
func (k *code) survivesDecoding(c candidate, uses []fielduse.Use) bool {
	return len(c.decodes) == 0 || c.collection() || k.guarded(uses)
}

// guarded reports whether every use that would panic on nil follows a test or
// an assignment: in its function, in one that this calls, or in all its callers.
func (k *code) guarded(uses []fielduse.Use) bool {
	first := map[*ast.FuncDecl]token.Pos{}
	note := func(fn *ast.FuncDecl, pos token.Pos) {
		if earlier, ok := first[fn]; !ok || pos < earlier {
			first[fn] = pos
		}
	}
	for _, use := range uses {
		if !isTest(use) && (use.Kind != fielduse.Set || use.Value == nil || k.index.IsNil(use.Value)) {
			continue
		}
		if _, seen := first[use.Func]; !seen {
			for _, caller := range k.index.Callers(use.Func) {
				note(fielduse.FuncOf(caller), caller.Node().Pos())
			}
		}
		note(use.Func, use.At.Node().Pos())
	}
	return !slices.ContainsFunc(uses, func(use fielduse.Use) bool {
		return use.Kind == fielduse.Deref && !k.follows(first, use.Func, use.At.Node().Pos(), maxCallers)
	})
}

// maxCallers is how many levels of callers are searched for a test.
const maxCallers = 2

func (k *code) follows(first map[*ast.FuncDecl]token.Pos, fn *ast.FuncDecl, pos token.Pos, depth int) bool {
	if guard, ok := first[fn]; ok && guard <= pos {
		return true
	}
	callers := k.index.Callers(fn)
	for _, caller := range callers {
		if depth == 0 || !k.follows(first, fielduse.FuncOf(caller), caller.Node().Pos(), depth-1) {
			return false
		}
	}
	return len(callers) > 0
}
