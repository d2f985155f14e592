package omitempty

import (
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// hasOtherReader says that a field is encoded for someone other than a server that the program calls.
const hasOtherReader = rule.FirstEvidence

func survey(pass *rule.Pass) rule.Survey {
	found := rule.Survey{}
	if len(pass.TypeErrors) > 0 {
		return found
	}
	reach := fate.NewReach(pass.Flow.Tracer().IsUsers, false)
	for _, site := range pass.Flow.Encodes() {
		if site.Peer.Parties != known.Server {
			reach.Add(site.Type)
		}
	}
	for field := range reach.Fields {
		if jsonmodel.KindOf(field.Type()) == jsonmodel.Struct {
			found[field] = hasOtherReader
		}
	}
	return found
}

// weighed returns a finding about an empty object in two versions, of which the evidence drops one.
func (f fault) weighed(finding rule.Finding) []rule.Finding {
	if !f.isPlainObject() || !strings.HasSuffix(f.unsetJSON(), ":{}") {
		return []rule.Finding{finding}
	}
	unlikely := finding
	unlikely.Unlikely, unlikely.Fixes = "servers mostly take an empty object for none, and no other reader is in sight", slices.Clone(finding.Fixes)
	unlikely.Unless = func(e rule.Evidence) bool { return e.Has(hasOtherReader) }
	finding.Unless = func(e rule.Evidence) bool { return !e.Has(hasOtherReader) }
	return []rule.Finding{finding, unlikely}
}
