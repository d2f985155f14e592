package safety

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// eval adds an expression and returns its value.
func (b *builder) eval(e ast.Expr) value {
	v := value{expr: e, typ: b.Info.TypeOf(e)}
	if commaOK, ok := v.typ.(*types.Tuple); ok && commaOK.Len() > 0 {
		v.typ = commaOK.At(0).Type()
	}
	if constant := b.Info.Types[e].Value; constant != nil {
		b.noteConstant(constant)
		return v
	}
	v.nodes = b.nodesOf(e, v.typ)
	if b.asked[e] {
		b.made[e] = v.nodes
	}
	return v
}

func (b *builder) nodesOf(e ast.Expr, t types.Type) []nodeID {
	switch e := e.(type) {
	case *ast.Ident:
		return b.evalName(e)
	case *ast.SelectorExpr:
		return b.evalSelector(e)
	case *ast.ParenExpr:
		return b.eval(e.X).nodes
	case *ast.StarExpr:
		return b.eval(e.X).nodes
	case *ast.SliceExpr:
		b.addEach(e.Low, e.High, e.Max)
		return b.eval(e.X).nodes
	case *ast.UnaryExpr:
		if e.Op == token.ARROW {
			return b.elementOf(b.eval(e.X), t).nodes
		}
		return b.eval(e.X).nodes
	case *ast.TypeAssertExpr:
		return b.asserted(b.eval(e.X), t)
	case *ast.IndexExpr:
		b.evalKey(e)
		return b.elementOf(b.eval(e.X), t).nodes
	case *ast.IndexListExpr:
		b.eval(e.X)
	case *ast.BinaryExpr:
		return b.evalBinary(e)
	case *ast.CompositeLit:
		return b.evalLiteral(e, t)
	case *ast.FuncLit:
		b.addFuncLit(e)
	case *ast.CallExpr:
		if results := b.evalCall(e); len(results) > 0 {
			return results[0].nodes
		}
	}
	return nil
}

func (b *builder) evalName(name *ast.Ident) []nodeID {
	switch obj := b.Info.ObjectOf(name).(type) {
	case *types.Nil:
		id := b.newNode()
		if !b.inTest {
			b.nils = append(b.nils, sign{kind: writesNil, at: b.here(name.Pos()), node: id})
		}
		return []nodeID{id}
	case *types.Var:
		return b.variable(obj)
	case *types.Func:
		b.addFuncValue(obj, b.Info.TypeOf(name), name.Pos())
	}
	return nil
}

func (b *builder) evalSelector(e *ast.SelectorExpr) []nodeID {
	selection := b.Info.Selections[e]
	if selection == nil {
		return b.evalName(e.Sel)
	}
	base := b.eval(e.X)
	if method, ok := selection.Obj().(*types.Func); ok {
		b.addFuncValue(method, selection.Type(), e.Pos())
		return nil
	}
	switch {
	case !carries(selection.Type()):
		return nil
	case known.IsResponder(selection.Type()):
		return []nodeID{b.response}
	case known.IsStandard(selection.Obj().Pkg(), b.Types):
		return base.nodes // one node for the body of every request would join them all
	}
	var id nodeID
	t := selection.Recv()
	for _, i := range selection.Index() {
		st, ok := jsonmodel.Underlying(jsonmodel.Deref(t)).(*types.Struct)
		if !ok {
			return nil
		}
		id, t = b.field(st, i), st.Field(i).Type()
	}
	return []nodeID{id}
}

func (b *builder) evalKey(e *ast.IndexExpr) {
	if !b.Info.Types[e.Index].IsType() {
		b.comparesText(b.eval(e.Index), e.Index.Pos())
	}
}

// elementOf returns an element, of type t, of a collection or channel.
func (b *builder) elementOf(collection value, t types.Type) value {
	element := value{typ: t}
	switch {
	case isCollection(t):
		element.nodes = []nodeID{b.newNode()} // a missing key gives a nil of its own
		b.link(collection.nodes, unpacks, element.nodes...)
		if isCollection(elementType(t)) {
			b.link(collection.nodes, extracts, element.nodes...)
		}
	case t != nil && carries(t):
		element.nodes = b.through(collection.nodes, extracts)
	}
	return element
}

// asserted returns what an interface holds, as type t.
func (b *builder) asserted(boxed value, t types.Type) []nodeID {
	if !isCollection(t) {
		return boxed.nodes
	}
	return append(b.through(boxed.nodes, unpacks), boxed.nodes...)
}

func (b *builder) evalLiteral(literal *ast.CompositeLit, t types.Type) []nodeID {
	whole := []nodeID{b.newNode()}
	st, isStruct := jsonmodel.Underlying(jsonmodel.Deref(t)).(*types.Struct)
	for i, element := range literal.Elts {
		pair, keyed := element.(*ast.KeyValueExpr)
		if keyed {
			element = pair.Value
		}
		if b.boxed[literal] {
			b.noteBoxed(element)
		}
		v := b.eval(element)
		b.handles(v)
		if !isStruct {
			b.store(v, elementType(t), whole, holds)
			continue
		}
		if keyed {
			i = fieldIndex(st, b.syntax().Var(pair.Key))
		}
		if 0 <= i && i < st.NumFields() {
			b.setField(v, st, i, whole, b.boxed[literal] && !jsonmodel.CustomEncoding(t))
		}
	}
	return whole
}

func (b *builder) setField(v value, st *types.Struct, i int, whole []nodeID, isBoxed bool) {
	t := st.Field(i).Type()
	switch {
	case !carries(t):
	case known.IsStandard(st.Field(i).Pkg(), b.Types):
		b.store(v, t, whole, holds)
	case isBoxed && !jsonmodel.IsRawMessage(t):
		b.store(v, t, whole, holds)
		b.link(v.nodes, sets, b.field(st, i))
	default:
		b.store(v, t, []nodeID{b.field(st, i)}, copies)
	}
}

func (b *builder) noteBoxed(e ast.Expr) {
	if literal, ok := ast.Unparen(astquery.Pointee(e)).(*ast.CompositeLit); ok {
		b.boxed[literal] = true
	}
}

func fieldIndex(st *types.Struct, field *types.Var) int {
	for i := range st.NumFields() {
		if st.Field(i).Origin() == field {
			return i
		}
	}
	return -1
}
