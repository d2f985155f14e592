package omitempty

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// What a package can be seen to do with a field.
const (
	hasOtherReader = rule.FirstEvidence << iota // it is encoded for someone other than a server that the program calls
	isDecoded
)

func survey(pass *rule.Pass) rule.Survey {
	if len(pass.TypeErrors) > 0 {
		return rule.Survey{}
	}
	matters := func(field *types.Var) bool {
		kind := jsonmodel.KindOf(field.Type())
		return kind == jsonmodel.Struct || kind == jsonmodel.Array
	}
	found := pass.SurveyFates(matters)
	for field, e := range found {
		if field != nil && e.Has(rule.MaybeJSON) {
			use := pass.Flow.Use(field)
			found[field] |= rule.When(len(use.Decodes) > 0, isDecoded) |
				rule.When(slices.ContainsFunc(use.Encodes, func(site *flow.Site) bool { return site.Peer.Parties != known.Server }), hasOtherReader)
		}
	}
	for _, st := range pass.Index().Built() {
		for i := range st.NumFields() {
			if field := st.Field(i).Origin(); found[field].Has(rule.Built) && jsonmodel.ParseTag(st.Tag(i)).OmitEmpty {
				filled, unfilled := pass.Fills(st, field)
				found[field] |= rule.When(filled, rule.Filled) | rule.When(unfilled, rule.Unfilled)
			}
		}
	}
	return found
}

// isNeverSentUnset holds where the whole module shows that a working option would change nothing.
func (f fault) isNeverSentUnset(e rule.Evidence) bool {
	return f.cause == neverEmpty && (e.TagsAreIdle() || e.Has(rule.Filled) && !e.Has(rule.Unfilled|isDecoded|rule.Partial))
}

// weighed returns a finding about an empty object in two versions, of which the evidence drops one.
func (f fault) weighed(finding rule.Finding) []rule.Finding {
	finding.Unless = f.isNeverSentUnset
	if !f.isPlainObject() || !strings.HasSuffix(f.unsetJSON(), ":{}") {
		return []rule.Finding{finding}
	}
	unlikely := finding
	unlikely.Unlikely, unlikely.Fixes = "servers mostly take an empty object for none, and no other reader is in sight", slices.Clone(finding.Fixes)
	unlikely.Unless = func(e rule.Evidence) bool { return f.isNeverSentUnset(e) || e.Has(hasOtherReader) }
	finding.Unless = func(e rule.Evidence) bool { return f.isNeverSentUnset(e) || !e.Has(hasOtherReader) }
	return []rule.Finding{finding, unlikely}
}
