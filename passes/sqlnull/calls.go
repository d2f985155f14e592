package sqlnull

import (
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A callChecker reports the leaks that no declaration is reported for: it is
// generated, third-party or generic, or its package cannot know that it is
// JSON. Each field is reported at the package's first call that reaches it.
type callChecker struct {
	pass     *rule.Pass
	reported map[*types.Var]bool
	findings []rule.Finding
}

func calls(p *rule.Pass) []rule.Finding {
	c := &callChecker{pass: p, reported: map[*types.Var]bool{}}
	c.checkAll(p.Flow.Encodes(), writing)
	c.checkAll(p.Flow.Decodes(), reading)
	return c.findings
}

func (c *callChecker) checkAll(sites []*flow.Site, d direction) {
	walker := &jsonmodel.Walker{Opaque: d.custom}
	for _, site := range c.pass.Reportable(sites) {
		if found, ok := leakIn(site.Type, d); ok {
			c.reportValue(site, found)
			continue
		}
		walker.Codec = site.Codec
		c.checkMembers(site, walker, d)
	}
}

// reportValue reports a null type that is handed to the codec itself, or in an envelope.
func (c *callChecker) reportValue(site *flow.Site, found leak) {
	name, advice := "the value", "convert it to a pointer first"
	if found.direction == reading {
		// A wrapper's own method may accept the object as well, on purpose.
		if site.Call.Parent().Name() == string(jsonmodel.UnmarshalJSON) {
			return
		}
		advice = "decode into a pointer instead"
	}
	finding := rule.FindingAt(site)
	finding.Subject = c.pass.TypeName(site.Type)
	var member *jsonmodel.Member
	if len(site.Keys) > 0 {
		key := site.Keys[len(site.Keys)-1]
		member = &jsonmodel.Member{Name: key, Var: types.NewField(site.Syntax.Pos(), nil, key, site.Type, false)}
		name, finding.Subject = "a member", strings.Join(site.Keys, ".")
	}
	finding.Message = name + " " + found.describe(c.pass, site.Codec, member) + "; " + advice
	// Values of one envelope share their argument: one finding does for them.
	if last := len(c.findings) - 1; last < 0 || c.findings[last].Pos != finding.Pos {
		c.findings = append(c.findings, finding)
	}
}

func (c *callChecker) checkMembers(site *flow.Site, walker *jsonmodel.Walker, d direction) {
	finding := rule.FindingAt(site)
	walker.Walk(site.Type, func(path jsonmodel.Path) bool {
		field, owner, found, ok := leakOf(path, d)
		if !ok {
			return true
		}
		if c.reported[field.Origin()] || c.reportedWhereDeclared(field, owner) {
			return false
		}
		c.reported[field.Origin()] = true
		name := c.pass.PathName(site, path)
		if finding.Fields == nil {
			effect := found.describe(c.pass, site.Codec, path.Member)
			if field != path.Member.Var {
				name = strings.TrimSuffix(name, path.Member.Var.Name()) + field.Name()
				effect = found.describeEmbedded(site.Codec)
			}
			finding.Subject, finding.Message = name, name+" "+effect+"; use a type with a pointer in its place"
		}
		finding.Fields = append(finding.Fields, field.Origin())
		finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: field.Pos(), Message: name + " is declared here"})
		return false
	})
	if finding.Fields != nil {
		finding.Message += rule.AndOthers(len(finding.Fields) - 1)
		c.findings = append(c.findings, finding)
	}
}

// leakOf finds the field that leaks at the end of a path, and the struct that declares it.
func leakOf(path jsonmodel.Path, d direction) (field *types.Var, owner types.Type, found leak, ok bool) {
	member, owner := path.Member, path.Owner()
	if _, promoted := known.SQLNullOf(owner); !promoted || len(member.Via) == 0 {
		found, ok = leakIn(member.Var.Type(), d)
		return member.Var, owner, found, ok
	}
	// The member is part of an embedded null type: the outermost field that embeds nothing else is at fault.
	owner = types.Unalias(path.Parent.Type)
	for _, embedded := range member.Via {
		if found, ok = leakIn(embedded.Type(), d); ok {
			return embedded, owner, found, true
		}
		owner = jsonmodel.Deref(embedded.Type())
	}
	return nil, nil, leak{}, false
}

func (c *callChecker) reportedWhereDeclared(field *types.Var, owner types.Type) bool {
	declared := c.pass.Flow.Declared(field)
	_, leaks := leakWhereDeclared(field.Origin(), owner, declared.Encoded, declared.Decoded)
	return declared.Editable && leaks
}
