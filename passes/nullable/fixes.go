package nullable

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

const declaration = known.NullableKey + `:"` + known.NullableValue + `"`

type fixer struct {
	pass *rule.Pass
	// reportedNames counts the findings on each declaration.
	reportedNames map[*ast.Field]int
	// schema says that a schema is generated from the tags, which must then stay as they are.
	schema bool
}

func (f fixer) advice(c candidate) string {
	declare := "declare the null with " + declaration
	if f.schema || c.question.optional {
		declare = "declare the null with a +nullable marker"
	}
	if c.onlyDecoded() {
		return "test it for nil, or " + declare
	}
	return "add " + c.omitOption() + ", or " + declare
}

func (c candidate) onlyDecoded() bool {
	return len(c.sends) == 0 && len(c.decodes) > 0 && !c.question.optional
}

// omitOption returns the option that leaves out the field's nil and as little else as can be.
func (c candidate) omitOption() string {
	ignoresOmitZero := func(codec jsonmodel.Codec) bool { return !codec.HonoursOmitZero() }
	if c.omitEmptyAlsoDrops() != "" && !slices.ContainsFunc(c.codecs, ignoresOmitZero) {
		return jsonmodel.OptionOmitZero
	}
	return jsonmodel.OptionOmitEmpty
}

// omitEmptyAlsoDrops returns what omitempty would leave out besides nil, if anything.
func (c candidate) omitEmptyAlsoDrops() string {
	if c.collection() {
		return c.empty()
	}
	if slices.ContainsFunc(c.codecs, func(codec jsonmodel.Codec) bool { return !codec.Has(jsonmodel.LegacyOmitEmpty) }) {
		return `"", [] and {}`
	}
	return ""
}

func (f fixer) fixes(c candidate) []rule.Fix {
	var fixes []rule.Fix
	if !c.onlyDecoded() { // a decoder takes no notice of an omit option
		fixes = f.appendOmit(fixes, c)
	}
	fixes = f.appendTagFix(fixes, c, edit.SetKey(known.NullableKey, known.NullableValue), rule.Fix{
		Title: fmt.Sprintf("Add %s: keep %s", declaration, c.null()), Policy: config.PolicyNull,
		Change: safety.Change{Before: c.null(), After: c.null() + ", declared", Effects: safety.Retags, Fields: []*types.Var{c.Var}},
	})
	return append(fixes, c.retypes()...)
}

func (f fixer) appendOmit(fixes []rule.Fix, c candidate) []rule.Fix {
	option := c.omitOption()
	change := edit.AddOption(option)
	if c.Tag.OmitZero {
		change = edit.ReplaceOption(jsonmodel.OptionOmitZero, option)
	}
	fix := rule.Fix{Title: fmt.Sprintf("Add %s: leave out %s", option, c.null()), Policy: config.PolicyOmit, Change: rule.Omission(c.Member, c.null())}
	if empty := c.omitEmptyAlsoDrops(); option == jsonmodel.OptionOmitEmpty && empty != "" {
		fix.Title += fmt.Sprintf(", and %q:%s too", c.Name, empty)
		fix.Change.Review = rule.DropsEmpty(empty)
	}
	return f.appendTagFix(fixes, c, change, fix)
}

func (f fixer) appendTagFix(fixes []rule.Fix, c candidate, change edit.TagChange, fix rule.Fix) []rule.Fix {
	edits := f.pass.TagEdits
	if f.reportedNames[c.Syntax] < len(c.Syntax.Names) {
		edits = f.pass.NameTagEdits
	}
	var ok bool
	if fix.Edits, ok = edits(c.Field, change); !ok || f.schema {
		return fixes
	}
	return append(fixes, fix)
}

func (c candidate) retypes() []rule.Fix {
	retype := func(wrapper edit.Wrapper, policy config.Policy, becomes string) rule.Fix {
		return rule.Fix{
			Title:   fmt.Sprintf("Use nulljson.%s: %s becomes %s", wrapper, c.null(), becomes),
			Policy:  policy,
			Retypes: []edit.Retype{{Field: c.Var, Wrapper: wrapper}},
			Change:  safety.Change{Before: c.null(), After: becomes, Effects: safety.Retypes | safety.FillsNull, Fields: []*types.Var{c.Var}},
		}
	}
	with := func(value string) string { return fmt.Sprintf("%q:%s", c.Name, value) }
	switch c.kind {
	case jsonmodel.Slice, jsonmodel.Bytes:
		return []rule.Fix{retype(edit.WrapSlice, config.PolicyZero, with(c.empty()))}
	case jsonmodel.Map:
		return []rule.Fix{retype(edit.WrapMap, config.PolicyZero, with(c.empty()))}
	case jsonmodel.Pointer:
		zero := "the zero value"
		if value, ok := c.pointeeZero(); ok {
			zero = with(value)
		}
		return []rule.Fix{retype(edit.WrapOrZero, config.PolicyZero, zero), retype(edit.WrapBlank, config.PolicyBlank, with(`""`))}
	default:
		return nil
	}
}

// empty is the JSON of the field's empty collection.
func (c candidate) empty() string {
	return jsonmodel.Codec{Dialect: jsonmodel.V2}.NilAs(c.Var.Type())
}

func (c candidate) pointeeZero() (string, bool) {
	elem := jsonmodel.Deref(c.Var.Type())
	zeros := map[jsonmodel.Kind]string{
		jsonmodel.Bool: "false", jsonmodel.Number: "0", jsonmodel.String: `""`,
		jsonmodel.Slice: "[]", jsonmodel.Map: "{}",
	}
	zero, ok := zeros[jsonmodel.KindOf(elem)]
	return zero, ok && !jsonmodel.CustomEncoding(elem)
}
