package staletarget

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// addGenericSites adds the calls that decode into a variable of a type
// parameter's type. Flow has their sites at the callers, which know the type,
// but the reuse lies in the generic function.
func (c *checker) addGenericSites() {
	table := c.pass.Settings.Codecs()
	for _, fn := range c.pass.Flow.Funcs() {
		if fn.TypeParams().Len() == 0 {
			continue
		}
		for call := range callsIn(fn) {
			i := slices.IndexFunc(call.Common().Args, isGenericTarget)
			if i < 0 || c.sites[call] != nil {
				continue
			}
			syntax := c.pass.Flow.CallSyntax(call)
			if syntax == nil {
				continue
			}
			callee := typeutil.Callee(c.pass.TypesInfo, syntax)
			if callee == nil {
				continue
			}
			for _, codec := range table.Lookup(callee) {
				if codec.Direction == known.Decode && !codec.TypeArg && codec.Arg < len(syntax.Args) {
					boxed, _ := call.Common().Args[i].(*ssa.MakeInterface)
					c.sites[call] = []*flow.Site{{
						Call: call, Syntax: syntax, Arg: syntax.Args[codec.Arg], Value: boxed.X, Type: boxed.X.Type(),
						Codec: c.pass.Flow.Codec(syntax.Pos()), Direct: true,
					}}
				}
			}
		}
	}
}

func isGenericTarget(arg ssa.Value) bool {
	boxed, ok := arg.(*ssa.MakeInterface)
	if !ok {
		return false
	}
	pointer, ok := boxed.X.Type().(*types.Pointer)
	return ok && jsonmodel.KindOf(pointer.Elem()) == jsonmodel.TypeParam
}
