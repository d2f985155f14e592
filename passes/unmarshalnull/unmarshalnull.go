package unmarshalnull

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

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
	fn      *ssa.Function
	decl    *ast.FuncDecl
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
			return inner.fn != s.fn && slices.Contains(s.verdict.Within, inner.fn)
		})
		if !delegates {
			findings = append(findings, report(pass, s))
		}
	}
	return findings
}

func findSuspects(pass *rule.Pass) []suspect {
	var suspects []suspect
	for _, fn := range pass.Flow.Funcs() {
		decl, ok := fn.Syntax().(*ast.FuncDecl)
		if !ok || decl.Recv == nil || fn.Name() != string(jsonmodel.UnmarshalJSON) {
			continue
		}
		method, ok := jsonmodel.MethodOf(fn.Signature.Recv().Type(), jsonmodel.UnmarshalJSON)
		if !ok {
			continue
		}
		verdict := pass.Flow.OnNull(fn)
		documented := slices.Contains(strings.FieldsFunc(strings.ToLower(decl.Doc.Text()), isNoLetter), "null")
		// The use of a decoded nil is nilderef's to report.
		if verdict.Fails && verdict.Cause != nulleval.Deliberate && !verdict.NilUse && (verdict.Panics || !documented) {
			suspects = append(suspects, suspect{fn: fn, decl: decl, owner: receiver(method.Func), verdict: verdict})
		}
	}
	return suspects
}

func isNoLetter(r rune) bool { return r < 'a' || r > 'z' }

func report(pass *rule.Pass, s suspect) rule.Finding {
	subject := s.owner.Name() + "." + s.fn.Name()
	effect := "fails"
	if s.verdict.Panics {
		effect = "panics"
	}
	finding := rule.Finding{
		Pos:     s.decl.Name.Pos(),
		End:     s.decl.Name.End(),
		Subject: subject,
		Message: fmt.Sprintf("%s %s on %s, since %s; return nil first when the input is null", subject, effect, s.document, s.verdict.Reason),
	}
	if s.verdict.Pos.IsValid() {
		finding.Related = []analysis.RelatedInformation{{Pos: s.verdict.Pos, Message: s.verdict.Reason}}
	}
	if edits := guard(pass, s.decl); edits != nil {
		change := safety.Change{Before: s.document + " " + effect, After: "the value stays as it is"}
		if validates(pass, s.decl) {
			change.Review = "the method checks its value, and null would get past that check"
		}
		finding.Fixes = []rule.Fix{{Title: "Leave the value as it is on null, instead of failing", Edits: edits, Change: change}}
	}
	return finding
}
