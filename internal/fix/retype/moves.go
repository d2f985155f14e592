package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

type destinationKind int

const (
	toOperand    destinationKind = iota // used by an operator or a statement
	toNothing                           // assigned to _
	toVariable                          // a variable or a field
	toElement                           // of a literal, of a collection, or *p
	toChannel                           // sent
	toArgument                          // of a function, built in or not
	toConversion                        // to another type
	toResult                            // returned
)

// A destination is where the value of an expression goes.
type destination struct {
	kind destinationKind
	// typ is the type that is wanted there; nil if it is inferred from the value.
	typ      types.Type
	variable *types.Var
	// node is the call, the literal, the assigned expression or the function.
	node node
	// index counts parameters or results.
	index int
}

func destinationOf(n node) destination { return destinationOfResult(n, 0) }

// destinationOfResult is destinationOf for one of the values of a call.
func destinationOfResult(n node, result int) destination {
	n = n.outer()
	up := n.parent()
	kind, i := n.ParentEdge()
	i += result
	switch syntax := up.Node().(type) {
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Rhs && i < len(syntax.Lhs) {
			return assignment(up.child(syntax.Lhs[i]), true)
		}
	case *ast.ValueSpec:
		if kind == edge.ValueSpec_Values && i < len(syntax.Names) {
			return assignment(up.child(syntax.Names[i]), syntax.Type == nil)
		}
	case *ast.KeyValueExpr:
		if v := up.child(syntax.Key).variable(); kind == edge.KeyValueExpr_Value && v != nil && v.IsField() && is[*ast.Ident](up.first()) {
			return destination{kind: toVariable, typ: v.Type(), variable: v, node: up.parent()}
		} else if kind == edge.KeyValueExpr_Value {
			return element(up.parent(), 0)
		}
	case *ast.CompositeLit:
		return element(up, i)
	case *ast.SendStmt:
		if ch, ok := underlying(up.first().typ()).(*types.Chan); ok && kind == edge.SendStmt_Value {
			return destination{kind: toChannel, typ: ch.Elem()}
		}
	case *ast.ReturnStmt:
		if fn, ok := up.function(); ok && i < fn.signature.Results().Len() {
			return destination{kind: toResult, typ: fn.signature.Results().At(i).Type(), node: fn.node, index: i}
		}
	case *ast.CallExpr:
		if kind == edge.CallExpr_Args {
			return argument(up, syntax, i)
		}
	}
	return destination{}
}

func assignment(target node, mayInfer bool) destination {
	id, _ := target.Node().(*ast.Ident)
	to := destination{kind: toElement, typ: target.typ(), node: target}
	if id != nil && id.Name == "_" {
		to.kind = toNothing
	} else if v := target.variable(); v != nil {
		to.kind, to.variable = toVariable, v
	}
	if _, declares := target.info().Defs[id]; declares && mayInfer {
		to.typ = nil
	}
	return to
}

func element(literal node, i int) destination {
	switch t := underlying(pointee(literal.typ())).(type) {
	case *types.Struct:
		if i < t.NumFields() {
			return destination{kind: toVariable, typ: t.Field(i).Type(), variable: t.Field(i), node: literal}
		}
	case interface{ Elem() types.Type }:
		return destination{kind: toElement, typ: t.Elem(), node: literal}
	}
	return destination{}
}

func argument(call node, syntax *ast.CallExpr, i int) destination {
	if call.isConversion() {
		return destination{kind: toConversion, typ: call.typ(), node: call}
	}
	to := destination{kind: toArgument, node: call, index: i}
	signature, ok := underlying(call.first().typ()).(*types.Signature)
	if !ok {
		return to
	}
	last := signature.Params().Len() - 1
	if signature.Variadic() && i >= last && !syntax.Ellipsis.IsValid() {
		to.index = last
		if rest, ok := underlying(signature.Params().At(last).Type()).(*types.Slice); ok {
			to.typ = rest.Elem()
		}
	} else if i <= last {
		to.typ = signature.Params().At(i).Type()
	}
	return to
}

// parameter returns the parameter of fn that the argument is bound to.
func (to destination) parameter(fn function) (*types.Var, bool) {
	i := to.index
	if sel := to.node.first().inner().selection(); sel != nil && sel.Kind() == types.MethodExpr {
		if i == 0 {
			return fn.signature.Recv(), true
		}
		i--
	}
	if i >= fn.signature.Params().Len() {
		return nil, false
	}
	return fn.signature.Params().At(i), true
}

type sourceKind int

const (
	fromValue  sourceKind = iota // the expression's value
	fromResult                   // one of its several values
	fromRange                    // one of its elements
)

// A source is where an assigned value comes from.
type source struct {
	node
	kind   sourceKind
	result int
}

// valueType returns the type of what is assigned; nil if it is not known.
func (s source) valueType() types.Type {
	if tuple, ok := s.typ().(*types.Tuple); ok && s.result < tuple.Len() {
		return tuple.At(s.result).Type()
	}
	if s.kind == fromValue {
		return s.typ()
	}
	if collection, ok := underlying(s.typ()).(interface{ Elem() types.Type }); ok && s.kind == fromRange {
		return collection.Elem()
	}
	return nil
}

// assignedTo returns what is assigned to target, which may be a literal's key.
func assignedTo(target node) (source, bool) {
	target = target.outer()
	up := target.parent()
	kind, i := target.ParentEdge()
	pick := func(values []ast.Expr, targets int) (source, bool) {
		switch len(values) {
		case targets:
			return source{node: up.child(values[i])}, true
		case 1:
			return source{up.child(values[0]), fromResult, i}, true
		}
		return source{}, false
	}
	switch syntax := up.Node().(type) {
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Lhs {
			return pick(syntax.Rhs, len(syntax.Lhs))
		}
	case *ast.ValueSpec:
		if kind == edge.ValueSpec_Names {
			return pick(syntax.Values, len(syntax.Names))
		}
	case *ast.KeyValueExpr:
		if v := target.variable(); kind == edge.KeyValueExpr_Key && is[*ast.Ident](target) && v != nil && v.IsField() {
			return source{node: up.child(syntax.Value)}, true
		}
	case *ast.RangeStmt:
		if kind == edge.RangeStmt_Key || kind == edge.RangeStmt_Value {
			return source{node: up.child(syntax.X), kind: fromRange}, true
		}
	}
	return source{}, false
}

// soleAssignment returns the statement `target = value`, if that is all it does.
func soleAssignment(target node) (*ast.AssignStmt, bool) {
	target = target.outer()
	assign, ok := target.parent().Node().(*ast.AssignStmt)
	return assign, ok && assign.Tok == token.ASSIGN && len(assign.Lhs) == 1 && len(assign.Rhs) == 1 &&
		assign.Lhs[0] == target.Node() && !is[*ast.CommClause](target.parent().parent())
}

// stores returns the values assigned to v, or to one of its elements.
func (ix *Index) stores(v *types.Var) []source {
	k := ix.key(v)
	var found []source
	for _, value := range ix.unkeyed[k] {
		found = append(found, source{node: value})
	}
	mentions := ix.uses[k]
	if declared, ok := ix.declarations[k]; ok {
		mentions = append(slices.Clip(mentions), declared)
	}
	for _, mention := range mentions {
		if up := mention.outer().parent(); is[*ast.IndexExpr](up) && up.first() == mention.outer() {
			mention = up
		}
		if from, ok := assignedTo(mention); ok {
			found = append(found, from)
		}
	}
	return found
}

// sources returns stores and, for a parameter, the arguments that it is given.
// They are not complete if the function is also called where it cannot be seen.
func (ix *Index) sources(v *types.Var) (found []source, complete bool) {
	found = ix.stores(v)
	declared, ok := ix.declaration(v)
	if !isParameter(v) || !ok {
		return found, true
	}
	fn, ok := declared.function()
	if !ok {
		return found, false
	}
	calls, complete := ix.callers(fn)
	for _, call := range calls {
		if fun := call.first().inner(); v.Kind() == types.RecvVar && fun.selection() != nil {
			found = append(found, source{node: fun.first()})
			complete = complete && fun.selection().Kind() == types.MethodVal && isPointer(fun.first().typ())
			continue
		}
		for _, arg := range call.arguments() {
			if _, several := arg.typ().(*types.Tuple); several {
				complete = false
			} else if param, ok := destinationOf(arg).parameter(fn); ok && ix.key(param) == ix.key(v) {
				found = append(found, source{node: arg})
			}
		}
	}
	return found, complete
}

// returned gives the values of fn's result, and the result itself if it is named.
func returned(fn function, result int) (found []source, named *types.Var) {
	if result >= fn.signature.Results().Len() {
		return nil, nil
	}
	fn.Inspect([]ast.Node{(*ast.ReturnStmt)(nil), (*ast.FuncLit)(nil)}, func(c inspector.Cursor) bool {
		n := node{c, fn.file}
		ret, ok := c.Node().(*ast.ReturnStmt)
		switch {
		case !ok:
			return n == fn.node
		case len(ret.Results) == fn.signature.Results().Len():
			found = append(found, source{node: n.child(ret.Results[result])})
		case len(ret.Results) == 1:
			found = append(found, source{n.first(), fromResult, result})
		default:
			named = fn.signature.Results().At(result)
		}
		return false
	})
	return found, named
}

// walkBack calls visit for each expression that the value of from may have been
// made of, for as long as visit returns true. It is a search for evidence, and
// passes over what it cannot follow.
func (ix *Index) walkBack(from source, seen map[key]bool, visit func(source) bool) {
	n := from.inner()
	if from.node = n; !visit(from) {
		return
	}
	var next []source
	follow := func(v *types.Var) {
		if k := ix.key(v); !seen[k] {
			seen[k] = true
			found, _ := ix.sources(v)
			next = append(next, found...)
		}
	}
	switch v := n.variable(); {
	case v != nil && (!v.IsField() || holdsAny(v.Type()) || types.IsInterface(v.Type())):
		follow(v)
	case n.root() != n, is[*ast.TypeAssertExpr](n):
		next = append(next, source{node: n.first()})
	case is[*ast.CompositeLit](n), n.isConversion(), n.builtin() == "append":
		for _, arg := range n.arguments() {
			next = append(next, source{node: arg})
		}
	case is[*ast.CallExpr](n):
		for _, fn := range ix.bodies(n) {
			if k := key(fn.pos()) + key(from.result); !seen[k] {
				seen[k] = true
				found, named := returned(fn, from.result)
				next = append(next, found...)
				if named != nil {
					follow(named)
				}
			}
		}
	}
	for _, s := range next {
		ix.walkBack(s, seen, visit)
	}
}

// holdsAny reports whether t is the empty interface or a collection of them.
func holdsAny(t types.Type) bool {
	if collection, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
		t = collection.Elem()
	}
	methods, ok := t.Underlying().(*types.Interface)
	return ok && methods.NumMethods() == 0
}
