package omitempty

import (
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports omit options that do nothing.
var Rule = rule.Rule{
	Name:    "omitempty",
	Preset:  config.PresetBugs,
	Summary: "an omit option does nothing, so the field is always sent",
	Doc:     doc,
	Survey:  survey,
	Run:     run,
}

func run(p *rule.Pass) []rule.Finding {
	return append(declarations(p), calls(p)...)
}

func declarations(p *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	var owners []types.Type
	var faults []fault
	schema := sync.OnceValue(func() bool { return known.HasSchemaMarkers(p.Files) })
	targets := sync.OnceValue(func() map[*types.Var]bool { return targetFields(p) })
	for _, f := range p.Fields() {
		if f.Role != jsonmodel.Keyed || !isCandidate(f.Member) {
			continue
		}
		codecs := p.CodecsOf(f)
		fault, ok := firstFault(codecs, f.Member)
		use := p.Flow.Use(f.Var)
		if !ok {
			continue
		}
		encoded := len(use.Encodes) > 0
		if decoded := len(use.Decodes) > 0 || !encoded && targets()[f.Var]; !fault.judgedWhereDeclared(f.Owner, encoded, decoded) {
			continue
		}
		if fault.excusedBy(p.Flow.Intent(f.Var)) || fault.isPlainObject() && schema() || fault.neverUnset(p, f.Owner) ||
			known.IsStampedByDatabase(f.Var, f.StructTag) {
			continue
		}
		finding := rule.FindingOn(f)
		finding.Message = f.Display + " " + fault.describe(p)
		// Where omitzero is ignored, the repair switches omitempty on.
		if repair, ok := fault.repair(codecs); ok && !schema() && (!f.Tag.OmitZero || !p.ZeroMatters(f)) {
			if edits, ok := p.TagEdits(f, repair.change); ok {
				finding.Fixes = []rule.Fix{{Title: repair.title, Edits: edits, Change: fault.change(repair)}}
			}
		}
		if fault.cause == neverEmpty && isChecked(p, f) {
			finding.Unlikely = "a method that checks the struct looks at this field, and may refuse an unset one"
		}
		if i := slices.IndexFunc(use.Encodes, fault.isAt); i >= 0 {
			call := use.Encodes[i].Syntax
			finding.Related = []analysis.RelatedInformation{{Pos: call.Pos(), End: call.End(), Message: "encoded here"}}
		}
		findings, owners, faults = append(findings, finding), append(owners, f.Owner), append(faults, fault)
	}
	const note = "this field has the same type and fault"
	typeOf := func(i int) string { return types.TypeString(types.Unalias(findings[i].Fields[0].Type()), nil) }
	rule.GroupHabits(findings, note, func(i int) habit {
		if field := findings[i].Fields[0]; len(p.Flow.Use(field).Encodes) == 0 {
			return habit{name: field.Name(), fieldType: typeOf(i)}
		}
		return habit{owner: owners[i], name: findings[i].Fields[0].Name()}
	})
	rule.GroupHabits(findings, note, func(i int) habit { return habit{owner: owners[i], fieldType: typeOf(i)} })
	// The arms of a union are one cause: whichever is used, the others are sent with it.
	rule.GroupAlike(findings, 2, "this struct is sent beside it in the same way", func(i int) habit {
		if faults[i].isPlainObject() && !findings[i].Group.First.IsValid() {
			return habit{owner: owners[i]}
		}
		return habit{owner: owners[i], name: findings[i].Fields[0].Name()}
	})
	var weighed []rule.Finding
	for i, finding := range findings {
		weighed = append(weighed, faults[i].weighed(finding)...)
	}
	return weighed
}

// A habit is the fields of one type in one struct, or one field that is copied to structs which the package does not encode.
type habit struct {
	owner     types.Type
	name      string
	fieldType string
}

// judgedWhereDeclared reports whether the declaration is at fault, given what its package does with it.
func (f fault) judgedWhereDeclared(owner types.Type, encoded, decoded bool) bool {
	switch {
	case jsonmodel.CustomEncoding(owner):
		return false
	case encoded:
		return true
	case decoded:
		return f.cause == needsOption && f.wrapper.Source == known.FromNulljson
	}
	return jsonmodel.Tagged(owner)
}

// neverUnset reports whether every value that the package has of owner was built
// with the field set, so that a working option would change nothing.
func (f fault) neverUnset(p *rule.Pass, owner types.Type) bool {
	return f.cause == neverEmpty && matters(f.member.Var) &&
		len(p.Flow.Use(f.member.Var).Decodes) == 0 && p.AlwaysFills(owner, f.member.Var)
}

func (f fault) isAt(site *flow.Site) bool { return site.Codec.In(f.codec.GoVersion) == f.codec }

// calls reports the faults that the declaring package could not see: this one
// is the first to encode the field, or encodes it with another codec.
func calls(p *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	walker := jsonmodel.Walker{Opaque: jsonmodel.CustomEncoding}
	reported := map[*types.Var]bool{}
	// A field is reported once, so the calls that others read go first.
	sites := p.Reportable(p.Flow.Encodes())
	forOthers := slices.DeleteFunc(slices.Clone(sites), (*flow.Site).OnlyForItself)
	for _, site := range slices.Concat(forOthers, sites) {
		walker.Codec = site.Codec
		finding := rule.FindingAt(site)
		walker.Walk(site.Type, func(path jsonmodel.Path) bool {
			field := path.Member.Var.Origin()
			fault, ok := faultOfCall(p, site, *path.Member, path.Owner())
			if !ok || reported[field] || fault.neverUnset(p, path.Owner()) {
				return true
			}
			reported[field] = true
			name := p.PathName(site, path)
			if finding.Fields == nil {
				finding.Subject, finding.Message = name, name+" "+fault.describe(p)
			}
			finding.Fields = append(finding.Fields, field)
			finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: field.Pos(), Message: name + " is declared here"})
			return true
		})
		if finding.Fields != nil {
			finding.Message += rule.AndOthers(len(finding.Fields) - 1)
			if site.OnlyForItself() {
				finding.Unlikely = string(flow.OwnReader)
			}
			findings = append(findings, finding)
		}
	}
	return findings
}

func faultOfCall(p *rule.Pass, site *flow.Site, member jsonmodel.Member, owner types.Type) (fault, bool) {
	if member.Var.Pkg() == p.Pkg || !isCandidate(member) {
		return fault{}, false
	}
	// The Go version is a matter for the module that declares the field.
	found, ok := faultOf(site.Codec.In(""), member)
	if !ok || found.excusedBy(p.Flow.Intent(member.Var)) {
		return fault{}, false
	}
	declared := p.Flow.Declared(member.Var)
	if _, anyCodec := faultOf(jsonmodel.Codec{Dialect: p.Settings.Dialect}, member); !anyCodec {
		return found, !declared.Encoded || !declared.Editable
	}
	// Otherwise the tag alone is at fault, which is worth saying only if the user can change it.
	return found, declared.Editable && !jsonmodel.CustomEncoding(owner) && !found.judgedWhereDeclared(owner, declared.Encoded, declared.Decoded)
}
