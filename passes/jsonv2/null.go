package jsonv2

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// checkNull reports a slice or map whose nil goes out as null on purpose. A null
// that nobody means is a fault already, and v2 mends it.
func (c *checker) checkNull(f field) {
	t := f.Var.Type()
	list := jsonmodel.Deref(t)
	if jsonmodel.EmptyAs(list) == "" || jsonmodel.CustomEncoding(list) || list == t && v1.OmitsNil(f.Member) {
		return
	}
	evidence, remark, meant := c.meansNull(f)
	if !meant {
		return
	}
	option := "FormatNilSliceAsNull"
	if jsonmodel.KindOf(list) == jsonmodel.Map {
		option = "FormatNilMapAsNull"
	}
	c.add(f, change{
		kind: nullReplaced, evidence: evidence, remark: remark,
		effect: fmt.Sprintf("is sent as %s by v1 when it is nil, but as %s by v2; pass %s(true), since no tag keeps the null",
			safety.Member(f.Name, "null"), safety.Member(f.Name, jsonmodel.Codec{Dialect: jsonmodel.V2}.NilAs(list)), option),
	})
}

// meansNull looks for a sign that the field's null says something that an empty value does not.
func (c *checker) meansNull(f field) (evidence ast.Node, remark string, ok bool) {
	x, isPointer := c.Index(), jsonmodel.IsPointer(f.Var.Type())
	if c.Flow.Intent(f.Var).Nullable || known.IntentOf(f.StructTag).Nullable {
		// A nil pointer is null under both.
		if _, ours := c.declared[f.Var.Origin()]; !isPointer && (!ours || !c.AlwaysFills(f.owner, f.Var.Origin())) {
			return nil, "", true
		}
	}
	isDecoded := len(c.Flow.Use(f.Var).Decodes) > 0
	for _, use := range x.Uses(f.Var) {
		switch {
		case c.InTest(use.At.Node().Pos()):
		case isPointer:
			if use.Kind == fielduse.Set && c.pointsToNil(use.Value) {
				return use.Value, "it is pointed at a nil here", true
			}
		case use.Kind == fielduse.Set && x.IsNil(use.Value) && !c.resetsTarget(f.Var, use):
			return use.Value, "it is set to nil here", true
		case use.Kind == fielduse.Test && isDecoded && c.tellsNilFromEmpty(f.Var, use):
			return use.At.Node(), "the reader tells nil from empty here", true
		}
	}
	return nil, "", false
}

// resetsTarget reports whether the next thing that a function does with the field's JSON, after it sets the field, is to decode it.
func (c *checker) resetsTarget(v *types.Var, set fielduse.Use) bool {
	if set.Func == nil {
		return false
	}
	next := func(sites []*flow.Site) token.Pos {
		first := set.Func.End()
		for _, site := range sites {
			if end := site.Syntax.End(); end > set.At.Node().Pos() {
				first = min(first, end)
			}
		}
		return first
	}
	return next(c.Flow.Use(v).Decodes) < next(c.Flow.Use(v).Encodes)
}

// pointsToNil recognises new([]T), and the address of a variable that is declared and never given a value.
func (c *checker) pointsToNil(e ast.Expr) bool {
	x := c.Index()
	address, ok := e.(*ast.UnaryExpr)
	if !ok {
		call, isCall := e.(*ast.CallExpr)
		return isCall && x.Builtin(call) == "new" && (x.HoldsNothing(call) || x.IsNil(call.Args[0]))
	}
	v := x.Var(address.X)
	initial, isKnown := x.Initial(v)
	return isKnown && initial == nil && len(x.Refs(v)) == 1
}

// tellsNilFromEmpty reports whether a test compares the field with nil, other than to fill it first or to walk it.
func (c *checker) tellsNilFromEmpty(v *types.Var, test fielduse.Use) bool {
	x := c.Index()
	comparison, ok := test.At.Parent().Node().(*ast.BinaryExpr)
	if !ok || !x.IsNil(comparison.X) && !x.IsNil(comparison.Y) || x.Defaults(v, test) {
		return false
	}
	branches, ok := x.BranchesOf(test.At)
	if !ok || branches.Zero != nil {
		return !ok || !c.alsoTestsLength(v, test)
	}
	// "if x.F != nil { y.F = x.F }" lets an empty list through, and not a nil one.
	for _, use := range x.Uses(v) {
		if branches.NonZero != nil && use.Kind == fielduse.Pass && fielduse.Destination(use.At) != nil &&
			branches.NonZero.Pos() <= use.At.Node().Pos() && use.At.Node().Pos() < branches.NonZero.End() {
			return !c.alsoTestsLength(v, test)
		}
	}
	return false
}

// alsoTestsLength recognises x.F == nil || len(x.F) == 0.
func (c *checker) alsoTestsLength(v *types.Var, test fielduse.Use) bool {
	condition := test.At.Parent().Parent()
	if _, joined := condition.Node().(*ast.BinaryExpr); !joined {
		return false
	}
	for cursor := range condition.Preorder((*ast.CallExpr)(nil)) {
		if call, _ := cursor.Node().(*ast.CallExpr); c.Index().Builtin(call) == "len" && c.Index().Var(call.Args[0]) == v.Origin() {
			return true
		}
	}
	return false
}
