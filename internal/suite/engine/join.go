package engine

import (
	"bytes"
	"cmp"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// join shows each group or symptom as its first finding, whose fixes then repair all the
// group's places in that file. Those elsewhere come up once it is repaired.
func join(fset *token.FileSet, findings []rule.Finding) []rule.Finding {
	var joined []rule.Finding
	// A likely place must not be shown under an unlikely one.
	type shown struct {
		group    rule.Group
		symptom  rule.Symptom
		unlikely string
	}
	shownAt, others := map[shown]int{}, map[int]int{}
	for _, finding := range findings {
		key, note := shown{group: finding.Group, unlikely: finding.Unlikely}, cmp.Or(finding.Group.Note, finding.Symptom.Note)
		if finding.Symptom != (rule.Symptom{}) {
			key.group, key.symptom = rule.Group{}, finding.Symptom
		}
		i, isShown := shownAt[key]
		if !isShown {
			if finding.Group.First.IsValid() || finding.Symptom != (rule.Symptom{}) {
				shownAt[key] = len(joined)
				finding.Related, finding.Fixes = slices.Clone(finding.Related), slices.Clone(finding.Fixes)
			}
			joined = append(joined, finding)
			continue
		}
		first := &joined[i]
		others[i]++
		first.Related = append(first.Related, analysis.RelatedInformation{Pos: finding.Pos, Message: note})
		if fset.File(first.Pos) == fset.File(finding.Pos) {
			for j := range first.Fixes {
				extend(&first.Fixes[j], finding.Fixes)
			}
		}
	}
	for i, count := range others {
		joined[i].Message = rule.Sharing(joined[i].Message, count)
	}
	return joined
}

// extend makes a fix do what its namesake among the others does, too.
func extend(fix *rule.Fix, others []rule.Fix) {
	i := slices.IndexFunc(others, func(other rule.Fix) bool { return other.Title == fix.Title })
	if i < 0 {
		return
	}
	fresh := slices.DeleteFunc(slices.Clone(others[i].Edits), func(e analysis.TextEdit) bool {
		return slices.ContainsFunc(fix.Edits, func(made analysis.TextEdit) bool {
			return made.Pos == e.Pos && made.End == e.End && bytes.Equal(made.NewText, e.NewText)
		})
	})
	fix.Edits = slices.Concat(fix.Edits, fresh)
	fix.Change.Nils = slices.Concat(fix.Change.Nils, others[i].Change.Nils)
	fix.Change.Fields = slices.Concat(fix.Change.Fields, others[i].Change.Fields)
	fix.Change.Review = cmp.Or(fix.Change.Review, others[i].Change.Review)
}
