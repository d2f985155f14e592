package safety

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A call is a call expression with its operands added.
type call struct {
	// callee is the function or method, or the variable that holds it; nil if it has no name.
	callee   types.Object
	sig      *types.Signature
	at       place
	receiver value
	// encodes says that the callee is a helper, in another of the user's packages, that encodes.
	encodes bool
	// args has one value for each parameter, variadic or not.
	args []value
}

// evalCall adds a call or conversion and returns its results.
func (b *builder) evalCall(e *ast.CallExpr) []value {
	switch t := b.Info.TypeOf(e); {
	case b.syntax().IsConversion(e):
		return []value{b.convert(b.eval(e.Args[0]), t)}
	case b.syntax().Builtin(e) != "":
		return []value{{expr: e, typ: t, nodes: b.evalBuiltin(e, t)}}
	}
	sig, ok := jsonmodel.Underlying(b.Info.TypeOf(e.Fun)).(*types.Signature)
	if !ok { // the code has errors
		for _, arg := range e.Args {
			v := b.eval(arg)
			b.sign(b.withTypes(v), sign{kind: comparesDeeply, in: goValue, at: b.here(e.Pos()), name: types.ExprString(e.Fun)})
		}
		return nil
	}
	c := call{sig: sig, at: b.here(e.Pos()), encodes: b.Encodes != nil && b.Encodes(e)}
	c.callee, c.receiver = b.evalCallee(e)
	c.args = b.evalArguments(e, sig)
	b.noteUpdate(e, c)

	fn, isStatic := c.callee.(*types.Func)
	var results []value
	switch isCodec := len(b.Codecs.Lookup(c.callee)) > 0; {
	case isCodec, isStatic && !b.inGraph(fn.Pkg()):
		results = b.callLibrary(c)
		if isAbstract(c.callee) && !isCodec && !known.IsStandard(fn.Pkg(), b.Types) { // the user's types may implement a library's interface
			b.joinResults(b.enter(c, b.calleeOf(fn)), results)
		}
	case isStatic && !isAbstract(fn):
		results = b.enter(c, b.declared(fn))
	case isStatic:
		results = b.dispatch(c, b.calleeOf(fn), fn.Name())
	default:
		results = b.dispatch(c, b.dispatcher("", sig), types.ExprString(e.Fun))
	}
	if len(results) > 0 {
		results[0].expr = e
	}
	return results
}

func (b *builder) joinResults(from, to []value) {
	for i := range min(len(from), len(to)) {
		b.link(from[i].nodes, copies, to[i].nodes...)
	}
}

func (b *builder) evalCallee(e *ast.CallExpr) (types.Object, value) {
	fn := b.syntax().Callee(e)
	if fn == nil {
		b.eval(e.Fun)
		if v := b.syntax().Var(e.Fun); v != nil {
			return v, value{}
		}
		return nil, value{}
	}
	method, ok := ast.Unparen(e.Fun).(*ast.SelectorExpr)
	if !ok || b.Info.Selections[method] == nil || b.Info.Selections[method].Kind() != types.MethodVal {
		return fn, value{}
	}
	receiver := b.eval(method.X)
	if recv := fn.Signature().Recv(); recv != nil && jsonmodel.KindOf(recv.Type()) == jsonmodel.Pointer && b.inGraph(fn.Pkg()) {
		receiver = b.pointerTo(receiver)
	}
	return fn, receiver
}

func (b *builder) evalArguments(e *ast.CallExpr, sig *types.Signature) []value {
	params := sig.Params()
	spreads := sig.Variadic() && !e.Ellipsis.IsValid()
	typeOf := func(i int) types.Type {
		if last := params.Len() - 1; spreads && i >= last {
			return elementType(params.At(last).Type())
		} else if i <= last {
			return params.At(i).Type()
		}
		return nil
	}
	count := len(e.Args)
	for i, arg := range e.Args {
		if several, ok := b.Info.TypeOf(arg).(*types.Tuple); ok {
			count = several.Len()
		} else if isInterface(typeOf(i)) {
			b.noteBoxed(arg)
		}
	}
	args := b.evalList(e.Args, count)
	for i, arg := range args {
		b.handles(arg)
		if jsonmodel.KindOf(arg.typ) == jsonmodel.Pointer {
			args[i] = b.pointerTo(arg)
		}
	}
	if last := params.Len() - 1; spreads && len(args) >= last {
		rest := value{typ: params.At(last).Type(), nodes: []nodeID{b.newNode()}}
		for _, arg := range args[last:] {
			b.store(arg, typeOf(last), rest.nodes, holds)
		}
		args = append(args[:last], rest)
	}
	return args[:min(len(args), params.Len())]
}

// enter passes a call's operands to a function of the graph.
func (b *builder) enter(c call, fn function) []value {
	site := callSite{b.newNode(), fn.id}
	pass := func(arg value, t types.Type, param []nodeID) {
		b.assign(arg, t, param, edge{step: enters, call: site})
		if b.isWrittenThrough(t) {
			b.linkCall(param, leaves, arg.nodes, site)
		}
	}
	pass(c.receiver, c.receiver.typ, fn.receiver)
	for i, arg := range c.args[:min(len(c.args), len(fn.params))] {
		pass(arg, c.sig.Params().At(i).Type(), fn.params[i])
	}
	results := make([]value, min(c.sig.Results().Len(), len(fn.results)))
	for i := range results {
		results[i].typ = c.sig.Results().At(i).Type()
		if len(fn.results[i]) > 0 {
			results[i].nodes = []nodeID{b.newNode()}
			b.linkCall(fn.results[i], leaves, results[i].nodes, site)
		}
	}
	return results
}

// isWrittenThrough reports whether a callee can give its caller a value through
// a parameter of type t, other than in a field.
func (b *builder) isWrittenThrough(t types.Type) bool {
	if t == nil || known.IsResponder(t) {
		return false
	}
	kind := jsonmodel.KindOf(t)
	_, isChannel := jsonmodel.Underlying(t).(*types.Chan)
	return kind == jsonmodel.Map || isChannel || kind == jsonmodel.Pointer && isCollection(jsonmodel.Deref(t)) || isWriter(t)
}

func isWriter(t types.Type) bool { return hasMethod(t, "Write") }

// dispatch is enter for a callee that is chosen at run time.
func (b *builder) dispatch(c call, dispatcher function, name string) []value {
	for i, arg := range c.args {
		passed := b.passed(arg, c.sig.Params().At(i).Type())
		b.sign(passed, sign{kind: dispatched, in: goValue, at: c.at, name: name, node: dispatcher.id})
		if !b.whole {
			b.sign(passed, sign{kind: exported, in: goValue, at: c.at})
		}
	}
	return b.enter(c, dispatcher)
}

// passed returns the nodes of an argument as a parameter of type t has it.
func (b *builder) passed(arg value, t types.Type) []nodeID {
	if isInterface(t) {
		return b.withTypes(arg)
	}
	return arg.nodes
}

func (b *builder) convert(v value, t types.Type) value {
	b.joinFields(v.typ, t)
	return value{expr: v.expr, typ: t, nodes: b.passed(v, t)}
}

func (b *builder) evalBuiltin(e *ast.CallExpr, t types.Type) []nodeID {
	var args []value
	for _, arg := range e.Args {
		if !b.Info.Types[arg].IsType() {
			args = append(args, b.eval(arg))
		}
	}
	switch name := b.syntax().Builtin(e); {
	case name == "append" && len(args) > 0:
		// Only the first operand decides whether the result is nil.
		result := []nodeID{b.newNode()}
		b.link(args[0].nodes, copies, result...)
		for _, added := range args[1:] {
			if e.Ellipsis.IsValid() {
				b.link(added.nodes, extracts, result...)
			} else {
				b.store(added, elementType(t), result, holds)
			}
		}
		return result
	case name == "copy" && len(args) == 2:
		b.link(args[1].nodes, extracts, args[0].nodes...)
	case name == "new" && len(args) == 1:
		return slices.Clone(args[0].nodes)
	}
	return nil
}
