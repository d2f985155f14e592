package jsonv2

import (
	"cmp"
	"go/types"
	"strconv"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// fixes makes all the retags of a field at once, so that the fix draws no new finding.
func (c *checker) fixes(f rule.Field, changes []change) []rule.Fix {
	var best, fallback []edit.TagChange
	var all retag
	hasFallback := true
	for _, found := range changes {
		if r := found.retag; r.change != nil {
			best, fallback = append(best, r.change), append(fallback, r.fallback)
			all.kept, all.review = cmp.Or(all.kept, r.kept), cmp.Or(all.review, r.review)
			all.needsOmitZero, hasFallback = all.needsOmitZero || r.needsOmitZero, hasFallback && r.fallback != nil
		}
	}
	change := safety.Change{Before: all.kept, After: all.kept, Review: all.review, Effects: safety.Retags, Fields: []*types.Var{f.Var}}
	if all.needsOmitZero {
		change.Effects |= safety.NeedsOmitZero
	}
	if c.hasSchema() && f.Tag.OmitEmpty {
		change.Review = cmp.Or(change.Review, "the package has markers for a schema generator, which may read omitempty")
	}
	fixes := c.appendFix(nil, f, inTurn(best), change)
	if len(fixes) > 0 && hasFallback {
		change.Review, change.Effects = all.review, safety.Respells
		if fixes = c.appendFix(fixes, f, inTurn(fallback), change); len(fixes) > 1 {
			fixes[1].Substitute = true
		}
	}
	return fixes
}

func (c *checker) appendFix(fixes []rule.Fix, f rule.Field, retag edit.TagChange, change safety.Change) []rule.Fix {
	edits, ok := c.NameTagEdits(f, retag)
	if !ok {
		return fixes
	}
	changed, _ := retag(f.StructTag)
	title := "Write json:" + strconv.Quote(jsonmodel.ParseTag(changed).Value) + ": v1's JSON stays as it is"
	return append(fixes, rule.Fix{Title: title, Edits: edits, Change: change})
}

// inTurn joins changes to a tag, and passes over those that have nothing left to do.
func inTurn(changes []edit.TagChange) edit.TagChange {
	return func(structTag string) (string, bool) {
		result := structTag
		for _, change := range changes {
			if changed, ok := change(result); ok {
				result = changed
			}
		}
		return result, result != structTag
	}
}
