package staletarget

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func (c *checker) finding(t *target, r reuse) rule.Finding {
	call, variable := c.callOf(t), astquery.Pointee(c.argOf(t))
	name := types.ExprString(variable)
	stale := name
	finding := rule.Finding{Pos: call.Pos(), End: call.End(), Subject: subjectOf(t.fn) + "." + name}
	if member := r.part.member; member != nil {
		stale = name + "." + member.Var.Name()
		finding.Fields = []*types.Var{member.Var.Origin()}
	}
	finding.Message = fmt.Sprintf("%s is reused, so %s %s; reset %s before each decode",
		name, stale, r.part.effect(t.decode.site.Codec), name)
	if root, ok := t.place.root.(ssa.Instruction); ok && root.Pos().IsValid() {
		finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: root.Pos(), Message: "the target comes from here"})
	}
	if r.seen != nil && r.seen.user.Pos().IsValid() {
		finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: r.seen.user.Pos(), Message: "the old value is used here"})
	}
	if fix, ok := c.reset(t, r, call, variable); ok {
		finding.Fixes = []rule.Fix{fix}
	}
	return finding
}

func subjectOf(fn *ssa.Function) string {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	if recv := fn.Signature.Recv(); recv != nil {
		if named, ok := types.Unalias(jsonmodel.Deref(recv.Type())).(*types.Named); ok {
			return named.Obj().Name() + "." + fn.Name()
		}
	}
	name, _, _ := strings.Cut(fn.Name(), "#") // init#1
	return name
}

func (p part) effect(codec jsonmodel.Codec) string {
	switch {
	case p.leftover == oldKeys:
		return "keeps the previous record's keys after decoding {}"
	case p.member == nil && p.leftover == oldValue:
		return "keeps the previous record's members after decoding {}"
	case p.member == nil:
		return "keeps the members of the previous elements after decoding [{}]"
	case p.leftover == oldElements:
		return fmt.Sprintf("keeps the members of the previous elements after decoding {%q:[{}]}", p.member.Name)
	}
	effect := "keeps the previous record's value after decoding {}"
	if t := p.member.Var.Type(); codec.Dialect != jsonmodel.V2 && !jsonmodel.KindOf(t).Nillable() && !jsonmodel.CustomDecoding(t) {
		effect += fmt.Sprintf(" or {%q:null}", p.member.Name)
	}
	return effect
}

// reset makes the fix that clears the target before the call, if that loses nothing but stale data.
func (c *checker) reset(t *target, r reuse, call *ast.CallExpr, variable ast.Expr) (rule.Fix, bool) {
	at, ok := c.pass.Index().Root().FindNode(call)
	if !ok || r.outlives || r.seen == nil || c.holdsMore(t, r) {
		return rule.Fix{}, false
	}
	stmt, ok := astquery.StatementBefore(at)
	if !ok || c.mentions(stmt, call, variable) != 1 {
		return rule.Fix{}, false
	}
	file := c.pass.Edit(call.Pos())
	assignment, ok := c.resetText(file, t, variable, stmt.Pos())
	if !ok {
		return rule.Fix{}, false
	}
	return rule.Fix{
		Title: "Add " + assignment + ": what a record leaves out no longer keeps its old value",
		Edits: append(file.ImportEdits(), file.InsertBefore(stmt, assignment)),
		Change: safety.Change{
			Before: "an absent member keeps its last value", After: "it is reset",
			Review: "the records may be meant to carry only what has changed",
		},
	}, true
}

// holdsMore reports whether the target may hold something that is not from the last record.
func (c *checker) holdsMore(t *target, r reuse) bool {
	decodeAt := t.decode.at.Block()
	written := slices.ContainsFunc(t.events, func(e *event) bool {
		// Stores to the whole are judged by their syntax, when the fix is spelled.
		store, isStore := e.at.(*ssa.Store)
		if e.action != write || isStore && e.place.equal(t.place) {
			return false
		}
		return !isStore || !isZeroValue(store.Val) && e.at.Block().Dominates(decodeAt)
	})
	if _, local := t.place.root.(*ssa.Alloc); written || local && len(t.place.path) == 0 {
		return written
	}
	if v := variableOf(t.place); v != nil && c.reassigned(v) {
		return true
	}
	st, ok := jsonmodel.Underlying(t.typ).(*types.Struct)
	return ok && r.part.member != nil && len(t.decode.site.Codec.Members(st)) < st.NumFields()
}

func isZeroValue(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && ssaquery.IsZero(c)
}

// mentions counts the times that a statement names the variable, up to the end of the call.
func (c *checker) mentions(stmt ast.Stmt, call *ast.CallExpr, variable ast.Expr) int {
	v, count := c.pass.Index().Var(variable), 0
	for n := range ast.Preorder(stmt) {
		if id, ok := n.(*ast.Ident); ok && id.Pos() < call.End() && v != nil && c.pass.Index().Var(id) == v {
			count++
		}
	}
	return count
}

func (c *checker) resetText(file *edit.File, t *target, variable ast.Expr, pos token.Pos) (string, bool) {
	// An interface would take the new value in place of the pointer that it holds.
	if declared := c.pass.TypesInfo.TypeOf(variable); !types.Identical(jsonmodel.Deref(declared), t.typ) {
		return "", false
	}
	name := types.ExprString(variable)
	byAddress := variable != c.argOf(t)
	if !byAddress && jsonmodel.KindOf(c.pass.TypesInfo.TypeOf(variable)) == jsonmodel.Pointer {
		name = "*" + name
	}
	v := c.pass.Index().Var(variable)
	if initial, known := c.pass.Index().Initial(v); !v.IsField() && !c.fromPool(t.place.root) &&
		(!known || initial != nil && !c.pass.Index().HoldsNothing(initial) || c.reassigned(v)) {
		return "", false
	}
	switch jsonmodel.KindOf(t.typ) {
	case jsonmodel.Slice:
		return name + " = nil", true
	case jsonmodel.TypeParam:
		spelled, ok := file.Type(t.typ, pos)
		return name + " = *new(" + spelled + ")", ok && types.Identical(v.Type(), t.typ)
	}
	// A new map and a new pointee, since the old ones may have been kept.
	spelled, ok := file.Type(t.typ, pos)
	if byAddress && jsonmodel.KindOf(v.Type()) == jsonmodel.Pointer {
		return name + " = new(" + spelled + ")", ok
	}
	return name + " = " + spelled + "{}", ok
}

func (c *checker) reassigned(v *types.Var) bool {
	return slices.ContainsFunc(c.pass.Index().Uses(v), func(use fielduse.Use) bool {
		return use.Kind == fielduse.Set && !c.pass.Index().HoldsNothing(use.Value)
	})
}
