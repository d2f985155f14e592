package jsonv2

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

const keepMerging = "pass MergeWithLegacySemantics(true)"

// checkTargets reports what a decode's target holds beforehand, and v2 treats in another way.
func (c *checker) checkTargets(decoded map[*types.Var]field) {
	sites := c.throughV1(c.Flow.Decodes())
	for i, site := range sites {
		if site.Arg == nil || c.InTest(site.Syntax.Pos()) {
			continue
		}
		presets := slices.DeleteFunc(c.Index().Presets(site.Arg), func(preset fielduse.Preset) bool {
			return !slices.Contains(c.Flow.Use(preset.Field).Decodes, site)
		})
		for _, preset := range presets {
			f, isDecoded := decoded[preset.Field]
			if found, ok := c.overPreset(f, preset.Value); ok && isDecoded {
				f.site, found.evidence, found.remark = site, preset.Value, "it is set here, before decoding"
				c.add(f, found)
			}
		}
		if len(presets) == 0 {
			c.checkWholeTarget(site, sites[:i])
		}
	}
}

func (c *checker) overPreset(f field, value ast.Expr) (change, bool) {
	if !f.isMember {
		return change{}, false
	}
	if t := f.Var.Type(); nullKeeps(t) && (jsonmodel.KindOf(t) != jsonmodel.Struct || jsonmodel.CustomDecoding(t)) {
		return change{kind: defaultErased, effect: fmt.Sprintf("keeps %s under v1 on {%s}, but is zeroed by v2; set it after decoding, or %s",
			brief(value), safety.Member(f.Name, "null"), keepMerging)}, true
	}
	return c.overCollection(f.Var.Type(), value)
}

// nullKeeps reports whether v1 leaves a value of type t as it is on null, where v2 zeroes it.
func nullKeeps(t types.Type) bool {
	method, custom := jsonmodel.DecodingMethod(t)
	if custom && method.Func.Name() != string(jsonmodel.UnmarshalText) {
		return jsonmodel.IsNamed(t, "time", "Time")
	}
	kind := jsonmodel.KindOf(t)
	return !kind.Nillable() && kind != jsonmodel.TypeParam
}

// overCollection compares what the two do with a list, map or interface of type t that holds value.
func (c *checker) overCollection(t types.Type, value ast.Expr) (change, bool) {
	if jsonmodel.CustomDecoding(t) || c.Index().HoldsNothing(value) {
		return change{}, false
	}
	merges := func(effect string) (change, bool) {
		return change{kind: mergesOtherwise, effect: effect + "; " + keepMerging}, true
	}
	if jsonmodel.KindOf(t) == jsonmodel.Interface {
		if held := jsonmodel.KindOf(c.TypesInfo.TypeOf(value)); held == jsonmodel.Pointer || held == jsonmodel.Interface || held == jsonmodel.TypeParam {
			return change{}, false
		}
		return merges("holds a value that v1 replaces, but v2 decodes into, and fails if the JSON is of another kind")
	}
	container, ok := jsonmodel.Underlying(t).(interface{ Elem() types.Type })
	if literal, isLiteral := ast.Unparen(value).(*ast.CompositeLit); !ok || !isLiteral || len(literal.Elts) == 0 {
		return change{}, false
	}
	elem := jsonmodel.Deref(container.Elem())
	isObject := !jsonmodel.CustomDecoding(elem) && (jsonmodel.KindOf(elem) == jsonmodel.Struct || jsonmodel.KindOf(elem) == jsonmodel.Map)
	switch kind := jsonmodel.KindOf(t); {
	case kind == jsonmodel.Map && (isObject || jsonmodel.KindOf(elem) == jsonmodel.Interface):
		return merges("has entries that v1 replaces, but v2 merges the input's entries into")
	case kind == jsonmodel.Slice && isObject:
		return merges("has elements whose members v1 keeps on [{}], but v2 starts each from zero")
	}
	return change{}, false
}

// checkWholeTarget reports a decode over a variable that a literal, a call or an earlier decode has filled.
func (c *checker) checkWholeTarget(site *flow.Site, earlier []*flow.Site) {
	x, t := c.Index(), jsonmodel.Deref(site.Type)
	name, isVariable := ast.Unparen(astquery.Pointee(site.Arg)).(*ast.Ident)
	if !isVariable || x.Var(name) == nil || x.Var(name).Kind() != types.LocalVar || len(site.Keys) > 0 {
		return
	}
	target := x.Var(name)
	initial, _ := x.Initial(target)
	if initial != nil && types.Identical(t, jsonmodel.Deref(target.Type())) {
		if found, ok := c.overCollection(t, astquery.Pointee(initial)); ok {
			c.addAt(site, found)
			return
		}
	}
	members := v1.Members(t)
	i := slices.IndexFunc(members, func(m jsonmodel.Member) bool { return nullKeeps(m.Var.Type()) })
	if i < 0 || jsonmodel.CustomDecoding(t) {
		return
	}
	var source ast.Node
	if call, ok := ast.Unparen(astquery.Pointee(initial)).(*ast.CallExpr); ok && c.mayFill(call) {
		source = call
	} else if j := slices.IndexFunc(earlier, func(first *flow.Site) bool { return c.decodesFirst(first, site, target) }); j >= 0 {
		source = earlier[j].Syntax
	} else {
		return
	}
	c.addAt(site, change{
		kind: defaultErased, evidence: source, remark: "it is filled here",
		effect: fmt.Sprintf("is filled before decoding, and keeps its values under v1 on {%s}, but v2 zeroes the member; %s",
			safety.Member(members[i].Name, "null"), keepMerging),
	})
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
		if ret, _ := cursor.Node().(*ast.ReturnStmt); len(ret.Results) > 0 && !isLiteralOrNil(x, ret.Results[0]) {
			return true
		}
	}
	return false
}

// isLiteralOrNil holds for the results whose fields Presets has seen.
func isLiteralOrNil(x *fielduse.Index, e ast.Expr) bool {
	_, isLiteral := astquery.Pointee(e).(*ast.CompositeLit)
	return isLiteral || x.HoldsNothing(e)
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

// brief quotes a default if it is short.
func brief(value ast.Expr) string {
	const maxLength = 40
	if text := types.ExprString(value); len(text) <= maxLength {
		return "its default, " + text + ","
	}
	return "its default"
}
