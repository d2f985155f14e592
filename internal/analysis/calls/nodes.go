package calls

import (
	"fmt"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// DeclaredNode names a declared function or method.
func (g *Graph) DeclaredNode(fn *types.Func) wiring.Node {
	return g.objectNode(fn.Origin(), fn.Origin().FullName)
}

// FuncNode names a function of this package.
func (g *Graph) FuncNode(fn *ssa.Function) wiring.Node {
	if parent := fn.Parent(); parent != nil {
		return g.FuncNode(parent).Part(fn.Name())
	}
	// A package can have several functions called init, which SSA numbers.
	if obj, ok := fn.Object().(*types.Func); ok && obj.Name() != "init" {
		return g.DeclaredNode(obj)
	}
	return wiring.Named(fn.String())
}

// CalleeNode names the callee of a call that is seen.
func (g *Graph) CalleeNode(call *Call) wiring.Node {
	if call.Local != nil {
		return g.FuncNode(call.Local)
	}
	return g.DeclaredNode(call.Func)
}

// InstrNode names an instruction.
func (g *Graph) InstrNode(instr ssa.Instruction) wiring.Node {
	if v, ok := instr.(ssa.Value); ok {
		return g.FuncNode(instr.Parent()).Part(v.Name())
	}
	return g.FuncNode(instr.Parent()).Part(fmt.Sprint(instr.Block().Index, ssaquery.Index(instr)))
}

// TypeNode names a type; all instances of a generic type are one.
func (g *Graph) TypeNode(t types.Type) wiring.Node {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return g.objectNode(t.Obj(), func() string { return "type " + pathOf(t.Obj()) + "." + t.Obj().Name() })
	case *types.Pointer:
		return g.TypeNode(t.Elem()).Part("*")
	case *types.Slice:
		return g.TypeNode(t.Elem()).Part("[]")
	case *types.Map:
		return g.TypeNode(t.Elem()).Part("map")
	case *types.Interface:
		if t.Empty() {
			return wiring.Named("any")
		}
	}
	return wiring.Named(types.TypeString(t, nil))
}

// LeafNode is TypeNode for a type that is known in full, and else zero.
func (g *Graph) LeafNode(t types.Type) wiring.Node {
	if t == nil || isTypeParam(t) {
		return 0
	}
	if inner, _ := jsonmodel.Innermost(t, func(types.Type) bool { return false }); inner == nil || isTypeParam(inner) || types.IsInterface(t) {
		return 0
	}
	return g.TypeNode(t.Underlying())
}

// FieldNode names a field of all structs of one type.
func (g *Graph) FieldNode(owner types.Type, name string) wiring.Node {
	return g.TypeNode(owner).Part("." + name)
}

// VariableNode names a package-level variable, or a local one from any function that shares it.
func (g *Graph) VariableNode(address ssa.Value) wiring.Node {
	switch v := ssaquery.Captured(address).(type) {
	case *ssa.Global:
		return wiring.Named("var " + v.String())
	case *ssa.Alloc:
		return g.InstrNode(v)
	}
	return 0
}

func (g *Graph) objectNode(obj types.Object, name func() string) wiring.Node {
	node, ok := g.nodes[obj]
	if !ok {
		node = wiring.Named(name())
		g.nodes[obj] = node
	}
	return node
}

func pathOf(obj types.Object) string {
	if obj.Pkg() == nil {
		return ""
	}
	return obj.Pkg().Path()
}

// CarriesData reports whether a value of type t can hold what JSON is made from or decoded into.
func (g *Graph) CarriesData(t types.Type) bool {
	switch jsonmodel.KindOf(t) {
	case jsonmodel.Slice, jsonmodel.Map, jsonmodel.TypeParam:
		return true
	case jsonmodel.Pointer, jsonmodel.Array:
		inner, _ := jsonmodel.Innermost(t, func(types.Type) bool { return false })
		named, isNamed := inner.(*types.Named)
		return !isNamed || jsonmodel.KindOf(named) != jsonmodel.Struct || g.CarriesData(named)
	case jsonmodel.Struct:
		named, isNamed := types.Unalias(t).(*types.Named)
		return !isNamed || g.IsUsers(named.Obj().Pkg()) || !known.IsStandard(named.Obj().Pkg(), g.Pkg.Pkg) && jsonmodel.Tagged(t)
	case jsonmodel.Interface:
		return jsonmodel.Underlying(t).(*types.Interface).Empty() || g.isWired(t)
	default:
		return false
	}
}

// isWired reports whether a value of type t is, or collects, one of those that
// wiring follows: the user's interfaces, and functions and channels that data can pass.
func (g *Graph) isWired(t types.Type) bool {
	wired, ok := g.wired[t]
	if ok {
		return wired
	}
	g.wired[t] = false
	passes := func(t types.Type) bool { return g.isWired(t) || g.CarriesData(t) }
	switch u := t.Underlying().(type) {
	case *types.Interface:
		named, isNamed := types.Unalias(t).(*types.Named)
		wired = isTypeParam(t) || u.NumMethods() > 0 && (!isNamed || g.IsUsers(named.Obj().Pkg()))
	case *types.Signature:
		for _, tuple := range []*types.Tuple{u.Params(), u.Results()} {
			for v := range tuple.Variables() {
				wired = wired || passes(v.Type())
			}
		}
	case *types.Chan:
		wired = passes(u.Elem())
	case interface{ Elem() types.Type }:
		wired = g.isWired(u.Elem())
	}
	g.wired[t] = wired
	return wired
}

func isTypeParam(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}

// IsOpen reports whether only the wiring can say what a call runs.
func (g *Graph) IsOpen(call *Call) bool {
	return call.Instr != nil && call.Builtin == "" && len(call.Codecs) == 0 && (call.Dynamic || call.Func == nil && call.Local == nil) &&
		g.isWired(call.Instr.Common().Value.Type())
}

// Port names what an open call gets in a slot.
func (g *Graph) Port(call *Call, slot int) wiring.Node {
	return g.InstrNode(call.Instr).Input(slot - call.First)
}

// TakesAny reports whether an open call takes a value of any type in a slot, as a codec does.
func (g *Graph) TakesAny(call *Call, slot int) bool {
	if slot < call.First || !g.IsOpen(call) {
		return false
	}
	params := call.Instr.Common().Signature().Params()
	iface, ok := params.At(slot - call.First).Type().Underlying().(*types.Interface)
	return ok && iface.Empty()
}
