package staletarget

import (
	"cmp"
	"fmt"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// presetLists reports the default lists whose elements lend their members to those of a document.
func (c checker) presetLists() []rule.Finding {
	var findings []rule.Finding
	for _, site := range c.pass.Flow.Decodes() {
		for _, list := range c.pass.Flow.PresetLists(site) {
			name := cmp.Or(list.Name, "the list")
			finding := rule.Finding{
				Pos: site.Syntax.Pos(), End: site.Syntax.End(),
				Subject: c.pass.Flow.FuncName(site.Syntax.Pos()) + ": " + name,
				Message: fmt.Sprintf("%s is decoded over its default elements, so an element without %s gets the %s of the default in its place; "+
					"decode with the list nil, and put the defaults in if it stays nil", name, jsonpath.Quote(list.Inherited.Name), list.Inherited.Var.Name()),
			}
			if list.Field != nil {
				finding.Fields = []*types.Var{list.Field.Var}
			}
			if list.Literal.IsValid() {
				finding.Related = []analysis.RelatedInformation{{Pos: list.Literal, Message: "the defaults are set here"}}
			}
			findings = append(findings, finding)
		}
	}
	return findings
}
