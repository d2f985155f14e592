package trace

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// growth is what a package does to a list, or a map of lists, that outlives a call: a
// package-level variable or an unexported field.
type growth struct {
	// appenders add to it; other says that something else may set it.
	appenders []*ssa.Function
	other     bool
}

// Unfilled returns the origin of a list that is nil until its first append.
func (t *Tracer) Unfilled(list types.Object, value ssa.Value) *Zero {
	return &Zero{
		Cause: Unfilled, Kind: jsonmodel.Slice, When: "nothing has been appended to " + astquery.Quoted(list.Name()),
		ID: t.idAt(list.Pos()), where: Where{Value: value, Declared: list},
	}
}

func (t *Tracer) startsEmpty(global *ssa.Global) bool {
	return global.Object() != nil && t.Initial(global) == nil && t.OnlyGrows(global.Object())
}

// OnlyGrows reports whether a list of this package starts as nil, is only ever
// appended to, and gets nothing while the program or its owner is set up.
func (t *Tracer) OnlyGrows(list types.Object) bool {
	if jsonmodel.KindOf(list.Type()) != jsonmodel.Slice {
		return false
	}
	g := t.growthOf(list)
	return !g.other && len(g.appenders) > 0 && !slices.ContainsFunc(g.appenders, func(fn *ssa.Function) bool {
		return t.setsUp(fn, list, 0)
	})
}

// onlyGroups reports whether a map of this package gets its entries only by appends to them.
func (t *Tracer) onlyGroups(groups types.Object) bool {
	g := t.growthOf(groups)
	return !g.other && len(g.appenders) > 0
}

func (t *Tracer) growthOf(state types.Object) growth {
	if state.Pkg() != t.Pkg.Pkg || state.Exported() {
		return growth{}
	}
	if t.growth == nil {
		t.growth = map[types.Object]growth{}
		for instr := range t.Instructions() {
			t.noteGrowth(instr)
		}
	}
	return t.growth[state]
}

func (t *Tracer) noteGrowth(instr ssa.Instruction) {
	note := func(state types.Object, appends bool) {
		g := t.growth[state]
		if g.other = g.other || !appends; appends {
			g.appenders = append(g.appenders, instr.Parent())
		}
		t.growth[state] = g
	}
	switch instr := instr.(type) {
	case *ssa.UnOp:
		return
	case *ssa.MapUpdate:
		if load, ok := instr.Map.(*ssa.UnOp); ok && ssaquery.StateAt(load.X) != nil {
			note(ssaquery.StateAt(load.X), ssaquery.IsAppend(instr.Value))
		}
	}
	for _, operand := range instr.Operands(nil) {
		if state := ssaquery.StateAt(*operand); state != nil && jsonmodel.KindOf(state.Type()) == jsonmodel.Slice {
			store, ok := instr.(*ssa.Store)
			note(state, ok && store.Addr == *operand && t.extends(store))
		}
	}
}

// extends recognises list = append(list, …) and list = append(list[:i], …).
func (t *Tracer) extends(store *ssa.Store) bool {
	call, ok := store.Val.(*ssa.Call)
	return ok && ssaquery.IsAppend(call) && t.Ref(call.Call.Args[0], "").Same(t.Ref(store.Addr, access.Deref))
}

// setsUp reports whether fn may run as part of making the list's owner: the
// program for a variable, a struct for a field.
func (t *Tracer) setsUp(fn *ssa.Function, list types.Object, depth int) bool {
	obj := fn.Object()
	switch {
	case depth > maxEvaluationDepth, fn.Synthetic != "" && fn.Parent() == nil:
		return true
	case obj == nil:
		return nestsBuilder(fn) && t.setsUp(fn.Parent(), list, depth+1)
	case fn.Signature.Recv() == nil && (obj.Name() == "main" || obj.Name() == "init"):
		return true
	case fn.Signature.Recv() == nil && strings.Contains(obj.Name(), "Register"):
		// Other packages register things this way as they start.
		return true
	}
	for made := range ssaquery.All[*ssa.Alloc](fn) {
		if made.Heap && hasField(jsonmodel.Deref(made.Type()), list) {
			return true
		}
	}
	return slices.ContainsFunc(t.Callers(fn), func(call *calls.Call) bool {
		_, waits := call.Instr.(*ssa.Call)
		return waits && call.Instr.Parent() != fn && t.setsUp(call.Instr.Parent(), list, depth+1)
	})
}

// nestsBuilder recognises the literal in r.Route("/v1", func(r Router) {…}), which runs at once.
func nestsBuilder(literal *ssa.Function) bool {
	closure := ssaquery.ClosureOf(literal)
	return closure != nil && len(literal.Params) == 1 && slices.ContainsFunc(ssaquery.Users(closure), func(user ssa.Instruction) bool {
		call, ok := user.(*ssa.Call)
		if !ok {
			return false
		}
		builder := call.Call.Signature().Recv()
		return builder != nil && types.AssignableTo(builder.Type(), literal.Params[0].Type())
	})
}

func hasField(t types.Type, field types.Object) bool {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	return ok && slices.ContainsFunc(slices.Collect(st.Fields()), func(v *types.Var) bool { return v.Origin() == field })
}
