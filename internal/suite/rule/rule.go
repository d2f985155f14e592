// Package rule is the contract between a rule and the suite that runs it.
package rule

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
)

// A Rule is one check.
type Rule struct {
	Name config.RuleName
	// Preset is the smallest preset that includes the rule.
	Preset config.Preset
	// Summary is one line, for lists.
	Summary string
	// Doc is Markdown: the fault, an example, when the rule is silent, the fix.
	Doc string
	// Fallback marks a rule whose finding on a field gives way to any other
	// rule's finding on that field.
	Fallback bool
	Run      func(*Pass) []Finding
}

// A Pass is one package as a rule sees it.
type Pass struct {
	// Rules return their findings and leave Report to the suite.
	*analysis.Pass

	Settings config.Settings
	Flow     *flow.Info

	fields []Field         // see Fields
	index  *fielduse.Index // see Index
}

// Index says how the package's source uses fields. It is built on first use, for all rules.
func (p *Pass) Index() *fielduse.Index {
	if p.index == nil {
		p.index = fielduse.New(p.Pass)
	}
	return p.index
}

// FileAt returns the package's file that holds pos, or nil.
func (p *Pass) FileAt(pos token.Pos) *ast.File { return flow.FileAt(p.Files, pos) }

// Edit starts a set of edits to the file that holds pos.
func (p *Pass) Edit(pos token.Pos) *edit.File {
	return edit.NewFile(p.Fset, p.Pkg, p.TypesInfo, p.FileAt(pos))
}

// A Finding is one fault, placed in the package being analysed.
type Finding struct {
	// Rule is filled in by the suite.
	Rule     config.RuleName
	Pos, End token.Pos
	// Message names the field, the effect and the way out, in one line.
	Message string
	// Subject names what is at fault, such as "Order.Items", without positions
	// or wording: baselines and fingerprints rest on it.
	Subject string
	// Kind, if set, sorts the findings of one rule for the closing count.
	Kind string
	// Fields are the struct fields that the finding is about.
	Fields  []*types.Var
	Related []analysis.RelatedInformation
	// Fixes are alternatives, the preferred one first.
	Fixes []Fix
	Group Group
}

// A Group is the findings that are one fault at several places of a package.
// Each is silenced or accepted by itself, and what is left is shown as one.
// The zero value is no group.
type Group struct {
	// First is the position of its first finding.
	First token.Pos
	// Note is what to say at each further place.
	Note string
}

// A Fix is one way to repair a finding. It has either Edits or Retypes.
type Fix struct {
	// Title says what the JSON was and what it becomes.
	Title string
	// Policy is the policy that picks this fix; empty if it serves any policy
	// that has no fix of its own.
	Policy config.Policy
	// Edits lie in the finding's file.
	Edits []analysis.TextEdit
	// Retypes are made all together, or not at all.
	Retypes []edit.Retype
	// Change decides whether the fix is safe.
	Change safety.Change
	// Substitute marks a clumsier way to the JSON of the fix before it. It is
	// dropped unless it is safe and that one is not.
	Substitute bool
}
