package nilderef

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// isStored says that a field is encoded, and not only for clients and servers.
const isStored = rule.FirstEvidence

func survey(pass *rule.Pass) rule.Survey {
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	found := pass.SurveyFates(func(field *types.Var) bool { return jsonmodel.IsPointer(field.Type()) })
	for field := range found {
		if field != nil && slices.ContainsFunc(pass.Flow.Use(field).Encodes, mayBeKept) {
			found[field] |= isStored
		}
	}
	pass.SurveyFills(found, func(*types.Struct, int) bool { return true })
	return found
}

func mayBeKept(site *flow.Site) bool {
	return site.Peer.Parties&^(known.Client|known.Server) != 0
}

// isOwnRecord holds where the program writes documents of the type itself, always with the member, and no other module can.
func isOwnRecord(e rule.Evidence) bool {
	return e.Has(isStored) && e.Has(rule.Filled) && !e.Has(rule.Unfilled) && (e.Has(rule.InProgram) || !e.Has(rule.Exposed))
}

// weighed returns a finding whose writer is not known in two versions, of which the evidence drops one.
func weighed(finding rule.Finding, found flow.NilDeref) []rule.Finding {
	if !found.WriterIsLost || len(finding.Fields) == 0 || finding.Unlikely != "" {
		return []rule.Finding{finding}
	}
	own := finding
	own.Unlikely, own.Fixes = string(flow.SelfWritten), slices.Clone(finding.Fixes)
	own.Unless = func(e rule.Evidence) bool { return !isOwnRecord(e) }
	finding.Unless = isOwnRecord
	return []rule.Finding{finding, own}
}
