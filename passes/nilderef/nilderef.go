package nilderef

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule is the nilderef rule.
var Rule = rule.Rule{
	Name:    "nilderef",
	Preset:  config.PresetBugs,
	Summary: "what null or an absent member leaves nil is used, and the program panics",
	Doc:     doc,
	Run:     run,
}

func run(pass *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	for _, found := range pass.Flow.NilDerefs() {
		expr := useAt(pass, found.Pos)
		if expr == nil {
			continue
		}
		subject := name(pass, found)
		if target := decodeTarget(pass, found); target != nil && len(found.JSONPath.Keys) == 0 && pass.Flow.File(target.Pos()) != pass.Flow.File(found.Pos) {
			// The cause is the & itself, and a fix must lie in the finding's file.
			found.Callee, found.Via, found.Decoded = pass.Flow.FuncName(found.Pos), found.Pos, token.NoPos
			found.Pos, expr = target.Pos(), target
		}
		finding := rule.Finding{
			Pos: expr.Pos(), End: expr.End(),
			Message: fmt.Sprintf("%s is nil after decoding %s, and %s", subject, documents(found), harm(found)),
			Subject: pass.Flow.FuncName(found.Pos) + ": " + subject,
			Fixes:   fixes(pass, found, expr),
		}
		if found.Field != nil && found.JSONPath.Depth == 0 {
			finding.Fields = []*types.Var{found.Field}
		}
		if found.Decoded.IsValid() {
			finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: found.Decoded, Message: "it is decoded here"})
		}
		if found.Via.IsValid() && found.Via != found.Pos && found.Via != found.Decoded {
			finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: found.Via, Message: "it goes on to here"})
		}
		findings = append(findings, finding)
	}
	return findings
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

func documents(found flow.NilDeref) string {
	text := strings.Join(found.Documents, " or ")
	if found.Elsewhere.Source != "" {
		return text + " at " + found.Elsewhere.Source
	}
	return text
}

func harm(found flow.NilDeref) string {
	done, wayOut := "dereferenced", "test it for nil first"
	switch found.Harm {
	case flow.WrittenTo:
		done, wayOut = "written to", "make the map if it is nil"
	case flow.Asserted:
		done, wayOut = "type-asserted", "use the v, ok form"
	case flow.Reflected:
		done = "used through reflect"
	case flow.Dereferenced:
	}
	if found.Callee != "" {
		return fmt.Sprintf("is %s in %s; test it for nil first", done, found.Callee)
	}
	return fmt.Sprintf("is %s here; %s", done, wayOut)
}
