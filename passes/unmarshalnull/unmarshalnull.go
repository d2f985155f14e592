package unmarshalnull

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/marshaling"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/nulleval"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports an UnmarshalJSON that fails or panics on null.
var Rule = rule.Rule{
	Name:    "unmarshalnull",
	Preset:  config.PresetBugs,
	Summary: "an UnmarshalJSON that fails or panics on null",
	Doc:     doc,
	Run:     run,
}

// A suspect is a method that is sure to fail on null.
type suspect struct {
	marshaling.Method

	owner   *types.TypeName
	verdict nulleval.Verdict
	// document is JSON that gets null to the method.
	document string
}

func run(pass *rule.Pass) []rule.Finding {
	suspects := findSuspects(pass)
	if len(suspects) == 0 {
		return nil
	}
	uses := findUses(pass)
	var reached []suspect
	for _, s := range suspects {
		if s.document = uses.document(s); s.document != "" {
			reached = append(reached, s)
		}
	}
	var findings []rule.Finding
	for _, s := range reached {
		// A guard in the method that s delegates to mends both.
		delegates := slices.ContainsFunc(reached, func(inner suspect) bool {
			return inner.Func != s.Func && pass.Flow.FailsWithin(s.verdict, inner.Func)
		})
		if !delegates {
			finding := report(pass, s)
			if isValidation(s.verdict) && uses[s.owner].exposure < promised && !writesNull(pass, s.owner) {
				finding.Unlikely = "the method refuses every value that it does not know, and nothing shows that null is sent"
			}
			findings = append(findings, finding)
		}
	}
	return findings
}

func findSuspects(pass *rule.Pass) []suspect {
	var suspects []suspect
	for _, m := range marshaling.Methods(pass.Flow, jsonmodel.UnmarshalJSON, jsonmodel.UnmarshalJSONFrom) {
		verdict := pass.Flow.OnNull(m.Func)
		documented := slices.Contains(strings.FieldsFunc(strings.ToLower(m.Decl.Doc.Text()), isNoLetter), "null")
		// The use of a decoded nil is nilderef's to report.
		if verdict.Fails && verdict.Cause != nulleval.Deliberate && !verdict.NilUse && (verdict.Panics || !documented) {
			suspects = append(suspects, suspect{Method: m, owner: receiver(m.Func), verdict: verdict})
		}
	}
	return suspects
}

// isValidation reports whether null is refused with an error, along with all else but what the method is for.
func isValidation(verdict nulleval.Verdict) bool {
	return !verdict.Panics && (verdict.Cause == nulleval.Blanket || verdict.OneKind)
}

func writesNull(pass *rule.Pass, owner *types.TypeName) bool {
	method, ok := jsonmodel.EncodingMethod(owner.Type())
	return ok && pass.Flow.Writes(method.Func).Empty == null
}

func isNoLetter(r rune) bool { return r < 'a' || r > 'z' }

func report(pass *rule.Pass, s suspect) rule.Finding {
	subject := s.owner.Name() + "." + s.Func.Name()
	effect, advice := "fails", "return nil first when the input is null"
	if s.Name == jsonmodel.UnmarshalJSONFrom {
		advice = "skip the value first when it is null"
	}
	if s.verdict.Panics {
		effect = "panics"
	}
	finding := rule.Finding{
		Pos:     s.Decl.Name.Pos(),
		End:     s.Decl.Name.End(),
		Subject: subject,
		Message: fmt.Sprintf("%s %s on %s, since %s; %s", subject, effect, s.document, s.verdict.Reason, advice),
	}
	if s.verdict.Pos.IsValid() {
		finding.Related = []analysis.RelatedInformation{{Pos: s.verdict.Pos, Message: s.verdict.Reason}}
	}
	if edits := guard(pass, s.Method); edits != nil {
		change := safety.Change{Before: s.document + " " + effect, After: "the value stays as it is"}
		if validates(pass, s.Decl) {
			change.Review = "the method checks its value, and null would get past that check"
		}
		finding.Fixes = []rule.Fix{{Title: "Leave the value as it is on null, instead of failing", Edits: edits, Change: change}}
	}
	return finding
}
