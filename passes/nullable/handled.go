package nullable

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/rule"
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
		return k.testedBeforeEach(c.sends, uses) || filled && k.survivesDecoding(c, uses)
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
		return slices.ContainsFunc(k.methodBodies, func(fn *ast.FuncDecl) bool { return fielduse.Within(fn, pos) })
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
	default:
		return false
	}
}

func (k *code) validates(test fielduse.Use) bool {
	b, ok := k.index.BranchesOf(test.At)
	if !ok || test.Func == nil || test.Func.Type.Results.NumFields() != 1 || !fielduse.Leaves(b.Zero) {
		return false
	}
	body := fielduse.Statements(b.Zero)
	ret, ok := body[len(body)-1].(*ast.ReturnStmt)
	return ok && len(ret.Results) == 1 && !k.index.IsNil(ret.Results[0]) &&
		fielduse.IsError(k.pass.TypesInfo.TypeOf(ret.Results[0]))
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

// testedBeforeEach reports whether each encoding call runs only once the field is known to be set.
func (k *code) testedBeforeEach(sites []*flow.Site, uses []fielduse.Use) bool {
	var covered []span
	for _, use := range uses {
		b, ok := k.index.BranchesOf(use.At)
		switch {
		case !isTest(use) || !ok:
		case fielduse.Leaves(b.Zero):
			covered = append(covered, span{b.Zero.End(), b.Stmt.Parent().Node().End()})
		case b.NonZero != nil:
			covered = append(covered, span{b.NonZero.Pos(), b.NonZero.End()})
		}
	}
	return !slices.ContainsFunc(sites, func(site *flow.Site) bool {
		return !slices.ContainsFunc(covered, func(s span) bool { return s.from <= site.Syntax.Pos() && site.Syntax.Pos() < s.to })
	})
}

type span struct{ from, to token.Pos }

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
