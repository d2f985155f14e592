package calls

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Wiring is the package's part of the wiring, with the functions that it makes callable.
type Wiring struct {
	wiring.Graph

	// Funcs has a call, without arguments, of each function that is used as a value
	// and of each method of a type that is converted to an interface.
	Funcs []*Call

	holders map[ssa.Value]wiring.Node
	noted   map[wiring.Node]bool
	isWired map[*ssa.Function]bool
}

// Wiring describes how the package hands functions, implementations and channels around.
func (g *Graph) Wiring() *Wiring {
	if g.wiring == nil {
		g.wiring = &Wiring{holders: map[ssa.Value]wiring.Node{}, noted: map[wiring.Node]bool{}, isWired: map[*ssa.Function]bool{}}
		for instr := range g.Instructions() {
			g.wire(instr)
		}
	}
	return g.wiring
}

// IsWired reports whether the package lets a function be called without its name.
func (g *Graph) IsWired(fn *ssa.Function) bool { return g.Wiring().isWired[fn] }

func (g *Graph) wire(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Store:
		g.connect(instr.Val, instr.Addr, instr.Pos())
	case *ssa.MapUpdate:
		g.connect(instr.Value, instr.Map, instr.Pos())
		g.connect(instr.Key, instr.Map, instr.Pos())
	case *ssa.Send:
		g.connect(instr.X, instr.Chan, instr.Pos())
	case *ssa.MakeInterface:
		if len(ssaquery.Users(instr)) > 0 {
			g.Holder(instr)
		}
	case *ssa.Return:
		for i, result := range instr.Results {
			if holder := g.Holder(result); holder != 0 {
				g.wiring.Connect(holder, g.FuncNode(instr.Parent()).Result(i), instr.Pos())
			}
		}
	case ssa.CallInstruction:
		g.wireCall(g.Call(instr))
	}
}

func (g *Graph) connect(v, container ssa.Value, pos token.Pos) {
	if holder := g.Holder(v); holder != 0 {
		g.wiring.Connect(holder, g.Holder(container), pos)
	}
}

func (g *Graph) wireCall(call *Call) {
	common, pos := call.Instr.Common(), call.Instr.Pos()
	if call.Seen() {
		for slot, arg := range call.Args {
			if holder := g.Holder(arg.Value); holder != 0 && (call.Local == nil || slot < len(call.Local.Params)) {
				g.wiring.Connect(holder, g.CalleeNode(call).Input(slot), pos)
			}
		}
		return
	}
	if !g.IsOpen(call) {
		return
	}
	open := wiring.Call{ID: g.InstrNode(call.Instr), Callee: g.Holder(common.Value)}
	if input, ok := common.Value.(*ssa.Parameter); ok {
		slot, _ := ssaquery.Slot(input)
		open.Slot = slot + 1
	}
	if call.Dynamic {
		open.Method, open.Fallback = call.Func.Name(), g.anyOf(common.Value.Type())
	}
	for slot, arg := range common.Args {
		if holder := g.Holder(arg); holder != 0 {
			g.wiring.Connect(holder, open.ID.Input(slot), pos)
			open.Inputs = append(open.Inputs, slot)
		}
	}
	for i := range common.Signature().Results().Len() {
		if g.isWired(common.Signature().Results().At(i).Type()) {
			open.Results = append(open.Results, i)
		}
	}
	g.wiring.Calls = append(g.wiring.Calls, open)
}

// anyOf returns the node that holds every type which is converted to an interface.
func (g *Graph) anyOf(t types.Type) wiring.Node {
	if jsonmodel.KindOf(t) != jsonmodel.Interface {
		return 0
	}
	return g.TypeNode(t).Part("converted")
}

// Holder returns the node that has the functions, implementations or channels in v, if it can hold any.
func (g *Graph) Holder(v ssa.Value) wiring.Node {
	if v == nil || !g.isWired(v.Type()) {
		return 0
	}
	w := g.Wiring()
	node, ok := w.holders[v]
	if !ok {
		node = g.findHolder(v)
		w.holders[v] = node
	}
	return node
}

func (g *Graph) findHolder(v ssa.Value) wiring.Node {
	switch v := v.(type) {
	case *ssa.Parameter:
		slot, _ := ssaquery.Slot(v)
		return g.FuncNode(v.Parent()).Input(slot)
	case *ssa.FreeVar, *ssa.Global, *ssa.Alloc:
		return g.VariableNode(v)
	case *ssa.FieldAddr:
		field, _ := ssaquery.FieldAt(v)
		return g.FieldNode(field.Owner, field.Var().Name())
	case *ssa.Field:
		field, _ := ssaquery.FieldRead(v)
		return g.FieldNode(field.Owner, field.Var().Name())
	case *ssa.Function:
		return g.funcValue(v, 0)
	case *ssa.MakeClosure:
		return g.closureValue(v)
	case *ssa.MakeInterface:
		return g.typeValue(v)
	case *ssa.MakeChan:
		g.wiring.Values = append(g.wiring.Values, wiring.Value{Node: g.InstrNode(v)})
		return g.InstrNode(v)
	case *ssa.MakeMap, *ssa.MakeSlice:
		return g.InstrNode(v.(ssa.Instruction))
	case *ssa.Phi:
		return g.merge(v, v.Edges)
	case *ssa.Call:
		return g.resultHolder(v, 0, v.Type())
	case *ssa.Extract:
		if call, ok := v.Tuple.(*ssa.Call); ok {
			return g.resultHolder(call, v.Index, v.Type())
		}
		return g.holderBehind(v.Tuple, v.Type())
	}
	return g.holderBehind(v, v.Type())
}

// holderBehind looks through an instruction that takes a value of type t out of another.
func (g *Graph) holderBehind(v ssa.Value, t types.Type) wiring.Node {
	var from ssa.Value
	switch v := v.(type) {
	case *ssa.Next:
		from = v.Iter.(*ssa.Range).X
	case *ssa.UnOp, *ssa.IndexAddr, *ssa.Index, *ssa.Lookup, *ssa.Slice, *ssa.ChangeType, *ssa.ChangeInterface, *ssa.TypeAssert:
		from = *v.(ssa.Instruction).Operands(nil)[0]
	default:
		return 0
	}
	if !g.isWired(from.Type()) {
		return g.anyOf(t)
	}
	return g.Holder(from)
}

func (g *Graph) merge(v ssa.Value, parts []ssa.Value) wiring.Node {
	node := g.InstrNode(v.(ssa.Instruction))
	g.wiring.holders[v] = node
	for _, part := range parts {
		g.wiring.Connect(g.Holder(part), node, token.NoPos)
	}
	return node
}

func (g *Graph) resultHolder(instr *ssa.Call, index int, t types.Type) wiring.Node {
	switch call := g.Call(instr); {
	case call.Builtin == "append":
		return g.merge(instr, instr.Call.Args)
	case call.Seen():
		return g.CalleeNode(call).Result(index)
	case g.IsOpen(call):
		return g.InstrNode(instr).Result(index)
	}
	return g.anyOf(t)
}

func (g *Graph) closureValue(closure *ssa.MakeClosure) wiring.Node {
	fn := closure.Fn.(*ssa.Function)
	if fn.Parent() != nil {
		return g.funcValue(fn, 0)
	}
	method, ok := fn.Object().(*types.Func)
	if !ok {
		return 0
	}
	g.wiring.Connect(g.Holder(closure.Bindings[0]), g.DeclaredNode(method).Input(0), closure.Pos())
	return g.funcValue(fn, 1)
}

func (g *Graph) funcValue(fn *ssa.Function, bound int) wiring.Node {
	call := &Call{Local: g.FuncOf(fn)}
	if obj, ok := fn.Object().(*types.Func); ok {
		call.Func, call.Codecs = obj.Origin(), g.Codecs.Lookup(obj.Origin())
		call.Imported = call.Local == nil && g.IsSummarised(call.Func)
		if obj.Signature().Recv() != nil {
			call.First = 1
		}
	}
	if !call.Seen() && len(call.Codecs) == 0 {
		return 0
	}
	target := wiring.Target{Func: g.noteCallable(call), Bound: bound}
	node := target.Func.Part("value").Input(bound)
	if !g.wiring.noted[node] {
		g.wiring.noted[node] = true
		g.wiring.Values = append(g.wiring.Values, wiring.Value{Node: node, Targets: []wiring.Target{target}})
	}
	return node
}

func (g *Graph) typeValue(boxing *ssa.MakeInterface) wiring.Node {
	t := boxing.X.Type()
	if isTypeParam(t) {
		return g.Holder(boxing.X)
	}
	value := wiring.Value{Node: g.TypeNode(t).Part("value")}
	converted := value.Node.With(g.TypeNode(boxing.Type()))
	for method := range boxing.Type().Underlying().(*types.Interface).Methods() {
		if g.wiring.noted[converted] && !g.isWired(t) {
			break
		}
		if target, ok := g.methodTarget(t, method); ok {
			value.Targets = append(value.Targets, target)
			g.wiring.Connect(g.Holder(boxing.X), target.Func.Input(0), token.NoPos)
		}
	}
	if !g.wiring.noted[converted] {
		g.wiring.noted[converted] = true
		g.wiring.Values = append(g.wiring.Values, value)
		g.wiring.Connect(value.Node, g.anyOf(boxing.Type()), token.NoPos)
	}
	return value.Node
}

func (g *Graph) methodTarget(t types.Type, wanted *types.Func) (wiring.Target, bool) {
	obj, index, _ := types.LookupFieldOrMethod(t, true, wanted.Pkg(), wanted.Name())
	method, ok := obj.(*types.Func)
	if !ok {
		return wiring.Target{}, false
	}
	target := wiring.Target{Method: method.Name(), Bound: 1}
	if types.IsInterface(method.Signature().Recv().Type()) {
		for _, i := range index[:len(index)-1] {
			owner := jsonmodel.Deref(t)
			field := owner.Underlying().(*types.Struct).Field(i)
			target.Embedded, t = g.FieldNode(owner, field.Name()), field.Type()
		}
		return target, target.Embedded != 0
	}
	call := &Call{Func: method.Origin(), Local: g.body(method), First: 1, Codecs: g.Codecs.Lookup(method.Origin())}
	call.Imported = call.Local == nil && g.IsSummarised(call.Func)
	if !call.Seen() && len(call.Codecs) == 0 {
		return target, false
	}
	target.Func = g.noteCallable(call)
	return target, true
}

func (g *Graph) noteCallable(call *Call) wiring.Node {
	node := g.CalleeNode(call)
	if !g.wiring.noted[node] {
		g.wiring.noted[node], g.wiring.isWired[call.Local] = true, true
		g.wiring.Funcs = append(g.wiring.Funcs, call)
	}
	return node
}
