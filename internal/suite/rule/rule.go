// Package rule is the contract between a rule and the suite that runs it.
package rule

import (
	"fmt"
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
	// Survey, if set, looks at every package of the user's, even one that is
	// not checked, for evidence that can refute a finding: see Finding.Unless.
	Survey func(*Pass) Survey
	Run    func(*Pass) []Finding
}

// A Pass is one package as a rule sees it.
type Pass struct {
	// Rules return their findings and leave Report to the suite.
	*analysis.Pass

	Settings config.Settings
	Flow     *flow.Info
	// Survey is the running rule's own, of this package.
	Survey Survey

	fields  []Field             // see Fields
	index   *fielduse.Index     // see Index
	exposed map[*types.Var]bool // see ExposedFields
	fates   Survey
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
	Link  Link
	// Symptom, unless zero, joins the finding with those of any package that have the same, in place of its Group.
	Symptom Symptom
	// Unlikely, if set, says why the fault will hardly be met. Only some settings then show it.
	Unlikely string
	// Cedes says that a fallback's finding on Fields serves better, and need not give way to this one.
	// The suite then lists this one in the fallback's Replaces.
	Cedes    bool
	Replaces []Finding
	// Unless, if set, drops the finding when it holds of the evidence about the
	// first of Fields: the whole module's in the command, and elsewhere this
	// package's. It outlives the package, so it must keep no types or syntax.
	Unless func(Evidence) bool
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

// A Symptom is what findings have in common that one guard, at the codec, would mend.
type Symptom struct {
	// At and What together tell one from another. At may be left out.
	At   token.Pos
	What string
	// Note is what to say at each further place.
	Note string
}

// A Link ties together the findings of several packages that have one cause. A
// driver with the whole module shows the finding at the cause in place of its echoes.
type Link struct {
	// Causes name the causes that lie at the finding, and Echoes one that lies elsewhere.
	Causes []string
	Echoes string
	// OnlyEchoed says that the finding has nothing to tell but what its echoes do.
	OnlyEchoed bool
}

// Sharing completes the message of a finding that stands for so many other places.
func Sharing(message string, places int) string {
	switch places {
	case 0:
		return message
	case 1:
		return message + " (1 other place shares this cause)"
	}
	return fmt.Sprintf("%s (%d other places share this cause)", message, places)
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
