package check

import (
	"cmp"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A Group is a rule.Group with its place resolved. The zero value is no group.
type Group struct {
	First source.Span
	Note  string
}

// Repeats reports whether the finding is in a group, and not its first.
func (f *Finding) Repeats() bool {
	first := f.Group.First
	return first.Path != "" && (first.Path != f.At.Path || first.Start != f.At.Start)
}

// FirstsThenRepeats lists the indices of findings, with those that repeat another last.
func FirstsThenRepeats(findings []Finding) []int {
	var firsts, repeats []int
	for i := range findings {
		if findings[i].Repeats() {
			repeats = append(repeats, i)
		} else {
			firsts = append(firsts, i)
		}
	}
	return append(firsts, repeats...)
}

// Join shows each group or symptom as its first finding, whose fixes then repair all the
// group's places in that file, and echoes as the finding at their cause. It comes
// after findings are accepted or left out, and before they are judged.
func Join(findings []Finding) []Finding {
	var joined []Finding
	findings, others := atCauses(findings)
	// A likely place must not be shown under an unlikely one.
	type shown struct {
		group    Group
		symptom  rule.Symptom
		unlikely string
	}
	shownAt := map[shown]int{}
	for j, finding := range findings {
		key, note := shown{group: finding.Group, unlikely: finding.Unlikely}, cmp.Or(finding.Group.Note, finding.symptom.Note)
		if finding.symptom != (rule.Symptom{}) {
			key.group, key.symptom = Group{}, finding.symptom
		}
		i, isShown := shownAt[key]
		if !isShown {
			if finding.Group != (Group{}) || finding.symptom != (rule.Symptom{}) {
				shownAt[key] = len(joined)
			}
			others[len(joined)], joined = others[j], append(joined, finding)
			continue
		}
		others[i] += 1 + others[j]
		first, at := &joined[i], finding.At
		at.End = at.Start
		first.Related = append(first.Related, Note{At: at, Message: note})
		if first.At.Path == at.Path {
			for j := range first.unjudged {
				first.unjudged[j].extend(finding.unjudged)
			}
		}
	}
	for i := range joined {
		joined[i].Message = rule.Sharing(joined[i].Message, others[i])
	}
	return joined
}

// atCauses puts the finding at the cause in place of its echoes, and counts for each result the echoes after the first.
func atCauses(findings []Finding) (shown []Finding, others []int) {
	type place struct {
		at      source.Span
		message string
	}
	echoes := map[place][]source.Span{}
	for _, finding := range findings {
		key := place{finding.Shown().At, finding.Shown().Message}
		if _, met := echoes[key]; !met {
			shown, echoes[key] = append(shown, *finding.Shown()), nil
		}
		if finding.standIn != nil {
			echoes[key] = append(echoes[key], finding.At)
		}
	}
	slices.SortStableFunc(shown, func(a, b Finding) int { return a.At.Compare(b.At) })
	others = make([]int, len(shown))
	for i := range shown {
		places := echoes[place{shown[i].At, shown[i].Message}]
		for _, at := range places {
			shown[i].Related = append(slices.Clip(shown[i].Related), Note{At: at, Message: "this code gets the nil, and sends it"})
		}
		others[i] = max(0, len(places)-1)
	}
	return shown, others
}

// extend makes a fix do what its namesake among the others does, too.
func (f *unjudgedFix) extend(others []unjudgedFix) {
	i := slices.IndexFunc(others, func(other unjudgedFix) bool { return other.Title == f.Title })
	if i < 0 {
		return
	}
	for _, e := range others[i].Edits {
		if !slices.Contains(f.Edits, e) {
			f.Edits = append(f.Edits, e)
		}
	}
	slices.SortStableFunc(f.Edits, func(a, b source.Edit) int { return a.Compare(b.Span) })
	f.query = f.query.With(others[i].query)
}
