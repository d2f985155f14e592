package rule

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
)

// SurveyFates starts a survey with what shows whether the fields that matter can become JSON. The package must type-check.
func (p *Pass) SurveyFates(matters func(*types.Var) bool) Survey {
	if p.fates == nil {
		p.fates = p.allFates()
	}
	found := Survey{}
	for field, e := range p.fates {
		if field == nil || matters(field) {
			found[field] = e
		}
	}
	return found
}

// SurveyFills adds to a survey of fates whether the package's values fill those of its fields that matter.
func (p *Pass) SurveyFills(found Survey, matters func(st *types.Struct, field int) bool) {
	for _, st := range p.Index().Built() {
		for i := range st.NumFields() {
			if field := st.Field(i).Origin(); found[field].Has(Built) && matters(st, i) {
				filled, unfilled := p.Fills(st, field)
				found[field] |= When(filled, Filled) | When(unfilled, Unfilled)
			}
		}
	}
}

func (p *Pass) allFates() Survey {
	found := Survey{nil: When(p.Pkg.Name() == "main" && !IsSample(p.Pass), InProgram)}
	for field := range p.ExposedFields() {
		found[field] |= Exposed
	}
	for field, end := range p.Flow.Fates() {
		found[field] |= When(end&fate.OtherFormat != 0, OtherFormat) | When(end&fate.MaybeJSON != 0, MaybeJSON)
	}
	coded := fate.NewReach(p.Flow.Tracer().IsUsers, false)
	for _, site := range slices.Concat(p.Flow.Encodes(), p.Flow.Decodes()) {
		found[nil] |= UsesJSON
		coded.Add(site.Type)
	}
	for field := range coded.Fields {
		found[field] |= MaybeJSON
	}
	for _, st := range p.Index().Built() {
		for field := range st.Fields() {
			if p.Flow.Tracer().IsUsers(field.Pkg()) {
				found[field.Origin()] |= Built
			}
		}
	}
	return found
}

// When returns the evidence if it holds, and else none.
func When(holds bool, e Evidence) Evidence {
	if holds {
		return e
	}
	return 0
}

// NeverJSON reports whether all of the module is in sight, and lets a field nowhere near a codec.
// A program with json tags and no codec that we know of has one that we do not.
func (e Evidence) NeverJSON() bool { return e.Has(UsesJSON) && !e.Has(MaybeJSON|Partial) }

// TagsAreIdle reports whether a field's json tag serves nothing: its struct is for another format, or for the module's own use.
// An exported struct that the module never builds is there for importers to encode.
func (e Evidence) TagsAreIdle() bool {
	return e.Has(OtherFormat) && !e.Has(MaybeJSON) || e.NeverJSON() && (!e.Has(Exposed) || e.Has(Built))
}
