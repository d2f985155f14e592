package jsonv2

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A report gathers the changes, so that each field has one finding.
type report struct {
	entries []*entry
	byField map[*types.Var]*entry
	// untagged has, for each struct of the package, the decoded members that no tag names.
	untagged [][]field
	atSites  []rule.Finding
}

// An entry is a field with its changes.
type entry struct {
	field
	changes []change
}

func (c *checker) add(f field, found change) {
	if found.evidence == nil && c.judgedElsewhere(f, found.kind) {
		return
	}
	e := c.byField[f.Var.Origin()]
	if e == nil {
		if c.byField == nil {
			c.byField = map[*types.Var]*entry{}
		}
		e = &entry{field: f}
		c.byField[f.Var.Origin()], c.entries = e, append(c.entries, e)
	}
	// A field is met once for each direction, and for each struct that embeds its own.
	isRepeat := func(other change) bool {
		return other.kind == found.kind && (other.effect == found.effect || found.retag.change == nil)
	}
	if !slices.ContainsFunc(e.changes, isRepeat) {
		e.changes = append(e.changes, found)
	}
}

// addAt reports a change to the value at a site.
func (c *checker) addAt(site *flow.Site, found change) {
	finding, name := rule.FindingAt(site), "the value"
	if len(site.Keys) > 0 {
		name = "the value of \"" + site.Keys[len(site.Keys)-1] + `"`
	} else if site.Arg != nil && c.Index().RootVar(site.Arg) != nil {
		name = types.ExprString(astquery.Pointee(site.Arg))
	}
	finding.Subject = c.Flow.FuncName(site.Syntax.Pos()) + ":" + c.TypeName(site.Type)
	finding.Kind, finding.Message = found.kind.String(), name+" "+found.effect
	if found.evidence != nil {
		finding.Related = append(finding.Related, fielduse.Note(found.evidence, found.remark))
	}
	c.atSites = append(c.atSites, finding)
}

func (c *checker) findings() []rule.Finding {
	findings := c.atSites
	for _, fields := range c.untagged {
		findings = append(findings, c.caseFinding(fields))
	}
	// The fields of other packages that one place uses make one finding for each kind.
	type place struct {
		at   ast.Node
		kind kind
	}
	shared, others := map[place]int{}, map[int]int{}
	for _, e := range c.entries {
		slices.SortStableFunc(e.changes, func(a, b change) int { return cmp.Compare(a.kind, b.kind) })
		if declared, ours := c.declared[e.Var.Origin()]; ours {
			findings = append(findings, c.onField(declared, e))
			continue
		}
		here := place{c.nearest(e), e.changes[0].kind}
		if i, ok := shared[here]; ok {
			findings[i].Fields = append(findings[i].Fields, e.Var.Origin())
			others[i]++
		} else if here.at != nil {
			shared[here] = len(findings)
			findings = append(findings, c.elsewhere(here.at, e))
		}
	}
	for i, n := range others {
		findings[i].Message += rule.AndOthers(n)
	}
	return findings
}

func (c *checker) onField(declared rule.Field, e *entry) rule.Finding {
	finding := rule.FindingOn(declared)
	c.describe(&finding, e, declared.Ident)
	finding.Fixes = c.fixes(declared, e.changes)
	return finding
}

// elsewhere reports a field that cannot be changed here.
func (c *checker) elsewhere(at ast.Node, e *entry) rule.Finding {
	name := c.TypeName(e.owner) + "." + e.Var.Name()
	finding := rule.Finding{Pos: at.Pos(), End: at.End(), Subject: name, Fields: []*types.Var{e.Var.Origin()}}
	c.describe(&finding, e, at)
	finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: e.Var.Pos(), Message: name + " is declared here"})
	return finding
}

func (c *checker) describe(finding *rule.Finding, e *entry, at ast.Node) {
	finding.Kind, finding.Message = e.changes[0].kind.String(), finding.Subject+" "+e.changes[0].effect
	for i, found := range e.changes {
		if i > 0 {
			finding.Related = append(finding.Related, fielduse.Note(at, "it also "+found.effect))
		}
		if found.evidence != nil && found.evidence != at {
			finding.Related = append(finding.Related, fielduse.Note(found.evidence, found.remark))
		}
	}
	if e.site != nil && e.site.Arg != at {
		remark := "encoded here"
		if e.direction == known.Decode {
			remark = "decoded here"
		}
		finding.Related = append(finding.Related, fielduse.Note(e.site.Syntax, remark))
	}
}

// nearest returns the package's own code that brings in another's field: the
// evidence, the field that holds it, or the call. It returns nil if there is none.
func (c *checker) nearest(e *entry) ast.Node {
	if evidence := e.changes[0].evidence; evidence != nil {
		return evidence
	}
	holders := v1.Members(e.object.Type)
	if i := slices.IndexFunc(holders, func(m jsonmodel.Member) bool { return m.Var == e.Var }); i >= 0 {
		holders = append(e.object.Members(), holders[i])
	} else {
		holders = e.object.Members()
	}
	for _, holder := range slices.Backward(holders) {
		for _, v := range slices.Backward(append(slices.Clip(holder.Via), holder.Var)) {
			if declared, ours := c.declared[v.Origin()]; ours {
				return declared.Syntax.Type
			}
		}
	}
	switch {
	case e.site != nil && e.site.Arg != nil:
		return e.site.Arg
	case e.site != nil:
		return e.site.Syntax
	}
	return nil
}
