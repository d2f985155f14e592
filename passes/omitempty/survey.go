package omitempty

import (
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// What a package can be seen to do with a field.
const (
	hasOtherReader = rule.FirstEvidence << iota // it is encoded for someone other than a server that the program calls
	goesToServer
	goesToClient
	isDecoded
	isAssigned
	isTarget   // it is given, blank, to a call that may decode
	isHandedOn // it is given, filled, to a call that encodes or may
)

func survey(pass *rule.Pass) rule.Survey {
	if len(pass.TypeErrors) > 0 {
		return rule.Survey{}
	}
	found := pass.SurveyFates(matters)
	for field, e := range found {
		if field != nil && e.Has(rule.MaybeJSON) {
			use := pass.Flow.Use(field)
			found[field] |= rule.When(len(use.Decodes) > 0, isDecoded) | rule.When(len(use.Encodes) > 0, isHandedOn) |
				rule.When(slices.ContainsFunc(use.Encodes, func(site *flow.Site) bool { return site.Peer.Parties == known.Server }), goesToServer) |
				rule.When(slices.ContainsFunc(use.Encodes, func(site *flow.Site) bool { return site.Peer.Parties.Has(known.Client) }), goesToClient) |
				rule.When(slices.ContainsFunc(use.Encodes, func(site *flow.Site) bool { return site.Peer.Parties != known.Server && !isInMarshalJSON(pass, site) }), hasOtherReader)
		}
	}
	for field, blank := range targetFields(pass) {
		if matters(field) {
			found[field] |= rule.When(blank, isTarget) | rule.When(!blank, isHandedOn)
		}
	}
	for _, field := range pass.Index().Fields() {
		if matters(field) && slices.ContainsFunc(pass.Index().Uses(field), func(use fielduse.Use) bool { return use.Kind == fielduse.Set }) {
			found[field] |= isAssigned
		}
	}
	pass.SurveyFills(found, func(st *types.Struct, i int) bool { return jsonmodel.ParseTag(st.Tag(i)).OmitEmpty })
	return found
}

// isInMarshalJSON reports whether a site only writes a part of a document, whose reader is that of the whole.
func isInMarshalJSON(pass *rule.Pass, site *flow.Site) bool {
	return strings.HasSuffix(pass.Flow.FuncName(site.Syntax.Pos()), "."+string(jsonmodel.MarshalJSON))
}

func matters(field *types.Var) bool {
	kind := jsonmodel.KindOf(field.Type())
	return kind == jsonmodel.Struct || kind == jsonmodel.Array
}

// isNeverSentUnset holds where the whole module shows that a working option would change nothing.
func (f fault) isNeverSentUnset(e rule.Evidence) bool {
	return f.cause == neverEmpty && matters(f.member.Var) &&
		(e.TagsAreIdle() || isOnlyDecoded(e) || e.Has(rule.Filled) && !e.Has(rule.Unfilled|isDecoded|rule.Partial))
}

func isOnlyDecoded(e rule.Evidence) bool {
	return e.Has(isDecoded|isTarget) && !e.Has(isHandedOn|rule.Partial)
}

// weighed returns a finding that does little harm to a server in two versions, of which the evidence drops one.
func (f fault) weighed(finding rule.Finding) []rule.Finding {
	unlikely := finding
	var isMild func(rule.Evidence) bool
	switch _, value, _ := strings.Cut(f.unsetJSON(), ":"); {
	case f.isPlainObject() && emptyObjects.MatchString(value):
		unlikely.Unlikely = "readers mostly take an empty object for none, and it is not seen in a response"
		isMild = func(e rule.Evidence) bool { return !e.Has(goesToClient) }
	case f.cause == neverEmpty && jsonmodel.IsNamed(f.member.Var.Type(), "time", "Time"):
		unlikely.Unlikely = "only the server gets this time, and it seems to set it: replies have it, and the code never does"
		isMild = func(e rule.Evidence) bool {
			return e.Has(isDecoded) && e.Has(goesToServer) && !e.Has(hasOtherReader|isAssigned)
		}
	default:
		finding.Unless = f.isNeverSentUnset
		return []rule.Finding{finding}
	}
	unlikely.Fixes = slices.Clone(finding.Fixes)
	unlikely.Unless = func(e rule.Evidence) bool { return f.isNeverSentUnset(e) || !isMild(e) }
	finding.Unless = func(e rule.Evidence) bool { return f.isNeverSentUnset(e) || isMild(e) }
	return []rule.Finding{finding, unlikely}
}

// emptyObjects matches an object with nothing in it but more of them.
var emptyObjects = regexp.MustCompile(`^([{},]|"[^"]*":)+$`)
