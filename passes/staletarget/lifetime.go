package staletarget

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/reuse"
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

func (c checker) lifetimeOf(t *reuse.Target) lifetime {
	switch v := t.Variable; {
	case t.Storage == reuse.Pooled:
		return pooled
	case t.Storage == reuse.Captured && runsRepeatedly(t.Func):
		return scratch
	case t.Storage != reuse.Given || v == nil || t.Lifted:
	case fielduse.HasWord(t.Func.Name(), "reload", "refresh", "next", "poll"):
		return replaced
	case handlesOneRecord(t.Func), c.usedByOneFunction(v) && (v.IsField() || c.calledRepeatedly(t.Func)):
		return scratch
	}
	return oneCall
}

// handlesOneRecord reports whether fn is named as a function that is called for each message.
func handlesOneRecord(fn reuse.Func) bool {
	return fn.Params().Len() > 0 && fielduse.HasWord(fn.Name(), "handle", "process", "consume", "receive", "ingest", "serve")
}

func (c checker) usedByOneFunction(v *types.Var) bool {
	var funcs []*ast.FuncDecl
	for _, use := range c.pass.Index().Uses(v) {
		if _, initial := use.Literal(); !initial && !slices.Contains(funcs, use.Func) {
			funcs = append(funcs, use.Func)
		}
	}
	// The source does not name an embedded field where it uses what that promotes.
	return len(funcs) == 1 && !v.Exported() && !v.Embedded()
}

// calledRepeatedly reports whether fn is an HTTP handler, or the package names it twice, or other than in a plain call.
func (c checker) calledRepeatedly(fn reuse.Func) bool {
	if fn.IsLiteral() {
		return runsRepeatedly(fn)
	}
	refs := c.pass.Index().Refs(fn.Declared())
	serves := slices.ContainsFunc(slices.Collect(fn.Params().Variables()), func(param *types.Var) bool {
		return jsonmodel.IsNamed(param.Type(), "net/http", "ResponseWriter")
	})
	return serves || len(refs) > 1 || slices.ContainsFunc(refs, func(ref inspector.Cursor) bool {
		if _, selected := ref.Parent().Node().(*ast.SelectorExpr); selected {
			ref = ref.Parent()
		}
		call, ok := ref.Parent().Node().(*ast.CallExpr)
		return !ok || call.Fun != ref.Node() && fn.Params().Len() > 0
	})
}

// runsRepeatedly reports whether a function literal is a loop body, an iterator or a handler.
func runsRepeatedly(fn reuse.Func) bool {
	goes := fn.Handover()
	subscribes := slices.ContainsFunc(goes.Takers, func(name string) bool {
		return !fielduse.HasWord(name, "retry", "once", "do", "with", "view", "update", "tx", "transaction", "poll", "run")
	})
	return goes.LoopBody || goes.Returned || fn.Params().Len() > 0 && (goes.Stored || subscribes)
}

// readElsewhere reports whether other functions can be after the final state of a target that they share.
func (c checker) readElsewhere(t *reuse.Target) bool {
	return t.Storage == reuse.Given && (t.Variable == nil || !t.Lifted && !c.usedByOneFunction(t.Variable))
}

// assignedElsewhere reports whether any statement of the package assigns or clears v or a part of it.
func (c checker) assignedElsewhere(v *types.Var) bool {
	return slices.ContainsFunc(c.pass.Index().Uses(v), func(use fielduse.Use) bool {
		path := fielduse.PathFrom(use.At)
		if call, ok := path.Parent().Node().(*ast.CallExpr); ok {
			fn := c.pass.Index().Callee(call)
			return c.pass.Index().Builtin(call) == "clear" || fn != nil && namesReset(fn.Name())
		}
		kind, _ := path.ParentEdge()
		return kind == edge.AssignStmt_Lhs
	})
}
