package flow

import (
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// Mentions returns a test for the identifiers in the user's packages other than the one at path.
type Mentions func(path string) func(name string) bool

// manyFuncs is the size of a package from which reading the others costs less than summarising what they never call.
const manyFuncs = 200

// wanted returns a test for the exported functions whose results another package may ask about.
// A driver that has no Module cannot know the importers.
func (in *Info) wanted(module *Module) func(*ssa.Function) bool {
	if module == nil || len(in.funcs) < manyFuncs {
		return func(*ssa.Function) bool { return true }
	}
	// An importer may wire a method to a call in this package, or to a codec, and never spell its name.
	unspelled := map[string]bool{string(jsonmodel.UnmarshalJSON): true}
	for _, fn := range in.funcs {
		for call := range ssaquery.All[ssa.CallInstruction](fn) {
			if call.Common().IsInvoke() {
				unspelled[call.Common().Method.Name()] = true
			}
		}
	}
	isMentioned := module.mentions(in.pass.Pkg.Path())
	return func(fn *ssa.Function) bool { return unspelled[fn.Name()] || isMentioned(fn.Name()) }
}
