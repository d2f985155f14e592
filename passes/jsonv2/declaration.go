package jsonv2

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

var skip = retag{change: edit.SetKey("json", "-"), kept: safety.Absent}

// checkDeclaration reports a field for which v2 refuses the whole struct, where v1 makes the best of it.
func (c *checker) checkDeclaration(f field) {
	switch {
	case f.Tag.Skip:
	case f.role == jsonmodel.Ignored && f.Var.Embedded():
		c.refuse(f, "is embedded and is no struct, which v1 passes over", `tag it json:"-"`, skip)
	case f.role == jsonmodel.Ignored && f.Tag.Present:
		c.refuse(f, "is not exported and has a json tag, which v1 passes over", `tag it json:"-"`, skip)
	case f.role == jsonmodel.Inlined:
		c.checkSyntax(f)
		c.checkInlined(f)
	case f.role == jsonmodel.Keyed:
		c.checkSyntax(f)
		c.checkKey(f)
		c.checkString(f)
	}
}

func (c *checker) refuse(f field, what, advice string, fix retag) {
	advice = c.advise(f, advice, "pass ReportErrorsWithLegacySemantics(true)")
	c.add(f, change{kind: fails, retag: fix, effect: fmt.Sprintf("%s, but v2 fails on the struct; %s", what, advice)})
}

func (c *checker) checkSyntax(f field) {
	fault, ok := f.Tag.FaultUnderV2()
	if !ok {
		return
	}
	what, advice, fix := "a comma too many", "take it out of the json key", retag{kept: safety.Member(f.Name, "")}
	if fault.Written != "" {
		what = strconv.Quote(fault.Written)
	}
	if fault.Mendable {
		fix.change, advice = edit.SetKey("json", fault.Mended), "json:"+strconv.Quote(fault.Mended)+" is what v1 reads"
	}
	c.refuse(f, "has "+what+" in its tag, which v1 passes over", advice, fix)
}

func (c *checker) checkInlined(f field) {
	inner := jsonmodel.Deref(f.Var.Type())
	switch {
	case jsonmodel.KindOf(inner) != jsonmodel.Struct:
	case jsonmodel.ExportsNothing(inner):
		c.refuse(f, "is embedded and has no exported field, so that v1 passes over it", `tag it json:"-"`, skip)
	case jsonmodel.CustomEncoding(inner) || jsonmodel.CustomDecoding(inner):
		c.refuse(f, "is embedded and has a JSON or text method, so that v1 takes its fields", "embed a type without the method", retag{})
	case f.Tag.OmitEmpty || f.Tag.OmitZero || f.Tag.String:
		fix := retag{change: removeOptions(jsonmodel.OptionOmitEmpty, jsonmodel.OptionOmitZero, jsonmodel.OptionString), kept: "its members"}
		c.refuse(f, "is embedded and has an option, which v1 passes over", "remove the option", fix)
	}
}

func removeOptions(options ...string) edit.TagChange {
	var changes []edit.TagChange
	for _, option := range options {
		changes = append(changes, edit.RemoveOption(option))
	}
	return inTurn(changes)
}

func (c *checker) checkKey(f field) {
	if f.Var.Embedded() && f.Tag.Name == "" {
		fix := retag{kept: safety.Member(f.Name, ""), change: func(structTag string) (string, bool) {
			return edit.SetKey("json", f.Name+jsonmodel.ParseTag(structTag).Value)(structTag)
		}}
		c.refuse(f, "is embedded and is no struct, so that v1 gives it the key "+strconv.Quote(f.Name), "name the key in its tag", fix)
	}
	st, _ := jsonmodel.Underlying(f.owner).(*types.Struct)
	for i := 0; st.Field(i) != f.Var; i++ {
		if earlier, role := v1.Field(st, i); role == jsonmodel.Keyed && earlier.Name == f.Name {
			c.refuse(f, fmt.Sprintf("shares the key %q with %s, so that v1 drops one or both", f.Name, earlier.Var.Name()), "rename or skip one", retag{})
		}
	}
}

// checkString reports a string option on what is no number.
func (c *checker) checkString(f field) {
	if !f.Tag.String || !f.isMember {
		return
	}
	once := jsonmodel.Deref(f.Var.Type())
	value := jsonmodel.Path{Type: once}.ThroughPointers().Type
	remove := retag{change: edit.RemoveOption(jsonmodel.OptionString), kept: safety.Member(f.Name, "")}
	switch kind := jsonmodel.KindOf(value); {
	case kind == jsonmodel.TypeParam, f.isCustom(value) && !jsonmodel.IsNamed(value, "time", "Time"):
	case kind == jsonmodel.Number || jsonmodel.IsNamed(value, "encoding/json", "Number"):
		if once != value {
			c.add(f, change{kind: respelled, retag: remove, effect: "is written as a number by v1, but as a string by v2; remove the option string"})
		}
	case once == value && (kind == jsonmodel.Bool || kind == jsonmodel.String):
		quoted := strings.ReplaceAll(v1.ZeroAs(value), `"`, `\"`)
		c.add(f, change{kind: fails, effect: fmt.Sprintf("is quoted by v1, as in %s, but v2 fails on the option string for a %s; pass StringifyWithLegacySemantics(true)",
			safety.Member(f.Name, `"`+quoted+`"`), kind)})
	default:
		if isGeneric(f) {
			remove.change = nil
		}
		c.add(f, change{kind: fails, retag: remove, effect: "has the option string, which v1 passes over for its type, but v2 fails on it; remove it"})
	}
}
