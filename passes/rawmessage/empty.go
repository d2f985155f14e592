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

// A sink is a place from which a RawMessage is encoded.
type sink struct {
	value ssa.Value
	// instr puts the value there.
	instr ssa.Instruction
	// expr is the value's expression, or nil if that is not plain.
	expr  ast.Expr
	name  string
	field *types.Var
}

// checkEncoded reports each message that may be empty, and not nil, when it is encoded.
func (c *checker) checkEncoded() []rule.Finding {
	var sinks []sink
	for _, instr := range c.stores {
		if s, ok := c.storeSink(instr); ok {
			sinks = append(sinks, s)
		}
	}
	for _, site := range c.Flow.Encodes() {
		if site.Value != nil && isRaw(site.Value) {
			s := sink{value: site.Value, instr: site.Call, name: "the RawMessage"}
			if site.Arg != nil && jsonmodel.IsRawMessage(c.TypesInfo.TypeOf(site.Arg)) {
				s.expr = site.Arg
			} else if conversion := c.conversionOf(site.Value); conversion != nil {
				s.expr = conversion
			}
			sinks = append(sinks, s)
		}
	}
	var findings []rule.Finding
	reported := map[ssa.Value]bool{}
	for _, s := range sinks {
		if from, ok := c.sourceOf(s.value); ok && !reported[s.value] {
			reported[s.value] = true
			findings = append(findings, c.reportEmpty(s, from))
		}
	}
	return findings
}

func (c *checker) storeSink(instr ssa.Instruction) (sink, bool) {
	s := sink{instr: instr}
	var container ssa.Value
	switch instr := instr.(type) {
	case *ssa.MapUpdate:
		s.value, container = instr.Value, instr.Map
	case *ssa.Store:
		s.value = instr.Val
		if m, ok := memberAt(instr.Addr); ok {
			s.name, s.field, s.expr = c.display(m), m.Var, c.storedExpr(instr)
			return s, c.isSent(m) && !isReplaced(instr) && !slices.ContainsFunc(c.reads[m.Var], func(read ssa.Value) bool {
				return c.isMended(read, m.Var)
			})
		}
		element, ok := instr.Addr.(*ssa.IndexAddr)
		if !ok {
			return s, false
		}
		container = element.X
	}
	s.name, s.expr = "an element", c.conversionOf(s.value)
	return s, c.isEncoded(container, map[ssa.Value]bool{})
}

// isSent reports whether an empty value of the field gets to an encoder.
func (c *checker) isSent(m member) bool {
	use := c.Flow.Use(m.Var)
	switch {
	case m.role != jsonmodel.Keyed:
		return false
	case len(use.Encodes) > 0:
		return !m.Tag.OmitEmpty || slices.ContainsFunc(use.Encodes, func(site *flow.Site) bool { return site.Codec.Dialect == jsonmodel.V2 })
	}
	return m.Tag.Present && !m.Tag.OmitEmpty && len(use.Decodes) == 0 && !jsonmodel.CustomEncoding(m.owner)
}

// isReplaced reports whether the function stores to the same field again, or
// hands out its address: the value was only there to start with.
func isReplaced(store *ssa.Store) bool {
	field, _ := store.Addr.(*ssa.FieldAddr)
	uses := slices.Clone(referrers(field.X))
	for _, use := range referrers(field.X) {
		// A literal is built apart, and then copied to its variable.
		if whole, ok := use.(*ssa.UnOp); ok {
			for _, use := range referrers(whole) {
				if copied, ok := use.(*ssa.Store); ok {
					uses = append(uses, referrers(copied.Addr)...)
				}
			}
		}
	}
	for _, use := range uses {
		other, ok := use.(*ssa.FieldAddr)
		if !ok || other.Field != field.Field {
			continue
		}
		for _, access := range referrers(other) {
			switch access := access.(type) {
			case *ssa.UnOp:
			case *ssa.Store:
				if access.Pos() > store.Pos() && access.Block() == store.Block() {
					return true
				}
			default:
				return true
			}
		}
	}
	return false
}

// isMended reports whether a read of a field is tested in a function that also sets the field, or that encodes.
func (c *checker) isMended(read ssa.Value, field *types.Var) bool {
	fn := read.Parent()
	sets := slices.ContainsFunc(c.stores, func(instr ssa.Instruction) bool {
		store, ok := instr.(*ssa.Store)
		if !ok || store.Parent() != fn {
			return false
		}
		m, ok := memberAt(store.Addr)
		return ok && m.Var == field
	})
	encodes := slices.ContainsFunc(c.Flow.Use(field).Encodes, func(site *flow.Site) bool { return site.Call.Parent() == fn })
	return (sets || encodes) && c.isChecked(read, 0)
}

// isEncoded reports whether a list or map of messages goes on to an encoder, or is an encoded field.
func (c *checker) isEncoded(container ssa.Value, seen map[ssa.Value]bool) bool {
	if seen[container] {
		return false
	}
	seen[container] = true
	if m, ok := memberRead(container); ok {
		return len(c.Flow.Use(m.Var).Encodes) > 0
	}
	return slices.ContainsFunc(referrers(container), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.Store:
			m, ok := memberAt(use.Addr)
			return ok && len(c.Flow.Use(m.Var).Encodes) > 0
		case *ssa.Call:
			encodes, _ := c.Flow.SitesOf(use)
			return len(encodes) > 0 || calleeName(use) == "append" && c.isEncoded(use, seen)
		case *ssa.Slice, *ssa.Phi, *ssa.MakeInterface:
			next, _ := use.(ssa.Value)
			return c.isEncoded(next, seen)
		}
		return false
	})
}

// storedExpr returns the expression that a store puts in a field, or nil.
func (c *checker) storedExpr(store *ssa.Store) ast.Expr {
	path := c.Flow.Enclosing(store.Pos())
	for i, node := range path {
		switch node := node.(type) {
		case *ast.KeyValueExpr:
			return node.Value
		case *ast.CompositeLit:
			if i > 0 && jsonmodel.KindOf(jsonmodel.Deref(c.TypesInfo.TypeOf(node))) == jsonmodel.Struct {
				expr, _ := path[i-1].(ast.Expr)
				return expr
			}
		case *ast.AssignStmt:
			if j := slices.IndexFunc(node.Lhs, func(e ast.Expr) bool { return i > 0 && e == path[i-1] }); j >= 0 && len(node.Lhs) == len(node.Rhs) {
				return node.Rhs[j]
			}
			return nil
		}
	}
	return nil
}

// conversionOf returns the expression RawMessage(x) that makes v, or nil.
func (c *checker) conversionOf(v ssa.Value) ast.Expr {
	if v.Parent() == nil || !v.Pos().IsValid() {
		return nil
	}
	for _, node := range c.Flow.Enclosing(v.Pos()) {
		if call, ok := node.(*ast.CallExpr); ok && call.Lparen == v.Pos() && c.TypesInfo.Types[call.Fun].IsType() {
			return call
		}
	}
	return nil
}

func (c *checker) reportEmpty(s sink, from source) rule.Finding {
	finding := rule.Finding{Pos: s.instr.Pos(), Subject: c.Flow.FuncName(s.instr.Pos()) + ":" + s.name}
	if s.field != nil {
		finding.Fields = []*types.Var{s.field}
	}
	if s.expr != nil {
		finding.Pos, finding.End = s.expr.Pos(), s.expr.End()
		if edits := c.emptyToNil(s.expr); edits != nil {
			finding.Fixes = []rule.Fix{{
				Title: "Send null for an empty message instead of failing", Edits: edits,
				Change: safety.Change{
					Before: "encoding fails", After: "null", Effects: safety.Rewrites | safety.Swaps,
					Fields: finding.Fields, Nils: []safety.Nil{{Expr: s.expr}},
				},
			}}
		}
	}
	finding.Message = fmt.Sprintf("%s, which makes encoding fail; leave it nil to send null", strings.TrimSpace(s.name+" is empty but not nil "+from.when))
	if from.pos.IsValid() && (from.pos < finding.Pos || from.pos >= finding.End) && c.FileAt(from.pos) != nil {
		finding.Related = []analysis.RelatedInformation{{Pos: from.pos, Message: "the empty value comes from here"}}
	}
	return finding
}

// emptyToNil rewrites an expression so that it is nil whenever it would be empty.
func (c *checker) emptyToNil(expr ast.Expr) []analysis.TextEdit {
	replace := func(pos, end token.Pos, text string) analysis.TextEdit {
		return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
	}
	switch expr := expr.(type) {
	case *ast.CompositeLit:
		if expr.Type == nil {
			return []analysis.TextEdit{replace(expr.Pos(), expr.End(), "nil")}
		}
		return []analysis.TextEdit{replace(expr.Lbrace, expr.End(), "(nil)")}
	case *ast.CallExpr:
		if c.Index().Builtin(expr) == "make" {
			return nil
		}
		if !c.TypesInfo.Types[expr.Fun].IsType() {
			break
		}
		if c.TypesInfo.Types[expr.Args[0]].Value != nil {
			return []analysis.TextEdit{replace(expr.Args[0].Pos(), expr.Args[0].End(), "nil")}
		}
		return []analysis.TextEdit{
			replace(expr.Pos(), expr.Pos(), "append("),
			replace(expr.Lparen, expr.Lparen+1, "(nil), "),
			replace(expr.Args[0].End(), expr.Args[0].End(), "..."),
		}
	}
	// The type must stay what it is, since an encoder may be looking at it.
	file := c.Edit(expr.Pos())
	spelled, ok := file.Type(c.TypesInfo.TypeOf(expr), expr.Pos())
	if !ok {
		return nil
	}
	return append(file.ImportEdits(), replace(expr.Pos(), expr.Pos(), "append("+spelled+"(nil), "), replace(expr.End(), expr.End(), "...)"))
}
