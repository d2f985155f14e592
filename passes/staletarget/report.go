package staletarget

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/reuse"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func (c checker) finding(t *reuse.Target, f fault) rule.Finding {
	call, variable := t.Call, astquery.Pointee(t.Arg)
	name := types.ExprString(variable)
	stale := name
	finding := rule.Finding{Pos: call.Pos(), End: call.End(), Subject: subjectOf(t.Func.Declared()) + "." + name}
	if member := f.part.member; member != nil {
		stale = name + "." + member.Var.Name()
		finding.Fields = []*types.Var{member.Var.Origin()}
	}
	finding.Message = fmt.Sprintf("%s is reused, so %s %s; reset %s before each decode",
		name, stale, f.part.effect(t.Site.Codec), name)
	finding.Unlikely = string(unlikelyToLack(t, f.part))
	if t.Made.IsValid() {
		finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: t.Made, Message: "the target comes from here"})
	}
	if f.seen != nil && f.seen.Pos.IsValid() {
		finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: f.seen.Pos, Message: "the old value is used here"})
	}
	if fix, ok := c.reset(t, f, call, variable); ok {
		finding.Fixes = []rule.Fix{fix}
	}
	return finding
}

func subjectOf(fn *types.Func) string {
	if fn == nil {
		return "init"
	}
	if recv := fn.Signature().Recv(); recv != nil {
		if named, ok := types.Unalias(jsonmodel.Deref(recv.Type())).(*types.Named); ok {
			return named.Obj().Name() + "." + fn.Name()
		}
	}
	return fn.Name()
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
	if t := p.member.Var.Type(); codec.Has(jsonmodel.LegacyMerge) && !jsonmodel.KindOf(t).Nillable() && !jsonmodel.CustomDecoding(t) {
		effect += fmt.Sprintf(" or {%q:null}", p.member.Name)
	}
	return effect
}

// reset makes the fix that clears the target before the call, if that loses nothing but stale data.
func (c checker) reset(t *reuse.Target, f fault, call *ast.CallExpr, variable ast.Expr) (rule.Fix, bool) {
	at, ok := c.pass.Index().Root().FindNode(call)
	if !ok || f.outlives || f.seen == nil || c.holdsMore(t, f) {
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
func (c checker) holdsMore(t *reuse.Target, f fault) bool {
	// Stores to the whole are judged by their syntax, when the fix is spelled.
	if prepared := t.IsPrepared(); prepared || t.IsLocalVariable() {
		return prepared
	}
	if t.Variable != nil && c.reassigned(t.Variable) {
		return true
	}
	st, ok := jsonmodel.Underlying(t.Type).(*types.Struct)
	return ok && f.part.member != nil && len(t.Site.Codec.Members(st)) < st.NumFields()
}

// mentions counts the times that a statement names the variable, up to the end of the call.
func (c checker) mentions(stmt ast.Stmt, call *ast.CallExpr, variable ast.Expr) int {
	v, count := c.pass.Index().Var(variable), 0
	for n := range ast.Preorder(stmt) {
		if id, ok := n.(*ast.Ident); ok && id.Pos() < call.End() && v != nil && c.pass.Index().Var(id) == v {
			count++
		}
	}
	return count
}

func (c checker) resetText(file *edit.File, t *reuse.Target, variable ast.Expr, pos token.Pos) (string, bool) {
	// An interface would take the new value in place of the pointer that it holds.
	if declared := c.pass.TypesInfo.TypeOf(variable); !types.Identical(jsonmodel.Deref(declared), t.Type) {
		return "", false
	}
	name := types.ExprString(variable)
	byAddress := variable != t.Arg
	if !byAddress && jsonmodel.KindOf(c.pass.TypesInfo.TypeOf(variable)) == jsonmodel.Pointer {
		name = "*" + name
	}
	v := c.pass.Index().Var(variable)
	if initial, known := c.pass.Index().Initial(v); !v.IsField() && t.Storage != reuse.Pooled &&
		(!known || initial != nil && !c.pass.Index().HoldsNothing(initial) || c.reassigned(v)) {
		return "", false
	}
	switch jsonmodel.KindOf(t.Type) {
	case jsonmodel.Slice:
		return name + " = nil", true
	case jsonmodel.TypeParam:
		spelled, ok := file.Type(t.Type, pos)
		return name + " = *new(" + spelled + ")", ok && types.Identical(v.Type(), t.Type)
	}
	// A new map and a new pointee, since the old ones may have been kept.
	spelled, ok := file.Type(t.Type, pos)
	if byAddress && jsonmodel.KindOf(v.Type()) == jsonmodel.Pointer {
		return name + " = new(" + spelled + ")", ok
	}
	return name + " = " + spelled + "{}", ok
}

func (c checker) reassigned(v *types.Var) bool {
	return slices.ContainsFunc(c.pass.Index().Uses(v), func(use fielduse.Use) bool {
		return use.Kind == fielduse.Set && !c.pass.Index().HoldsNothing(use.Value)
	})
}
