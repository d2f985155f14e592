package tagtypo

import (
	"cmp"
	"fmt"
	"go/types"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func (m *mistake) fix(edits []analysis.TextEdit) rule.Fix {
	was, meant := m.field.Member, m.meant
	old := safety.Member(was.Name, "")
	effect := "the JSON stays as it is"
	change := safety.Change{Before: old, After: old, Effects: safety.Retags, Fields: []*types.Var{was.Var}}
	reshape := func(after string) {
		change.After, change.Effects = after, change.Effects|safety.Rewrites|safety.Refuses
	}
	switch {
	case meant.Tag.Skip:
		effect = `the key "-" is no longer written or read`
		reshape(safety.Absent)
	case meant.Name != was.Name:
		effect = fmt.Sprintf("the key %q becomes %q", was.Name, meant.Name)
		reshape(safety.Member(meant.Name, ""))
	case m.omits() && m.unsetJSON() != "":
		effect, change = m.unsetJSON()+" is left out", rule.Omission(was, m.unsetJSON())
	case meant.Tag.OmitEmpty != was.Tag.OmitEmpty || meant.Tag.OmitZero != was.Tag.OmitZero:
		effect = fmt.Sprintf("%q is left out when unset", meant.Name)
		change = rule.Omission(was, cmp.Or(m.codecs[0].ZeroMemberAs(was), old))
	case meant.Tag.String != was.Tag.String:
		effect = fmt.Sprintf("the value of %q becomes a string", meant.Name)
		reshape(safety.Member(meant.Name, `"..."`))
	}
	switch empty := jsonmodel.EmptyAs(was.Var.Type()); {
	case meant.Name != was.Name && was.Name == was.Var.Name():
		change.Review = fmt.Sprintf("readers may have come to rely on the key %q", was.Name)
	case empty != "" && meant.Tag.OmitEmpty && !was.Tag.OmitEmpty:
		change.Review = rule.DropsEmpty(empty)
	}
	return rule.Fix{Title: "Write json:" + strconv.Quote(meant.Tag.Value) + ": " + effect, Edits: edits, Change: change}
}
