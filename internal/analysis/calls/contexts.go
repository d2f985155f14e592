package calls

import (
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// ContextEntry names the entry of a context that a call reads or sets, as one variable for all contexts.
// It is zero for any other call, and where the key is not fixed. The value is nil for a read.
func (g *Graph) ContextEntry(call *Call) (entry wiring.Node, value ssa.Value) {
	if call.Func == nil || call.Instr == nil {
		return 0, nil
	}
	row, ok := known.AccessesContext(call.Func)
	if !ok {
		return 0, nil
	}
	if row.Puts {
		value = call.Args[call.First+row.Key+1].Value
	}
	key := access.Unbox(call.Args[call.First+row.Key].Value)
	if global, ok := ssaquery.LoadedFrom(key).(*ssa.Global); ok {
		return g.VariableNode(global).Part("context"), value
	}
	if constant, ok := key.(*ssa.Const); ok {
		return wiring.Named("context " + constant.String()), value
	}
	return 0, nil
}

// ContextRead returns the entry that v is taken from, and the path from there for one into v.
func (g *Graph) ContextRead(v ssa.Value, path access.Path) (entry wiring.Node, inside access.Path) {
	read, ok := v.(*ssa.Call)
	if !ok {
		return 0, ""
	}
	if entry, value := g.ContextEntry(g.Call(read)); entry != 0 && value == nil {
		if read.Call.Signature().Results().Len() > 1 {
			path, ok = path.Cut(access.Result(0))
		}
		if ok {
			return entry, path
		}
	}
	return 0, ""
}
