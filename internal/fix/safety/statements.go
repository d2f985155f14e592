package safety

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// addStatements adds the statements and declarations below root, in source order.
func (b *builder) addStatements(root ast.Node) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.TypeSpec, *ast.ImportSpec:
		case *ast.ValueSpec:
			b.addValueSpec(n)
		case *ast.AssignStmt:
			b.addAssignment(n.Lhs, n.Rhs)
		case *ast.ReturnStmt:
			b.addReturn(n)
		case *ast.SendStmt:
			b.store(b.eval(n.Value), elementType(b.Info.TypeOf(n.Chan)), b.eval(n.Chan).nodes, holds)
		case *ast.IfStmt:
			return !b.addRepair(n)
		case *ast.ForStmt:
			b.addLoop(n, n.Init, n.Cond, n.Post, n.Body)
		case *ast.RangeStmt:
			b.addRange(n)
		case *ast.SwitchStmt:
			b.addSwitch(n)
		case *ast.TypeSwitchStmt:
			b.addTypeSwitch(n)
		case ast.Expr:
			b.eval(n)
		default:
			return true
		}
		return false
	})
}

func (b *builder) addEach(nodes ...ast.Node) {
	for _, n := range nodes {
		if n != nil {
			b.addStatements(n)
		}
	}
}

func (b *builder) addValueSpec(spec *ast.ValueSpec) {
	names := make([]ast.Expr, len(spec.Names))
	for i, name := range spec.Names {
		names[i] = name
		if v, ok := b.Info.Defs[name].(*types.Var); ok && v.Kind() == types.PackageVar {
			b.publish(v, b.withTypes(b.eval(name)))
		}
	}
	b.addAssignment(names, spec.Values)
}

func (b *builder) addAssignment(left, right []ast.Expr) {
	for i, v := range b.evalList(right, len(left)) {
		b.storeIn(left[i], v)
	}
}

// evalList returns up to n values, of as many expressions or of one that has several.
func (b *builder) evalList(exprs []ast.Expr, n int) []value {
	if len(exprs) == 1 && n > 1 {
		if call, ok := ast.Unparen(exprs[0]).(*ast.CallExpr); ok {
			results := b.evalCall(call)
			if b.asked[call] && len(results) > 0 {
				b.made[call] = results[0].nodes
			}
			return results[:min(n, len(results))]
		}
	}
	var values []value
	for _, e := range exprs[:min(n, len(exprs))] {
		values = append(values, b.eval(e))
	}
	return values
}

func (b *builder) storeIn(place ast.Expr, v value) {
	b.noteAssigned(place, v.expr)
	if index, ok := ast.Unparen(place).(*ast.IndexExpr); ok {
		b.evalKey(index)
		b.store(v, b.Info.TypeOf(place), b.eval(index.X).nodes, holds)
		return
	}
	dest := b.eval(place)
	b.store(v, dest.typ, dest.nodes, copies)
}

func (b *builder) store(v value, t types.Type, to []nodeID, s step) {
	b.assign(v, t, to, edge{step: s})
}

func (b *builder) addReturn(ret *ast.ReturnStmt) {
	if b.results == nil {
		return
	}
	for i, v := range b.evalList(ret.Results, b.results.Len()) {
		result := b.results.At(i)
		b.store(v, result.Type(), b.variable(result), copies)
	}
}

func (b *builder) addLoop(loop ast.Stmt, parts ...ast.Node) {
	outer := b.decl.targets.loop
	b.decl.targets.loop = loop.Pos()
	b.addEach(parts...)
	b.decl.targets.loop = outer
}

func (b *builder) addRange(loop *ast.RangeStmt) {
	over := b.eval(loop.X)
	element := loop.Value
	if _, isChannel := jsonmodel.Underlying(over.typ).(*types.Chan); isChannel {
		element = loop.Key
	}
	if element != nil {
		b.storeIn(element, b.elementOf(over, b.Info.TypeOf(element)))
	}
	b.addLoop(loop, loop.Body)
}

func (b *builder) addSwitch(stmt *ast.SwitchStmt) {
	b.addEach(stmt.Init)
	if stmt.Tag != nil {
		tag := b.eval(stmt.Tag)
		if isCollection(tag.typ) || jsonmodel.KindOf(tag.typ) == jsonmodel.Pointer {
			b.testsNil(tag, stmt.Tag.Pos())
		}
		b.comparesText(tag, stmt.Tag.Pos())
	}
	b.addEach(stmt.Body)
}

func (b *builder) addTypeSwitch(stmt *ast.TypeSwitchStmt) {
	b.addEach(stmt.Init)
	var subject value
	for n := range ast.Preorder(stmt.Assign) {
		if assertion, ok := n.(*ast.TypeAssertExpr); ok {
			subject = b.eval(assertion.X)
			break
		}
	}
	for _, clause := range stmt.Body.List {
		if v, ok := b.Info.Implicits[clause].(*types.Var); ok {
			b.link(b.asserted(subject, v.Type()), copies, b.variable(v)...)
		}
		b.addEach(clause)
	}
}

// addRepair adds "if x == nil { x = T{} }", which treats nil and empty alike,
// without its test. It reports false for any other statement.
func (b *builder) addRepair(stmt *ast.IfStmt) bool {
	tested := b.nilOperand(stmt.Cond, token.EQL)
	if tested == nil || stmt.Else != nil || len(stmt.Body.List) != 1 || !isCollection(b.Info.TypeOf(tested)) {
		return false
	}
	only, ok := stmt.Body.List[0].(*ast.AssignStmt)
	if !ok || len(only.Lhs) != 1 || types.ExprString(only.Lhs[0]) != types.ExprString(tested) || !b.syntax().IsEmpty(only.Rhs[0]) {
		return false
	}
	b.addEach(stmt.Init, tested, stmt.Body)
	return true
}

func elementType(t types.Type) types.Type {
	if container, ok := jsonmodel.Underlying(jsonmodel.Deref(t)).(interface{ Elem() types.Type }); ok {
		return container.Elem()
	}
	return nil
}
