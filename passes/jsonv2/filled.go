package jsonv2

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// checkWholeTarget reports a decode over a variable that a literal, a call, a copy or an earlier decode has filled.
func (c *checker) checkWholeTarget(site *flow.Site, earlier []*flow.Site) {
	target, t := c.local(site.Arg), targetType(site)
	if target == nil || len(site.Keys) > 0 {
		return
	}
	if initial, _ := c.Index().Initial(target); initial != nil && types.Identical(t, jsonmodel.Deref(target.Type())) {
		if found, ok := c.overCollection(t, astquery.Pointee(initial)); ok {
			c.addAt(site, found)
			return
		}
	}
	source := c.filledBy(site.Arg)
	if i := slices.IndexFunc(earlier, func(first *flow.Site) bool { return c.decodesFirst(first, site, target) }); i >= 0 && source == nil {
		source = earlier[i].Syntax
	}
	if input := erasingInput(t, nil); source != nil && input != "" {
		c.addFilled(site, source, input)
	}
}

// checkFilledPart reports a decode over a struct that is built around a stored one, as the handler of a PATCH does.
func (c *checker) checkFilledPart(site *flow.Site, presets []fielduse.Preset) bool {
	for _, preset := range presets {
		part := jsonmodel.Deref(preset.Field.Type())
		if jsonmodel.KindOf(part) != jsonmodel.Struct || jsonmodel.CustomDecoding(part) || len(site.Keys) > 0 {
			continue
		}
		input := erasingInput(targetType(site), preset.Field)
		if input != "" && c.filledBy(preset.Value) != nil && len(c.readAt(site, c.Index().Presets(preset.Value))) == 0 {
			c.addFilled(site, preset.Value, input)
			return true
		}
	}
	return false
}

func targetType(site *flow.Site) types.Type {
	return jsonmodel.Path{Type: site.Type}.ThroughPointers().Type
}

func (c *checker) addFilled(site *flow.Site, source ast.Node, input string) {
	c.addAt(site, change{
		kind: defaultErased, evidence: source, remark: "it is filled here",
		effect: fmt.Sprintf("is filled before decoding, and keeps its values under v1 on %s, but v2 zeroes the member; %s", input, keepMerging),
	})
}

// erasingInput returns an object whose null only v2 applies to a t, or "" if there is none.
// If part is not nil, the null is for that field or for a member inside it.
func erasingInput(t types.Type, part *types.Var) string {
	if jsonmodel.CustomDecoding(t) {
		return ""
	}
	isPart := func(v *types.Var) bool { return v.Origin() == part }
	for _, m := range v1.Members(t) {
		switch {
		case part != nil && !isPart(m.Var) && !slices.ContainsFunc(m.Via, isPart):
		case nullKeeps(m.Var.Type()):
			return "{" + safety.Member(m.Name, "null") + "}"
		case isPart(m.Var):
			if inner := erasingInput(jsonmodel.Deref(m.Var.Type()), nil); inner != "" {
				return "{" + safety.Member(m.Name, inner) + "}"
			}
		}
	}
	return ""
}

// local returns the local variable that e is or points to, or nil.
func (c *checker) local(e ast.Expr) *types.Var {
	if name, ok := ast.Unparen(astquery.Pointee(e)).(*ast.Ident); ok {
		if v := c.Index().Var(name); v != nil && v.Kind() == types.LocalVar {
			return v
		}
	}
	return nil
}

// filledBy returns the call or the stored struct from which e has its content, or nil.
func (c *checker) filledBy(e ast.Expr) ast.Node {
	if v := c.local(e); v != nil {
		initial, _ := c.Index().Initial(v)
		return c.filledBy(initial)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		if c.mayFill(e) {
			return e
		}
	case *ast.StarExpr:
		if call, ok := ast.Unparen(e.X).(*ast.CallExpr); ok {
			return c.filledBy(call)
		}
		return e
	case *ast.IndexExpr, *ast.SelectorExpr:
		// A pointer may lead to a place that is still to be filled, but a copy is made for what it holds.
		if !jsonmodel.IsPointer(c.TypesInfo.TypeOf(e)) {
			return e
		}
	}
	return nil
}

// mayFill reports whether a call can return a struct with something in it.
func (c *checker) mayFill(call *ast.CallExpr) bool {
	x := c.Index()
	if x.Builtin(call) != "" || x.IsConversion(call) {
		return false
	}
	decl, ours := x.Decl(x.Callee(call))
	if !ours {
		// Without arguments or a way to fail, a function out of sight is as likely a bare constructor.
		_, hasError := c.TypesInfo.TypeOf(call).(*types.Tuple)
		return hasError || len(call.Args) > 0
	}
	for cursor := range decl.Preorder((*ast.ReturnStmt)(nil)) {
		if ret, _ := cursor.Node().(*ast.ReturnStmt); len(ret.Results) > 0 && !c.isSpelledOut(ret.Results[0]) {
			return true
		}
	}
	return false
}

// isSpelledOut holds for the results whose fields Presets has seen: a literal,
// and a variable that starts as one and is only assigned to and returned.
func (c *checker) isSpelledOut(result ast.Expr) bool {
	x := c.Index()
	if v := c.local(result); v != nil {
		initial, isKnown := x.Initial(v)
		if !isKnown || slices.ContainsFunc(x.Refs(v), func(ref inspector.Cursor) bool { return !isSetOrReturned(ref) }) {
			return false
		}
		if result = initial; result == nil {
			return true
		}
	}
	_, isLiteral := astquery.Pointee(result).(*ast.CompositeLit)
	return isLiteral || x.HoldsNothing(result)
}

// isSetOrReturned recognises v.F = x, return v and return &v.
func isSetOrReturned(ref inspector.Cursor) bool {
	path := fielduse.PathFrom(ref)
	if path != ref {
		kind, _ := path.ParentEdge()
		return kind == edge.AssignStmt_Lhs
	}
	if _, isAddress := ref.Parent().Node().(*ast.UnaryExpr); isAddress {
		ref = ref.Parent()
	}
	_, isReturned := ref.Parent().Node().(*ast.ReturnStmt)
	return isReturned
}

// decodesFirst reports whether first always decodes into target before second does.
func (c *checker) decodesFirst(first, second *flow.Site, target *types.Var) bool {
	x := c.Index()
	if first.Arg == nil || first.Syntax == second.Syntax || x.Var(astquery.Pointee(first.Arg)) != target {
		return false
	}
	at, ok := x.Root().FindNode(first.Syntax)
	if !ok || fielduse.Conditional(at, second.Syntax.Pos()) {
		return false
	}
	later, _ := x.Root().FindNode(second.Syntax)
	// A second try after a failure is under a test, and a new start assigns the variable.
	return !fielduse.Conditional(later, first.Syntax.Pos()) && !slices.ContainsFunc(x.Uses(target), func(use fielduse.Use) bool {
		return use.Kind == fielduse.Set && use.At.Node().Pos() > first.Syntax.Pos() && use.At.Node().Pos() < second.Syntax.Pos()
	})
}
