package jsonv2

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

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
		presets := c.Index().Presets(site.Arg)
		hasFilledPart := c.checkFilledPart(site, presets)
		presets = c.readAt(site, presets)
		for _, preset := range presets {
			f, isDecoded := decoded[preset.Field]
			if found, ok := c.overPreset(f, preset.Value); ok && isDecoded {
				f.site, found.evidence, found.remark = site, preset.Value, "it is set here, before decoding"
				c.add(f, found)
			}
		}
		if len(presets) == 0 && !hasFilledPart {
			c.checkWholeTarget(site, sites[:i])
		}
	}
}

// readAt keeps the presets of the fields that a site decodes.
func (c *checker) readAt(site *flow.Site, presets []fielduse.Preset) []fielduse.Preset {
	return slices.DeleteFunc(presets, func(preset fielduse.Preset) bool { return !slices.Contains(c.Flow.Use(preset.Field).Decodes, site) })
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

// brief quotes a default if it is short.
func brief(value ast.Expr) string {
	const maxLength = 40
	if text := types.ExprString(value); len(text) <= maxLength {
		return "its default, " + text + ","
	}
	return "its default"
}
