package nilcollection

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func fixes(pass *rule.Pass, found flow.NilCollection) []rule.Fix {
	first := found.Nulls[0]
	if first.Slips {
		return nil
	}
	empty := "[]"
	if first.Kind == jsonmodel.Map {
		empty = "{}"
	}
	change := safety.Change{Before: wire(first), After: strings.TrimSuffix(wire(first), "null") + empty, Effects: safety.FillsNull}
	for _, null := range found.Nulls {
		if null.Field != nil && !null.Element {
			change.Fields = append(change.Fields, null.Field)
		}
	}
	var offered []rule.Fix
	for _, build := range []func(*rule.Pass, flow.NilCollection, safety.Change) (rule.Fix, bool){startEmpty, replaceAtEncoder, wrap} {
		if fix, ok := build(pass, found, change); ok {
			fix.Title += ": " + change.Before + " becomes " + change.After
			fix.Substitute = fix.Substitute && len(offered) > 0
			offered = append(offered, fix)
		}
	}
	return offered
}

func startEmpty(pass *rule.Pass, found flow.NilCollection, change safety.Change) (rule.Fix, bool) {
	if found.Start == nil || found.Cause == trace.Made || found.Cause == trace.Undecoded {
		return rule.Fix{}, false
	}
	f := filler{pass: pass, file: pass.Edit(found.Start.Pos()), pos: found.Start.Pos()}
	f.fill(found)
	change.Effects, change.Nils = change.Effects|safety.Swaps, []safety.Nil{nilAt(found)}
	return rule.Fix{Title: "Start it empty", Edits: append(f.file.ImportEdits(), f.edits...), Change: change}, !f.failed
}

func nilAt(found flow.NilCollection) safety.Nil {
	start := safety.Nil{Expr: found.Start}
	for _, null := range found.Nulls {
		if field := fieldInside(found.Type, null.Inside); field != nil {
			start.Fields = append(start.Fields, field)
		}
	}
	return start
}

// wrap changes the type of every field that the cause leaves nil.
func wrap(pass *rule.Pass, found flow.NilCollection, change safety.Change) (rule.Fix, bool) {
	fix := rule.Fix{Policy: config.PolicyZero, Change: change}
	fix.Change.Effects, fix.Change.Fields = change.Effects|safety.Retypes, nil
	for i, null := range found.Nulls {
		field := null.Field
		if field == nil || null.Element || field.Pkg() != pass.Pkg || jsonmodel.KindOf(field.Type()) != null.Kind {
			if i == 0 {
				return fix, false
			}
			continue
		}
		wrapper := edit.WrapSlice
		if null.Kind == jsonmodel.Map {
			wrapper = edit.WrapMap
		}
		if !slices.Contains(fix.Change.Fields, field) {
			fix.Retypes, fix.Change.Fields = append(fix.Retypes, edit.Retype{Field: field, Wrapper: wrapper}), append(fix.Change.Fields, field)
		}
	}
	fix.Title = fmt.Sprintf("Make %s a nulljson.%s", found.Nulls[0].Name, fix.Retypes[0].Wrapper)
	if more := len(fix.Retypes) - 1; more > 0 {
		fix.Title += fmt.Sprintf(", and %d more alike", more)
	}
	return fix, true
}
