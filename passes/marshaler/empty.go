package marshaler

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/textbuf"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// checkEmptyResult reports a MarshalJSON that may return no bytes and no error.
func (c *checker) checkEmptyResult(m method) {
	if m.name != jsonmodel.MarshalJSON {
		return
	}
	returns := c.emptyReturns(m.fn, 0)
	if len(returns) == 0 {
		return
	}
	var statements []*ast.ReturnStmt
	for node := range ast.Preorder(m.decl.Body) {
		statement, ok := node.(*ast.ReturnStmt)
		if ok && slices.ContainsFunc(returns, func(r *ssa.Return) bool { return r.Pos() == statement.Return }) {
			statements = append(statements, statement)
		}
	}
	if len(statements) == 0 {
		return
	}
	name := c.methodName(m.obj)
	finding := rule.Finding{
		Pos: statements[0].Pos(), End: statements[0].End(), Subject: name,
		Message: name + ` returns no bytes and no error here, which makes encoding fail; return []byte("null")`,
	}
	var edits []analysis.TextEdit
	for i, statement := range statements {
		if i > 0 {
			finding.Related = append(finding.Related, related(statement.Pos(), "and here")...)
		}
		if len(statement.Results) == 2 && c.isLiteral(statement.Results[0]) {
			edits = append(edits, replace(statement.Results[0].Pos(), statement.Results[0].End(), `[]byte("null")`))
		}
	}
	if len(edits) == len(statements) {
		finding.Fixes = []rule.Fix{{
			Title: "Send null instead of failing", Edits: edits,
			Change: safety.Change{Before: "encoding fails", After: "null", Effects: safety.Rewrites, Type: m.fn.Signature.Recv().Type()},
		}}
	}
	c.findings = append(c.findings, finding)
}

// isLiteral reports whether an expression can go without leaving a variable or an import unused.
func (c *checker) isLiteral(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && c.TypesInfo.Uses[id] != nil && c.TypesInfo.Uses[id].Pkg() != nil {
			return false
		}
	}
	return true
}

// emptyReturns lists the returns of a function that may yield no bytes and no error.
func (c *checker) emptyReturns(fn *ssa.Function, depth int) []*ssa.Return {
	var returns []*ssa.Return
	for instr := range instructions(fn) {
		ret, ok := instr.(*ssa.Return)
		if ok && len(ret.Results) == 2 && c.emptyPair(ret.Results[0], ret.Results[1], ret.Block(), depth) {
			returns = append(returns, ret)
		}
	}
	return returns
}

// emptyPair reports whether data may be empty while err is nil, at the end of a block.
func (c *checker) emptyPair(data, err ssa.Value, block *ssa.BasicBlock, depth int) bool {
	if depth > maxHelpers || onlyForNilPointer(block) {
		return false
	}
	switch data := data.(type) {
	case *ssa.Convert:
		return !isInspected(data) && c.emptyPair(data.X, err, block, depth)
	case *ssa.ChangeType:
		return !isInspected(data) && c.emptyPair(data.X, err, block, depth)
	case *ssa.Phi:
		if isInspected(data) {
			return false
		}
		for i, edge := range data.Edges {
			edgeErr := err
			if phi, ok := err.(*ssa.Phi); ok && phi.Block() == data.Block() {
				edgeErr = phi.Edges[i]
			}
			if from := data.Block().Preds[i]; !endsSwitch(from, data.Block()) && c.emptyPair(edge, edgeErr, from, depth+1) {
				return true
			}
		}
		return false
	case *ssa.Extract:
		call, isCall := data.Tuple.(*ssa.Call)
		paired, ok := err.(*ssa.Extract)
		if !isCall || !ok || paired.Tuple != data.Tuple || isInspected(data) {
			return false
		}
		// Another type's MarshalJSON has its own finding.
		helper := c.callee(&call.Call)
		return helper != nil && helper.Name() != string(jsonmodel.MarshalJSON) && len(c.emptyReturns(helper, depth+1)) > 0
	}
	return isNil(err) && (isEmpty(data) || !isInspected(data) && textbuf.MayBeEmpty(data, endsSwitch) || c.isLeftEmpty(data))
}

// endsSwitch reports whether an edge leaves a switch on a defined number type
// with no case taken. If zero has a case, or the number is checked in another way,
// the cases may well cover every value that comes.
func endsSwitch(from, to *ssa.BasicBlock) bool {
	last := caseTest(from)
	if last == nil || from.Comment != "switch.next" || from.Succs[1] != to || caseTest(to) != nil && caseTest(to).X == last.X {
		return false
	}
	if _, defined := types.Unalias(last.X.Type()).(*types.Named); !defined || jsonmodel.KindOf(last.X.Type()) != jsonmodel.Number {
		return false
	}
	return slices.ContainsFunc(referrers(last.X), func(use ssa.Instruction) bool {
		test, ok := use.(*ssa.BinOp)
		if !ok || test.Op != token.EQL {
			return true
		}
		value, ok := test.Y.(*ssa.Const)
		return !ok || value.Value == nil || constant.Sign(value.Value) == 0
	})
}

// caseTest returns the comparison that ends a block, or nil.
func caseTest(block *ssa.BasicBlock) *ssa.BinOp {
	branch, ok := block.Instrs[len(block.Instrs)-1].(*ssa.If)
	if !ok {
		return nil
	}
	test, _ := branch.Cond.(*ssa.BinOp)
	return test
}

// isLeftEmpty reports whether v is the text that a MarshalJSON without a branch
// keeps in its receiver, and the package encodes a member of that type that may be zero.
func (c *checker) isLeftEmpty(v ssa.Value) bool {
	fn := v.Parent()
	if fn == nil || fn.Name() != string(jsonmodel.MarshalJSON) || len(fn.Blocks) != 1 || len(fn.Params) != 1 || !isKeptIn(fn.Params[0], v) {
		return false
	}
	return slices.ContainsFunc(c.Fields(), func(field rule.Field) bool {
		if field.Role != jsonmodel.Keyed || field.Codec.OmitsNil(field.Member) || !types.Identical(field.Var.Type(), jsonmodel.Deref(fn.Params[0].Type())) {
			return false
		}
		use, index := c.Flow.Use(field.Var), c.Index()
		if len(use.Encodes) == 0 {
			return false
		}
		if len(use.Decodes) > 0 && len(index.Uses(field.Var)) == 0 {
			return true
		}
		st, _ := field.Owner.Underlying().(*types.Struct)
		return slices.ContainsFunc(index.Builds(st), func(b fielduse.Build) bool {
			return b.Literal != nil && len(b.Literal.Elts) > 0 &&
				index.Fills(b, field.Var, func(*ast.CallExpr) bool { return false }) == fielduse.Unfilled
		})
	})
}

// isKeptIn reports whether v is the receiver or one of its fields.
func isKeptIn(receiver *ssa.Parameter, v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.UnOp:
		return isKeptIn(receiver, v.X)
	case *ssa.Field:
		return isKeptIn(receiver, v.X)
	case *ssa.FieldAddr:
		return len(storesTo(v)) == 0 && isKeptIn(receiver, v.X)
	case *ssa.Alloc:
		stores := storesTo(v)
		return len(stores) == 1 && stores[0].Val == receiver
	}
	return v == receiver
}

// isInspected reports whether anything but a return, a conversion or a φ-node uses v, and so may deal with its being empty.
func isInspected(v ssa.Value) bool {
	return slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.Return, *ssa.Phi:
			return false
		case *ssa.Convert:
			return isInspected(use)
		case *ssa.ChangeType:
			return isInspected(use)
		}
		return true
	})
}

func isEmpty(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Const:
		return v.Value == nil || v.Value.Kind() == constant.String && constant.StringVal(v.Value) == ""
	case *ssa.Slice:
		array, ok := jsonmodel.Deref(v.X.Type()).Underlying().(*types.Array)
		return ok && array.Len() == 0
	}
	return false
}

// onlyForNilPointer reports whether a block runs only if the receiver is a nil
// pointer, for which an encoder writes null by itself.
func onlyForNilPointer(block *ssa.BasicBlock) bool {
	fn := block.Parent()
	if fn.Signature.Recv() == nil || !isPointer(fn.Params[0].Type()) {
		return false
	}
	for ; block != nil; block = block.Idom() {
		if len(block.Preds) != 1 {
			continue
		}
		from := block.Preds[0]
		branch, ok := from.Instrs[len(from.Instrs)-1].(*ssa.If)
		if !ok {
			continue
		}
		test, ok := branch.Cond.(*ssa.BinOp)
		if ok && (test.X == fn.Params[0] || test.Y == fn.Params[0]) && (test.Op == token.EQL) == (from.Succs[0] == block) {
			return true
		}
	}
	return false
}
