package staletarget

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A lifetime says whether, and why, a target serves more than one call of its function.
type lifetime int

const (
	oneCall  lifetime = iota
	pooled            // it comes from a sync.Pool
	scratch           // it is kept between the calls of a function that uses it for one record at a time
	replaced          // it is kept, and the function's name promises a new value each time
)

func (c *checker) lifetimeOf(t *target) lifetime {
	switch root := t.place.root.(type) {
	case *ssa.FreeVar:
		if runsRepeatedly(t.fn) {
			return scratch
		}
	case *ssa.Parameter, *ssa.Global:
		v := variableOf(t.place)
		switch {
		case v == nil || t.decode.lifted:
		case fielduse.HasWord(t.fn.Name(), "reload", "refresh", "next", "poll"):
			return replaced
		case handlesOneRecord(t.fn), c.usedByOneFunction(v) && (v.IsField() || c.calledRepeatedly(t.fn)):
			return scratch
		}
	default:
		if c.fromPool(root) {
			return pooled
		}
	}
	return oneCall
}

// handlesOneRecord reports whether fn is named as a function that is called for each message.
func handlesOneRecord(fn *ssa.Function) bool {
	return fn.Signature.Params().Len() > 0 && fielduse.HasWord(fn.Name(), "handle", "process", "consume", "receive", "ingest", "serve")
}

// variableOf returns the field or package variable at a place, or nil.
func variableOf(p place) *types.Var {
	if len(p.path) > 0 {
		return p.path[len(p.path)-1]
	}
	if global, ok := p.root.(*ssa.Global); ok {
		v, _ := global.Object().(*types.Var)
		return v
	}
	return nil
}

func (c *checker) usedByOneFunction(v *types.Var) bool {
	var funcs []*ast.FuncDecl
	for _, use := range c.pass.Index().Uses(v) {
		if _, initial := use.Literal(); !initial && !slices.Contains(funcs, use.Func) {
			funcs = append(funcs, use.Func)
		}
	}
	return len(funcs) == 1 && !v.Exported()
}

// calledRepeatedly reports whether fn is an HTTP handler, or the package names it twice, or other than in a plain call.
func (c *checker) calledRepeatedly(fn *ssa.Function) bool {
	if fn.Parent() != nil {
		return runsRepeatedly(fn)
	}
	refs := c.pass.Index().Refs(fn.Object())
	serves := slices.ContainsFunc(fn.Params, func(param *ssa.Parameter) bool {
		return jsonmodel.IsNamed(param.Type(), "net/http", "ResponseWriter")
	})
	return serves || len(refs) > 1 || slices.ContainsFunc(refs, func(ref inspector.Cursor) bool {
		if _, selected := ref.Parent().Node().(*ast.SelectorExpr); selected {
			ref = ref.Parent()
		}
		call, ok := ref.Parent().Node().(*ast.CallExpr)
		return !ok || call.Fun != ref.Node() && fn.Signature.Params().Len() > 0
	})
}

// runsRepeatedly reports whether a function literal is a loop body, an iterator or a handler.
func runsRepeatedly(fn *ssa.Function) bool {
	if isLoopBody(fn) {
		return true
	}
	closure := closureOf(fn)
	if closure == nil {
		return false
	}
	users := usersOf(closure)
	for len(users) == 1 && isStep(users[0]) {
		users = usersOf(users[0])
	}
	return slices.ContainsFunc(users, func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Return:
			return true
		case *ssa.Store, *ssa.MapUpdate:
			return len(fn.Params) > 0
		case *ssa.Call:
			return user.Call.Value != closure && len(fn.Params) > 0 && !fielduse.HasWord(calleeName(&user.Call),
				"retry", "once", "do", "with", "view", "update", "tx", "transaction", "poll", "run")
		}
		return false
	})
}

func closureOf(fn *ssa.Function) *ssa.MakeClosure {
	if refs := fn.Referrers(); refs != nil {
		for _, ref := range *refs {
			if closure, ok := ref.(*ssa.MakeClosure); ok {
				return closure
			}
		}
	}
	return nil
}

// readElsewhere reports whether code outside the function can be after the target's final state.
func (c *checker) readElsewhere(t *target, again bool) bool {
	switch root := t.place.root.(type) {
	case *ssa.FreeVar:
		closure := closureOf(t.fn)
		if closure == nil {
			return true
		}
		outer := accessOf(closure.Bindings[slices.Index(t.fn.FreeVars, root)]).with(t.place.path...)
		if !outer.local() {
			return !again
		}
		return slices.ContainsFunc(c.historyOf(t.fn.Parent()).byRoot[outer.root], func(e *event) bool {
			return e.action == read && e.place.overlaps(outer) && e.user.Parent() != t.fn
		})
	case *ssa.Parameter, *ssa.Global:
		v := variableOf(t.place)
		perRecord := again && handlesOneRecord(t.fn)
		return v == nil || !t.decode.lifted && !perRecord && !c.usedByOneFunction(v)
	}
	return false
}

// assignedElsewhere reports whether any statement of the package assigns or clears the target or a part of it.
func (c *checker) assignedElsewhere(t *target) bool {
	return slices.ContainsFunc(c.pass.Index().Uses(variableOf(t.place)), func(use fielduse.Use) bool {
		path := fielduse.PathFrom(use.At)
		if call, ok := path.Parent().Node().(*ast.CallExpr); ok {
			fn := c.pass.Index().Callee(call)
			return c.pass.Index().Builtin(call) == "clear" || fn != nil && namesReset(fn.Name())
		}
		kind, _ := path.ParentEdge()
		return kind == edge.AssignStmt_Lhs
	})
}

// fromPool reports whether v is what a sync.Pool's Get returned, directly or
// through a function that does nothing else to it.
func (c *checker) fromPool(v ssa.Value) bool {
	if isPoolGet(v) {
		return true
	}
	call, ok := v.(*ssa.Call)
	if !ok {
		return false
	}
	fn := c.body(call.Call.StaticCallee())
	if fn == nil || len(fn.Blocks) != 1 {
		return false
	}
	ret, ok := fn.Blocks[0].Instrs[len(fn.Blocks[0].Instrs)-1].(*ssa.Return)
	return ok && len(ret.Results) == 1 && isPoolGet(ret.Results[0]) && len(c.historyOf(fn).byRoot[ret.Results[0]]) == 1
}

func isPoolGet(v ssa.Value) bool {
	if extract, ok := v.(*ssa.Extract); ok {
		v = extract.Tuple
	}
	assert, ok := v.(*ssa.TypeAssert)
	if !ok {
		return false
	}
	call, ok := assert.X.(*ssa.Call)
	return ok && callsPool(call, "Get")
}

func callsPool(call ssa.CallInstruction, method string) bool {
	fn := call.Common().StaticCallee()
	return fn != nil && fn.Name() == method && fn.String() == "(*sync.Pool)."+method
}

// returnedDirty reports whether the package puts values of the target's type
// back in a pool, and nowhere resets the part before it does.
func (c *checker) returnedDirty(t *target, p part) bool {
	found := false
	for _, put := range c.poolPuts() {
		value, ok := put.Common().Args[1].(*ssa.MakeInterface)
		if !ok || !types.Identical(value.X.Type(), t.place.root.Type()) {
			continue
		}
		found = true
		there := p
		there.place = accessOf(value).with(p.place.path...)
		if slices.ContainsFunc(c.historyOf(put.Parent()).byRoot[there.place.root], there.resetBy) {
			return false
		}
	}
	return found && !slices.ContainsFunc(t.events, p.resetBy)
}

func (c *checker) findPoolPuts() []ssa.CallInstruction {
	var puts []ssa.CallInstruction
	for _, fn := range c.pass.Flow.Funcs() {
		for call := range callsIn(fn) {
			if callsPool(call, "Put") {
				puts = append(puts, call)
			}
		}
	}
	return puts
}
