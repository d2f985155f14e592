package codecopts

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Reader evaluates the options in one package. It is not safe for concurrent use.
type Reader struct {
	graph *calls.Graph
	// imported returns what a variable or field of another package holds, or what its function returns.
	imported func(types.Object) (Recipe, bool)

	values   map[ssa.Value]Recipe
	settling map[*ssa.Function]bool
	stores   map[variable][]*ssa.Store
}

// NewReader returns a reader for the package of a graph.
func NewReader(graph *calls.Graph, imported func(types.Object) (Recipe, bool)) *Reader {
	return &Reader{graph: graph, imported: imported, values: map[ssa.Value]Recipe{}, settling: map[*ssa.Function]bool{}}
}

// Bind turns a callee's recipe into the caller's.
func (r *Reader) Bind(call *calls.Call, recipe Recipe) Recipe {
	var bound Recipe
	for _, step := range recipe {
		if step.IsInput && step.Slot < len(call.Args) && call.Args[step.Slot].Value != nil && carries(call.Args[step.Slot].Value.Type()) {
			bound = bound.then(r.valueOf(call.Args[step.Slot].Value))
		} else {
			bound = bound.then(fixed(step.Options))
		}
	}
	return bound
}

// Settle returns the options of a recipe of fn's, with its inputs as the package's callers pass them.
func (r *Reader) Settle(fn *ssa.Function, recipe Recipe) jsonmodel.Options {
	if !recipe.isOpen() || len(r.graph.Callers(fn)) == 0 || r.graph.IsValue(fn) || r.settling[fn] {
		return recipe.options()
	}
	r.settling[fn] = true
	defer delete(r.settling, fn)
	var passed []Recipe
	for _, call := range r.graph.Callers(fn) {
		passed = append(passed, fixed(r.Settle(call.Instr.Parent(), r.Bind(call, recipe))))
	}
	return anyOf(passed).options()
}

// Declared returns what a variable or field of the package holds, or what its
// function returns. It reports false if that is not options.
func (r *Reader) Declared(obj types.Object) (Recipe, bool) {
	switch obj := obj.(type) {
	case *types.Var:
		if carries(obj.Type()) {
			return r.held(variable{state: obj}, obj.Type()), true
		}
	case *types.Func:
		if results := obj.Signature().Results(); results.Len() > 0 && carries(results.At(0).Type()) {
			if fn := r.graph.Pkg.Prog.FuncValue(obj); fn != nil {
				return r.returned(fn), true
			}
		}
	}
	return nil, false
}

func (r *Reader) valueOf(v ssa.Value) Recipe {
	recipe, ok := r.values[v]
	if !ok {
		// This stands for a value that is made from itself, as in a loop.
		r.values[v] = unseen(v.Type())
		recipe = r.evaluate(v)
		r.values[v] = recipe
	}
	return recipe
}

func (r *Reader) evaluate(v ssa.Value) Recipe {
	switch v := v.(type) {
	case *ssa.Const:
		if v.Value != nil && v.Value.Kind() == constant.Int {
			return fixed(known.OptionBits(v.Value, r.graph.Pkg.Pkg))
		}
		return nil
	case *ssa.Parameter:
		slot, _ := ssaquery.Slot(v)
		return input(slot, v.Type())
	case *ssa.Phi:
		return r.anyValue(v.Edges)
	case *ssa.Slice:
		if _, isArray := v.X.(*ssa.Alloc); isArray {
			return r.inOrder(ssaquery.Listed(v))
		}
		if v.Low == nil && v.High == nil {
			return r.valueOf(v.X)
		}
	case *ssa.BinOp:
		if v.Op == token.OR {
			return r.inOrder([]ssa.Value{v.X, v.Y})
		}
	case *ssa.ChangeType:
		return r.valueOf(v.X)
	case *ssa.Extract:
		if call, ok := v.Tuple.(*ssa.Call); ok && v.Index == 0 {
			return r.result(r.graph.Call(call), v.Type())
		}
	case *ssa.Call:
		return r.result(r.graph.Call(v), v.Type())
	case *ssa.MakeSlice:
		if ssaquery.IsZero(v.Len) {
			return nil
		}
	}
	return r.read(v)
}

func (r *Reader) anyValue(values []ssa.Value) Recipe {
	recipes := make([]Recipe, len(values))
	for i, v := range values {
		recipes[i] = r.valueOf(v)
	}
	return anyOf(recipes)
}

func (r *Reader) inOrder(values []ssa.Value) Recipe {
	var recipe Recipe
	for _, v := range values {
		recipe = recipe.then(r.valueOf(v))
	}
	return recipe
}

// result evaluates the first result of a call, which has type t.
func (r *Reader) result(call *calls.Call, t types.Type) Recipe {
	switch {
	case call.Builtin == "append":
		return r.inOrder(call.Instr.Common().Args)
	case call.Local != nil:
		return r.Bind(call, r.returned(call.Local))
	case call.Func == nil:
		return unseen(t)
	}
	if effect, ok := known.OptionEffectOf(call.Func); ok {
		recipe := r.Bind(call, Inputs(call)).then(fixed(effect.Always))
		if len(call.Args) > 0 {
			recipe = recipe.then(switched(effect.IfTrue, call.Args[0].Value))
		}
		return recipe
	}
	if recipe, ok := r.imported(call.Func); ok {
		return r.Bind(call, recipe)
	}
	return unseen(t)
}

func (r *Reader) returned(fn *ssa.Function) Recipe {
	var results []ssa.Value
	for _, ret := range ssaquery.Returns(fn) {
		results = append(results, ssaquery.AsWritten(ret.Results[0], ret))
	}
	if fn.Signature.Results().Len() > 1 {
		// The nil that goes with an error is not used.
		results = slices.DeleteFunc(results, ssaquery.IsNil)
	}
	if len(results) == 0 {
		return unseen(fn.Signature.Results().At(0).Type())
	}
	return r.anyValue(results)
}

// switched returns ifTrue or its reverse, according to a bool.
func switched(ifTrue jsonmodel.Options, flag ssa.Value) Recipe {
	ifFalse := jsonmodel.Options{On: ifTrue.Off, Off: ifTrue.On}
	switch _, isConstant := flag.(*ssa.Const); {
	case !isConstant:
		return fixed(ifTrue.Or(ifFalse))
	case ssaquery.IsZero(flag):
		return fixed(ifFalse)
	}
	return fixed(ifTrue)
}
