package nullable

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// canBeArm leaves out lists and maps, which have an empty value to stand for none.
func canBeArm(t types.Type) bool {
	kind := jsonmodel.KindOf(t)
	return kind == jsonmodel.Pointer || kind == jsonmodel.Interface
}

// isDispatchedOn reports whether one switch, or chain of ifs, has a branch for the field being there and another for a sibling.
func (k *code) isDispatchedOn(m member) bool {
	if !canBeArm(m.Type()) {
		return false
	}
	for choice, branch := range k.choices(m.Var) {
		for sibling := range m.owner.Fields() {
			if other := k.choices(sibling.Origin())[choice]; other != nil && other != branch {
				return true
			}
		}
	}
	return false
}

// choices maps each switch or chain of ifs to the branch that it takes if a field is not nil.
func (k *code) choices(field *types.Var) map[ast.Node]ast.Stmt {
	found, ok := k.branchesFor[field]
	if ok || !canBeArm(field.Type()) {
		return found
	}
	found = map[ast.Node]ast.Stmt{}
	for _, use := range k.index.Uses(field) {
		b, ok := k.index.BranchesOf(use.At)
		if !ok || !isTest(use) || b.NonZero == nil {
			continue
		}
		choice := b.Stmt
		switch stmt := choice.Node().(type) {
		case *ast.CaseClause:
			choice = choice.Parent()
		case *ast.IfStmt:
			if b.NonZero != stmt.Body {
				continue
			}
			for kind, _ := choice.ParentEdge(); kind == edge.IfStmt_Else; kind, _ = choice.ParentEdge() {
				choice = choice.Parent()
			}
		}
		found[choice.Node()] = b.NonZero
	}
	k.branchesFor[field] = found
	return found
}

// isLeftOutByKind reports whether a literal without the field is marked, by a
// sibling, as another kind of value than all those with it: a failure beside results.
func (k *code) isLeftOutByKind(m member) bool {
	if !canBeArm(m.Type()) {
		return false
	}
	var with, without []*ast.CompositeLit
	for _, b := range k.index.Builds(m.owner) {
		if k.index.ValueIn(b.Literal, m.Var) != nil {
			with = append(with, b.Literal)
		} else if b.Literal != nil && k.index.Fills(b, m.Var, k.pass.Flow.IsDecoding) == fielduse.Unfilled {
			without = append(without, b.Literal)
		}
	}
	if len(with) == 0 {
		return false
	}
	for sibling := range m.owner.Fields() {
		usual, agreed := k.sharedConstant(with, sibling)
		if agreed && slices.ContainsFunc(without, func(lit *ast.CompositeLit) bool {
			e := k.index.ValueIn(lit, sibling)
			// A payload of any type is what an envelope has, so there every constant is taken for a mark.
			return e != nil && k.departs(e, usual) && (k.isMark(e) || types.IsInterface(m.Type()) && (usual != nil || k.pass.TypesInfo.Types[e].Value != nil))
		}) {
			return true
		}
	}
	return false
}

// sharedConstant returns the constant that all the literals give a field, which is nil if they leave it at zero.
func (k *code) sharedConstant(literals []*ast.CompositeLit, field *types.Var) (shared constant.Value, ok bool) {
	for i, lit := range literals {
		var value constant.Value
		if e := k.index.ValueIn(lit, field); e != nil && !k.index.IsZero(e) {
			if value = k.pass.TypesInfo.Types[e].Value; value == nil {
				return nil, false
			}
		}
		if i > 0 && !sameConstant(value, shared) {
			return nil, false
		}
		shared = value
	}
	return shared, true
}

func sameConstant(a, b constant.Value) bool {
	return a == nil && b == nil || a != nil && b != nil && a.Kind() == b.Kind() && constant.Compare(a, token.EQL, b)
}

// departs reports whether e may be other than the usual constant, where nil stands for zero.
func (k *code) departs(e ast.Expr, usual constant.Value) bool {
	if usual == nil {
		return !k.index.IsZero(e)
	}
	return !sameConstant(k.pass.TypesInfo.Types[e].Value, usual)
}

// isMark tells a flag, a named code, an error's text or another arm from plain data, in which any two records differ.
func (k *code) isMark(e ast.Expr) bool {
	if given := k.pass.TypesInfo.Types[e]; given.Value == nil && canBeArm(given.Type) {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident, *ast.SelectorExpr:
		return k.pass.TypesInfo.Types[e].Value != nil
	case *ast.CallExpr:
		method, ok := e.Fun.(*ast.SelectorExpr)
		return ok && k.isError(method.X)
	}
	return false
}
