package marshaler

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/rule"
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
		finding.Fixes = []rule.Fix{{Title: "Send null instead of failing", Edits: edits}}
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
	case *ssa.Phi:
		if isInspected(data) {
			return false
		}
		for i, edge := range data.Edges {
			edgeErr := err
			if phi, ok := err.(*ssa.Phi); ok && phi.Block() == data.Block() {
				edgeErr = phi.Edges[i]
			}
			if from := data.Block().Preds[i]; !endsSwitch(from) && c.emptyPair(edge, edgeErr, from, depth+1) {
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
	return isNil(err) && isEmpty(data)
}

// endsSwitch reports whether a block is the failed last test of a switch on a
// defined type, whose cases may well cover every value that is used.
func endsSwitch(block *ssa.BasicBlock) bool {
	branch, ok := block.Instrs[len(block.Instrs)-1].(*ssa.If)
	if !ok || block.Comment != "switch.next" {
		return false
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok {
		return false
	}
	_, defined := types.Unalias(test.X.Type()).(*types.Named)
	return defined && jsonmodel.KindOf(test.X.Type()) == jsonmodel.Number
}

// isInspected reports whether anything but a return or a φ-node uses v, and so may deal with its being empty.
func isInspected(v ssa.Value) bool {
	return slices.ContainsFunc(referrers(v), func(use ssa.Instruction) bool {
		switch use.(type) {
		case *ssa.Return, *ssa.Phi:
			return false
		}
		return true
	})
}

func isEmpty(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Const:
		return v.Value == nil || v.Value.Kind() == constant.String && constant.StringVal(v.Value) == ""
	case *ssa.Convert:
		return isEmpty(v.X)
	case *ssa.ChangeType:
		return isEmpty(v.X)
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
