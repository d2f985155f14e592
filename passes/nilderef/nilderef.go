package nilderef

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule is the nilderef rule.
var Rule = rule.Rule{
	Name:    "nilderef",
	Preset:  config.PresetBugs,
	Summary: "what null or an absent member leaves nil is used, and the program panics",
	Doc:     doc,
	Survey:  survey,
	Run:     run,
}

func run(pass *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	var derefs []flow.NilDeref
	for _, found := range pass.Flow.NilDerefs() {
		expr := useAt(pass, found.Pos)
		if expr == nil {
			continue
		}
		subject, related := name(pass, found), steps(found)
		if target := decodeTarget(pass, found); target != nil && len(found.JSONPath.Keys) == 0 && pass.Flow.File(target.Pos()) != pass.Flow.File(found.Pos) {
			// The cause is the & itself, and a fix must lie in the finding's file.
			related = append(related[min(1, len(related)):], analysis.RelatedInformation{Pos: found.Pos, Message: "it is used here"})
			found.Callee, found.Argument = pass.Flow.FuncName(found.Pos), types.ExprString(target.X)
			found.Pos, expr = target.Pos(), target
		}
		finding := rule.Finding{
			Pos: expr.Pos(), End: expr.End(),
			Message:  rule.Sharing(message(pass.TypesInfo, found, expr, subject), len(found.AlsoUsed)),
			Subject:  pass.Flow.FuncName(found.Pos) + ": " + subject,
			Related:  related,
			Fixes:    fixes(pass, found, expr),
			Unlikely: string(found.Unlikely),
		}
		if found.Field != nil && found.JSONPath.Depth == 0 {
			finding.Fields = []*types.Var{found.Field}
		}
		for _, pos := range found.AlsoUsed {
			finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: pos, Message: "it is used here too"})
		}
		if isSetting(found) {
			finding.Symptom = rule.Symptom{What: found.SharedBy, Note: "another member of that document is taken for granted here"}
		}
		findings, derefs = append(findings, finding), append(derefs, found)
	}
	rule.GroupHabits(findings, "the function has the same fault here", func(i int) habit { return habitOf(findings[i], derefs[i]) })
	var all []rule.Finding
	for i, finding := range findings {
		all = append(all, weighed(finding, derefs[i])...)
	}
	return all
}

// isSetting recognises a member of a document that is no request, and that one place decodes and keeps for all.
// One check after the decoding mends all its members.
func isSetting(found flow.NilDeref) bool {
	return found.SharedBy != "" && !found.Writer.Has(known.Client) && found.JSONPath.CanBeAbsent()
}

// A habit is the findings of one function that read alike. One that already stands for several uses has its own.
type habit struct {
	subject, message string
	own              token.Pos
}

func habitOf(finding rule.Finding, found flow.NilDeref) habit {
	if len(found.AlsoUsed) > 0 {
		return habit{own: finding.Pos}
	}
	return habit{subject: finding.Subject, message: finding.Message}
}

// steps lead from the decoder towards the use.
func steps(found flow.NilDeref) []analysis.RelatedInformation {
	var related []analysis.RelatedInformation
	if found.Decoded.IsValid() {
		related = append(related, analysis.RelatedInformation{Pos: found.Decoded, Message: "it is decoded here"})
	}
	for _, pos := range found.Via {
		if pos.IsValid() && pos != found.Pos && pos != found.Decoded {
			related = append(related, analysis.RelatedInformation{Pos: pos, Message: "it goes on through this call"})
		}
	}
	return related
}

// useAt returns the expression or statement that an instruction at pos was made from.
func useAt(pass *rule.Pass, pos token.Pos) ast.Node {
	nodes := pass.Flow.Enclosing(pos)
	if len(nodes) < 2 {
		return nil
	}
	if selector, ok := nodes[1].(*ast.SelectorExpr); ok && selector.Sel == nodes[0] {
		return selector
	}
	return nodes[0]
}

// name is part of a finding's subject, which baselines keep: it must not change with the wording of messages.
func name(pass *rule.Pass, found flow.NilDeref) string {
	inJSON := found.JSONPath
	holder := inJSON.Field
	if holder == "" {
		holder = "the decoded value"
		if target := decodeTarget(pass, found); target != nil {
			holder = types.ExprString(target.X)
		}
	}
	switch {
	case inJSON.Depth == 0:
		return holder
	case inJSON.Keys[len(inJSON.Keys)-1].Kind == jsonpath.ArrayElement:
		return "an element of " + holder
	}
	return "a value in " + holder
}

// decodeTarget returns the argument &x of the call that decodes, if it has that form.
func decodeTarget(pass *rule.Pass, found flow.NilDeref) *ast.UnaryExpr {
	if found.Decoder == nil {
		return nil
	}
	_, sites := pass.Flow.SitesOf(found.Decoder)
	for _, site := range sites {
		if address, ok := site.Arg.(*ast.UnaryExpr); ok && address.Op == token.AND {
			return address
		}
	}
	return nil
}
