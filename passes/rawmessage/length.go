package rawmessage

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A test asks whether a message is missing, by its length or by comparing it with nil.
type test struct {
	op      *ssa.BinOp
	message ssa.Value
	// trueIfMissing is false for the opposite question.
	trueIfMissing bool
}

func asTest(op *ssa.BinOp) (test, bool) {
	if isNil(op.Y) && isRaw(op.X) {
		return test{op, op.X, op.Op == token.EQL}, true
	}
	length, ok := op.X.(*ssa.Call)
	bound, isConstant := integer(op.Y)
	if !ok || !isConstant || calleeName(length) != "len" || !isRaw(length.Call.Args[0]) {
		return test{}, false
	}
	switch {
	case bound == 0 && (op.Op == token.EQL || op.Op == token.LEQ), bound == 1 && op.Op == token.LSS:
		return test{op, length.Call.Args[0], true}, true
	case bound == 0 && (op.Op == token.NEQ || op.Op == token.GTR), bound == 1 && op.Op == token.GEQ:
		return test{op, length.Call.Args[0], false}, true
	}
	return test{}, false
}

// A subject is a decoded member that tests are about.
type subject struct {
	name string
	// document is JSON that leaves null in it.
	document string
	// field is nil for a member that is looked up in a map, and for a variable.
	field *types.Var
	// variable is set for a message that is the decoder's whole target.
	variable *ssa.Alloc
}

func nullMember(key string) string { return fmt.Sprintf("{%q:null}", key) }

// readsOf lists the values that stand for a subject.
func (c *checker) readsOf(about subject) []ssa.Value {
	if about.variable == nil {
		return c.reads[about.field]
	}
	var reads []ssa.Value
	for _, use := range referrers(about.variable) {
		if load, ok := use.(*ssa.UnOp); ok {
			reads = append(reads, load)
		}
	}
	return reads
}

// checkTests reports the tests that null passes as if it were a value, once for each member.
func (c *checker) checkTests() []rule.Finding {
	var findings []rule.Finding
	first := map[subject]int{}
	for _, t := range c.tests {
		about, ok := c.subjectOf(t.message, 0)
		if !ok {
			continue
		}
		reads := append([]ssa.Value{t.message}, c.readsOf(about)...)
		effect := c.effectOf(t, reads)
		syntax := c.syntaxOf(t)
		if effect == "" || len(syntax) == 0 || slices.ContainsFunc(reads, func(v ssa.Value) bool { return c.knowsNull(v, 0) }) {
			continue
		}
		edits := c.addNullTest(t, syntax)
		if i, seen := first[about]; seen {
			finding := &findings[i]
			finding.Related = append(finding.Related, analysis.RelatedInformation{Pos: syntax[0].Pos(), Message: "tested in the same way here"})
			// Half a fix would hide the other half.
			if finding.Fixes == nil || edits == nil || c.FileAt(finding.Pos) != c.FileAt(syntax[0].Pos()) {
				finding.Fixes = nil
			} else {
				finding.Fixes[0].Edits = append(finding.Fixes[0].Edits, edits...)
			}
			continue
		}
		finding := rule.Finding{
			Pos: syntax[0].Pos(), End: syntax[0].End(), Subject: about.name,
			Message: fmt.Sprintf(`%s holds the four bytes null after decoding %s, so this test %s; test for "null" too`, about.name, about.document, effect),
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
		first[about] = len(findings)
		findings = append(findings, finding)
	}
	return findings
}

// subjectOf returns the decoded member that a message is.
func (c *checker) subjectOf(v ssa.Value, depth int) (subject, bool) {
	if m, ok := memberRead(v); ok {
		use := c.Flow.Use(m.Var)
		onlyDeclared := m.Tag.Present && len(use.Encodes) == 0 && len(c.storedIn()[m.Var]) == 0 && !jsonmodel.CustomDecoding(m.owner)
		decoded := m.role == jsonmodel.Keyed && (len(use.Decodes) > 0 || onlyDeclared)
		return subject{name: c.display(m), document: nullMember(m.Name), field: m.Var}, decoded
	}
	if variable, ok := loaded(v).(*ssa.Alloc); ok && c.isTarget(variable) {
		return subject{name: variable.Comment, document: "null", variable: variable}, isRaw(v) && variable.Comment != "new"
	}
	switch v := v.(type) {
	case *ssa.Extract:
		return c.subjectOf(v.Tuple, depth)
	case *ssa.Call:
		return c.firstSubject(messagesFrom(callee(v)), depth)
	case *ssa.Lookup:
		key, ok := text(v.Index)
		return subject{name: fmt.Sprintf("the member %q", key), document: nullMember(key)}, ok && c.isDecodedMap(v.X)
	case *ssa.Parameter:
		return c.firstSubject(c.arguments(v), depth)
	}
	return subject{}, false
}

func (c *checker) firstSubject(values []ssa.Value, depth int) (subject, bool) {
	for _, v := range values {
		if depth < 2 && !c.knowsNull(v, 0) {
			if about, ok := c.subjectOf(v, depth+1); ok {
				return about, true
			}
		}
	}
	return subject{}, false
}

// messagesFrom lists the messages that a function returns, but for its parameters, which may be another caller's.
func messagesFrom(fn *ssa.Function) []ssa.Value {
	if fn == nil {
		return nil
	}
	var messages []ssa.Value
	for _, block := range fn.Blocks {
		if ret := exitOf(block); ret != nil {
			messages = append(messages, returned(ret)...)
		}
	}
	return slices.DeleteFunc(messages, func(v ssa.Value) bool {
		_, given := v.(*ssa.Parameter)
		return given || !isRaw(v)
	})
}

func (c *checker) isTarget(addr ssa.Value) bool {
	return slices.ContainsFunc(c.Flow.Decodes(), func(site *flow.Site) bool { return site.Value != nil && site.Value == addr })
}

func (c *checker) isDecodedMap(v ssa.Value) bool {
	if m, ok := memberRead(v); ok {
		return len(c.Flow.Use(m.Var).Decodes) > 0
	}
	return c.isTarget(loaded(v))
}

// knowsNull reports whether a message's content is compared with null, or goes where it may be.
func (c *checker) knowsNull(v ssa.Value, depth int) bool {
	return depth <= maxSteps && slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.BinOp:
			other, _ := text(use.Y)
			return !isNil(use.X) && !isNil(use.Y) && use.Op != token.ADD && (other == "" || strings.Contains(other, "null"))
		case *ssa.IndexAddr, *ssa.Index:
			return true
		case *ssa.ChangeType, *ssa.Convert, *ssa.Phi, *ssa.Slice:
			derived, _ := use.(ssa.Value)
			return c.knowsNull(derived, depth+1)
		case *ssa.Call:
			return c.callKnowsNull(use, v, depth)
		}
		return false
	})
}

func (c *checker) callKnowsNull(call *ssa.Call, v ssa.Value, depth int) bool {
	if fn, i := callee(call), slices.Index(call.Call.Args, v); fn != nil && i >= 0 {
		return c.knowsNull(fn.Params[i], depth+2)
	}
	switch name := calleeName(call); {
	case name == "len":
		// A length is compared with that of null, or of {}.
		return slices.ContainsFunc(referrers(call), func(use ssa.Instruction) bool {
			op, ok := use.(*ssa.BinOp)
			if !ok {
				return false
			}
			bound, _ := integer(op.Y)
			return bound >= int64(len("null"))
		})
	case name == "encoding/json.Valid":
		return false
	case strings.HasPrefix(name, "bytes.Trim"), strings.HasPrefix(name, "strings.T"):
		return c.knowsNull(call, depth+1)
	}
	kind := jsonmodel.KindOf(call.Type())
	return kind == jsonmodel.Bool || kind == jsonmodel.Number
}

// syntaxOf returns the comparison, and then the nodes around it.
func (c *checker) syntaxOf(t test) []ast.Node {
	path := c.Flow.Enclosing(t.op.Pos())
	if len(path) > 1 {
		if expr, ok := path[0].(*ast.BinaryExpr); ok && expr.OpPos == t.op.Pos() {
			return path
		}
	}
	return nil
}

// addNullTest extends a test so that it takes null for missing.
func (c *checker) addNullTest(t test, syntax []ast.Node) []analysis.TextEdit {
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
	if t.trueIfMissing {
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
