package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A start is the syntax that makes a nil. SSA keeps no position for a nil or
// a zero value, so it is found from the instruction that takes the value.
type start struct {
	expr ast.Expr
	// inside names the fields that lead from expr to the nil.
	inside []string
}

func (s *search) startOf(zero *trace.Zero) start {
	var found start
	for path := zero.Fields; path != ""; {
		var step access.Path
		step, path = path.Next()
		name, _ := step.FieldName()
		found.inside = append(found.inside, name)
	}
	switch where := zero.Where(); value := where.Value.(type) {
	case nil, *ssa.Global:
		if where.Declared != nil {
			found.expr = s.exprAt(where.Declared.Pos())
		}
	case *ssa.Const:
		found.expr = s.operandSyntax(where.User, value)
	case *ssa.Call:
		if call := s.CallSyntax(value); call != nil {
			found.expr = call
		}
	default:
		found.expr = s.exprAt(value.Pos())
	}
	if found.expr = s.maker(found.expr); found.expr != nil && s.isGenerated(found.expr.Pos()) {
		found.expr = nil
	}
	return found
}

// depth counts the structs that a literal leaves out on the way to the nil, embedded ones aside.
func (s *search) depth(from start) int {
	literal, _ := from.expr.(*ast.CompositeLit)
	t, depth := jsonmodel.Deref(s.pass.TypesInfo.TypeOf(from.expr)), 0
	for _, name := range from.inside[:max(0, len(from.inside)-1)] {
		field := fieldAt(t, access.Field(name))
		if field == nil {
			break
		}
		if literal = literalUnder(literal, name); literal == nil && !field.Embedded() {
			depth++
		}
		t = field.Type()
	}
	return depth
}

// literalUnder returns the literal that another gives one of its fields, or nil.
func literalUnder(outer *ast.CompositeLit, name string) *ast.CompositeLit {
	if outer == nil {
		return nil
	}
	for _, element := range outer.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok && types.ExprString(pair.Key) == name {
			inner, _ := pair.Value.(*ast.CompositeLit)
			return inner
		}
	}
	return nil
}

// maker follows a variable that is still as it was declared to the value that it was given.
func (s *search) maker(expr ast.Expr) ast.Expr {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		return s.maker(expr.X)
	case *ast.Ident:
		variable, ok := s.pass.TypesInfo.ObjectOf(expr).(*types.Var)
		if !ok {
			return expr
		}
		nodes := s.Enclosing(variable.Pos())
		name, ok := firstOf[*ast.Ident](nodes)
		if !ok {
			return nil
		}
		initial := assignedTo(name, nodes)
		if initial == nil {
			return name
		}
		if made := s.maker(initial); s.isZero(made) {
			return made
		}
		return s.resetOf(variable, nodes)
	case *ast.CallExpr:
		if s.pass.TypesInfo.Types[expr.Fun].IsType() {
			if operand := s.maker(expr.Args[0]); !s.pass.TypesInfo.Types[operand].IsNil() {
				return operand
			}
		}
		return expr
	default:
		return expr
	}
}

func (s *search) isZero(expr ast.Expr) bool {
	switch expr := expr.(type) {
	case *ast.Ident:
		return true
	case *ast.CompositeLit:
		_, isStruct := s.pass.TypesInfo.TypeOf(expr).Underlying().(*types.Struct)
		return isStruct
	case *ast.CallExpr:
		return len(expr.Args) == 1 && s.pass.TypesInfo.Types[expr.Args[0]].IsNil()
	}
	return false
}

// resetOf finds the nil that is assigned to a variable which starts as something else.
func (s *search) resetOf(variable *types.Var, declaration []ast.Node) ast.Expr {
	scope, ok := firstOf[*ast.BlockStmt](declaration)
	if !ok {
		return nil
	}
	for node := range ast.Preorder(scope) {
		assignment, ok := node.(*ast.AssignStmt)
		if !ok || len(assignment.Lhs) != len(assignment.Rhs) {
			continue
		}
		for i, target := range assignment.Lhs {
			if name, ok := target.(*ast.Ident); ok && s.pass.TypesInfo.Uses[name] == variable && s.pass.TypesInfo.Types[assignment.Rhs[i]].IsNil() {
				return assignment.Rhs[i]
			}
		}
	}
	return nil
}

// assignedTo returns the value that the innermost of the nodes to assign anything gives to target.
func assignedTo(target ast.Node, nodes []ast.Node) ast.Expr {
	holds := func(node ast.Node) bool { return node.Pos() <= target.Pos() && target.End() <= node.End() }
	for _, node := range nodes {
		switch node := node.(type) {
		case *ast.ValueSpec:
			return valueFor(slices.IndexFunc(node.Names, func(name *ast.Ident) bool { return holds(name) }), node.Values)
		case *ast.AssignStmt:
			return valueFor(slices.IndexFunc(node.Lhs, func(left ast.Expr) bool { return holds(left) }), node.Rhs)
		case ast.Stmt, *ast.Field:
			return nil
		}
	}
	return nil
}

func valueFor(index int, values []ast.Expr) ast.Expr {
	if index < 0 || len(values) == 0 {
		return nil
	}
	return values[min(index, len(values)-1)]
}

// operandSyntax returns the expression that gives an instruction a constant.
func (s *search) operandSyntax(user ssa.Instruction, value ssa.Value) ast.Expr {
	isValue := func(operand ssa.Value) bool { return operand != nil && s.tracer.Ref(operand, "").Direct.Root == value }
	nodes := s.Enclosing(user.Pos())
	if len(nodes) == 0 {
		return nil
	}
	switch user := user.(type) {
	case *ssa.Phi:
		return s.exprAt(user.Pos())
	case *ssa.Return:
		return resultSyntax(slices.IndexFunc(user.Results, isValue), nodes)
	case ssa.CallInstruction:
		call := s.tracer.Call(user)
		return s.ArgumentSyntax(call, slices.IndexFunc(call.Args, func(arg calls.Arg) bool { return isValue(arg.Value) }))
	}
	switch node := nodes[0].(type) {
	case *ast.KeyValueExpr:
		return node.Value
	case *ast.SendStmt:
		return node.Value
	case *ast.ReturnStmt:
		// Results are kept in variables where a deferred call can see them.
		return resultSyntax(s.resultStored(user), nodes)
	}
	if assigned := assignedTo(nodes[0], nodes); assigned != nil {
		return assigned
	}
	return s.exprAt(user.Pos())
}

// resultStored returns the index of the result that a store sets, or -1.
func (s *search) resultStored(instr ssa.Instruction) int {
	store, isStore := instr.(*ssa.Store)
	ret, returns := instr.Block().Instrs[len(instr.Block().Instrs)-1].(*ssa.Return)
	if !isStore || !returns {
		return -1
	}
	return slices.IndexFunc(ret.Results, func(result ssa.Value) bool { return s.tracer.Ref(result, "").Direct.Root == store.Addr })
}

func resultSyntax(index int, nodes []ast.Node) ast.Expr {
	ret, ok := nodes[0].(*ast.ReturnStmt)
	if !ok || index < 0 {
		return nil
	}
	if len(ret.Results) > 0 {
		return valueFor(index, ret.Results)
	}
	var names []ast.Expr
	for _, field := range enclosingFuncType(nodes).Results.List {
		for _, name := range field.Names {
			names = append(names, name)
		}
	}
	return valueFor(index, names)
}

func enclosingFuncType(nodes []ast.Node) *ast.FuncType {
	for _, node := range nodes {
		switch node := node.(type) {
		case *ast.FuncLit:
			return node.Type
		case *ast.FuncDecl:
			return node.Type
		}
	}
	return &ast.FuncType{Results: &ast.FieldList{}}
}

func (in *Info) exprAt(pos token.Pos) ast.Expr {
	expr, _ := firstOf[ast.Expr](in.Enclosing(pos))
	return expr
}

func firstOf[N ast.Node](nodes []ast.Node) (found N, ok bool) {
	for _, node := range nodes {
		if found, ok = node.(N); ok {
			break
		}
	}
	return found, ok
}
