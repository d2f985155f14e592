package rawmessage

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/rawuse"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// mistakes complete "this test …".
var mistakes = map[rawuse.Mistake]string{
	rawuse.CountsAsPresent: "counts it as present",
	rawuse.LetsThrough:     "lets it through as a value",
	rawuse.PassesAsEmpty:   "lets it through as a value",
	rawuse.TakesForError:   "takes it for an error",
	rawuse.MissesDefault:   "keeps it in place of the default",
	rawuse.MakesBlankValue: "lets it through, to become a blank value",
}

// A subject is a decoded member that tests are about.
type subject struct {
	name string
	// document is JSON that leaves null in it.
	document string
	// field is nil for a member that is looked up in a map, and for a variable.
	field *types.Var
	// declared tells variables of one name apart.
	declared token.Pos
}

func (c *checker) subjectOf(about rawuse.Subject) subject {
	nullMember := func(key string) string { return fmt.Sprintf("{%q:null}", key) }
	switch {
	case about.Field != nil:
		m, _ := rawuse.Member(*about.Field)
		return subject{name: c.display(*about.Field), document: nullMember(m.Name), field: about.Field.Var()}
	case about.Variable != "":
		return subject{name: about.Variable, document: "null", declared: about.Declared}
	}
	return subject{name: fmt.Sprintf("the member %q", about.Key), document: nullMember(about.Key)}
}

// checkTests reports the tests that null passes as if it were a value, in a group for each member.
func (c *checker) checkTests() []rule.Finding {
	var findings []rule.Finding
	first := map[subject]token.Pos{}
	for _, t := range c.messages.BlindTests() {
		about, syntax := c.subjectOf(t.Subject), c.syntaxOf(t)
		if len(syntax) == 0 {
			continue
		}
		edits := c.addNullTest(t, syntax)
		if !first[about].IsValid() {
			first[about] = syntax[0].Pos()
		}
		finding := rule.Finding{
			Pos: syntax[0].Pos(), End: syntax[0].End(), Subject: about.name,
			Group:   rule.Group{First: first[about], Note: "tested in the same way here"},
			Message: fmt.Sprintf(`%s holds the four bytes null after decoding %s, so this test %s; test for "null" too`, about.name, about.document, mistakes[t.Mistake]),
		}
		if t.Mistake == rawuse.PassesAsEmpty {
			finding.Unlikely = "null is then decoded as {} would be, which passes the test too"
		}
		if about.field != nil {
			finding.Fields = []*types.Var{about.field}
		}
		if edits != nil {
			finding.Fixes = []rule.Fix{{
				Title: "Treat null as missing instead of as a value", Edits: edits,
				Change: safety.Change{
					Before: about.document + " counts as a value", After: "it counts as missing",
					Review: "it changes what the code decides for a null",
				},
			}}
		}
		findings = append(findings, finding)
	}
	return findings
}

// syntaxOf returns the comparison, and then the nodes around it.
func (c *checker) syntaxOf(t rawuse.BlindTest) []ast.Node {
	path := c.Flow.Enclosing(t.Pos)
	if len(path) > 1 {
		if expr, ok := path[0].(*ast.BinaryExpr); ok && expr.OpPos == t.Pos {
			return path
		}
	}
	return nil
}

// addNullTest extends a test so that it takes null for missing.
func (c *checker) addNullTest(t rawuse.BlindTest, syntax []ast.Node) []analysis.TextEdit {
	comparison, _ := syntax[0].(*ast.BinaryExpr)
	message := ast.Unparen(comparison.X)
	if length, ok := message.(*ast.CallExpr); ok && c.Index().Builtin(length) == "len" {
		message = length.Args[0]
	}
	if !jsonmodel.IsRawMessage(c.TypesInfo.TypeOf(message)) {
		return nil
	}
	for node := range ast.Preorder(message) {
		switch node.(type) {
		case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.BasicLit, *ast.ParenExpr, *ast.StarExpr:
		default:
			return nil // it may not be safe to evaluate twice
		}
	}
	join, compare := token.LAND, token.NEQ
	if t.TrueIfMissing {
		join, compare = token.LOR, token.EQL
	}
	addition := fmt.Sprintf(` %s string(%s) %s "null"`, join, types.ExprString(message), compare)
	var edits []analysis.TextEdit
	if outer, ok := syntax[1].(*ast.BinaryExpr); ok && outer.Op.Precedence() > join.Precedence() {
		edits = append(edits, analysis.TextEdit{Pos: comparison.Pos(), End: comparison.Pos(), NewText: []byte("(")})
		addition += ")"
	}
	return append(edits, analysis.TextEdit{Pos: comparison.End(), End: comparison.End(), NewText: []byte(addition)})
}
