package marshaler

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// checkCycle reports two encoded fields that point at each other's struct.
func (c *checker) checkCycle(cycle marshaling.Cycle) {
	back, forth := cycle.Back, cycle.Forth
	if c.blamed[back] || c.blamed[forth] || c.isCutBeforeEncoding(back, forth) {
		return
	}
	// One call must encode both fields.
	sites := c.Flow.Use(back).Encodes
	i := slices.IndexFunc(sites, func(site *flow.Site) bool { return slices.Contains(c.Flow.Use(forth).Encodes, site) })
	if i < 0 {
		return
	}
	finding := c.atField(back, sites[i])
	finding.Subject = c.typeName(cycle.Child) + "." + back.Name()
	finding.Message = fmt.Sprintf(`%s points back to the %s that holds it in %s, so encoding fails on the cycle; tag it json:"-"`,
		finding.Subject, c.typeName(cycle.Parent), forth.Name())
	finding.Related = append(finding.Related, related(cycle.Pos, "the cycle is closed here")...)
	if field, ok := c.editable(back); ok && !field.Var.Embedded() && !known.HasSchemaMarkers(c.Files) {
		if edits, ok := c.NameTagEdits(field, edit.SetKey("json", "-")); ok {
			finding.Fixes = []rule.Fix{{
				Title: fmt.Sprintf("Leave %q out instead of failing on the cycle", field.Name), Edits: edits,
				Change: safety.Change{
					Before: safety.Member(field.Name, ""), After: safety.Absent, Effects: safety.Retags, Fields: []*types.Var{field.Var},
					Review: "the member is then neither written nor read, even where there is no cycle",
				},
			}}
		}
	}
	c.blame(back, finding)
}

// isCutBeforeEncoding reports whether a function sets the pointer back to nil
// and leaves the child where it is.
func (c *checker) isCutBeforeEncoding(back, forth *types.Var) bool {
	index := c.Index()
	return slices.ContainsFunc(index.Uses(back), func(cut fielduse.Use) bool {
		if _, inLiteral := cut.Literal(); inLiteral || cut.Kind != fielduse.Set || cut.Value == nil || !index.IsNil(cut.Value) {
			return false
		}
		return !slices.ContainsFunc(index.Uses(forth), func(use fielduse.Use) bool { return use.Kind == fielduse.Set && use.Func == cut.Func })
	})
}
