package safety

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A function has the nodes through which values enter and leave a callee. Slots
// that can carry nothing of interest are empty.
type function struct {
	id              nodeID
	receiver        []nodeID
	params, results [][]nodeID
}

func (b *builder) functionOf(id nodeID, sig *types.Signature) function {
	fn := function{id: id}
	if sig.Recv() != nil {
		fn.receiver = []nodeID{b.object(sig.Recv())}
	}
	for param := range sig.Params().Variables() {
		fn.params = append(fn.params, b.variable(param))
	}
	for result := range sig.Results().Variables() {
		fn.results = append(fn.results, b.variable(result))
	}
	return fn
}

func (b *builder) declared(fn *types.Func) function {
	fn = fn.Origin()
	return b.functionOf(b.object(fn), fn.Signature())
}

// dispatcher stands for every method of a name, or with no name for every
// function value of a type. Its body is a call of each.
func (b *builder) dispatcher(method string, sig *types.Signature) function {
	name := method + "(" + typeList(sig.Params()) + typeList(sig.Results())
	role := roleFirstSlot
	slots := func(vars *types.Tuple) [][]nodeID {
		nodes := make([][]nodeID, vars.Len())
		for i := range nodes {
			if role++; carries(vars.At(i).Type()) {
				id, _ := b.intern(nodeKey{name: name, role: role})
				nodes[i] = []nodeID{id}
			}
		}
		return nodes
	}
	id, _ := b.intern(nodeKey{name: name, role: roleFirstSlot})
	return function{id: id, params: slots(sig.Params()), results: slots(sig.Results())}
}

// typeList spells the types so that any and interface{}, or byte and uint8, come out alike.
func typeList(vars *types.Tuple) string {
	var list strings.Builder
	for v := range vars.Variables() {
		list.WriteString(types.TypeString(types.Unalias(v.Type()), nil) + ",")
	}
	return aliases.Replace(list.String()) + ";"
}

var aliases = strings.NewReplacer("interface{}", "any", "uint8", "byte")

func (b *builder) implement(dispatcher, body function) {
	b.nodes[dispatcher.id].implemented = true
	site := callSite{dispatcher.id, body.id}
	for i := range min(len(dispatcher.params), len(body.params)) {
		b.linkCall(dispatcher.params[i], enters, body.params[i], site)
	}
	for i := range min(len(dispatcher.results), len(body.results)) {
		b.linkCall(body.results[i], leaves, dispatcher.results[i], site)
	}
}

func (b *builder) linkCall(from []nodeID, s step, to []nodeID, site callSite) {
	for _, id := range to {
		b.linkEdge(from, edge{to: id, step: s, call: site})
	}
}

func (b *builder) addFunc(decl *ast.FuncDecl) {
	obj, ok := b.Info.Defs[decl.Name].(*types.Func)
	if !ok || decl.Body == nil {
		return
	}
	fn, sig := b.declared(obj), obj.Signature()
	for i, nodes := range fn.results {
		b.publish(obj, b.withTypes(value{typ: sig.Results().At(i).Type(), nodes: nodes}))
	}
	if sig.Recv() != nil && !b.inTest {
		b.implement(b.dispatcher(obj.Name(), sig), fn)
		if method, ok := jsonmodel.EncodingMethod(sig.Recv().Type()); ok && method.Func.Name() == obj.Name() && len(fn.results) > 1 {
			b.link(fn.results[0], embeds, b.typeNodes(sig.Recv().Type())...)
		}
		if isCollection(jsonmodel.Deref(sig.Recv().Type())) {
			// A codec or an interface calls the method with no receiver in sight.
			b.link(b.typeNodes(sig.Recv().Type()), copies, fn.receiver...)
		}
	}
	b.decl.updating = b.makesUpdate(decl)
	b.addBody(sig, decl.Body)
}

func (b *builder) addFuncLit(literal *ast.FuncLit) {
	sig, ok := b.Info.TypeOf(literal).(*types.Signature)
	if !ok {
		return
	}
	b.implement(b.dispatcher("", sig), b.functionOf(b.newNode(), sig))
	// Like a loop, it may run more than once.
	outer := b.decl.targets.loop
	b.decl.targets.loop = literal.Pos()
	b.addBody(sig, literal.Body)
	b.decl.targets.loop = outer
}

func (b *builder) addBody(sig *types.Signature, body *ast.BlockStmt) {
	results, serves := b.results, b.decl.serves
	b.results = sig.Results()
	for param := range sig.Params().Variables() {
		b.decl.serves = b.decl.serves || known.IsIncoming(param.Type())
	}
	b.addStatements(body)
	b.results, b.decl.serves = results, serves
}

// addFuncValue notes a function or method that is used as a value of type t.
func (b *builder) addFuncValue(fn *types.Func, t types.Type, pos token.Pos) {
	sig, ok := t.(*types.Signature)
	if !ok {
		return
	}
	dispatcher := b.dispatcher("", sig)
	if b.inGraph(fn.Pkg()) && len(b.Codecs.Lookup(fn)) == 0 {
		b.implement(dispatcher, b.calleeOf(fn))
		return
	}
	// As in "var marshal = json.Marshal", the library is called with whatever the value is.
	c := call{callee: fn, sig: sig, at: b.here(pos)}
	body := function{id: b.newNode()}
	for param := range sig.Params().Variables() {
		nodes := []nodeID{b.newNode()}
		c.args, body.params = append(c.args, value{typ: param.Type(), nodes: nodes}), append(body.params, nodes)
	}
	for _, result := range b.callLibrary(c) {
		body.results = append(body.results, result.nodes)
	}
	b.implement(dispatcher, body)
}

// calleeOf returns the function, or for the method of an interface its dispatcher.
func (b *builder) calleeOf(fn *types.Func) function {
	if isAbstract(fn) {
		return b.dispatcher(fn.Name(), fn.Signature())
	}
	return b.declared(fn)
}

func isAbstract(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Signature().Recv() != nil && types.IsInterface(fn.Signature().Recv().Type())
}
