package flow

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
)

// A fateFact says what becomes of the values that a function takes as any.
type fateFact struct{ Inputs []fate.Fate }

func (*fateFact) AFact() {}

func (*fateFact) String() string { return "fates" }

// Fates says what the package may do with each field of the user's that it
// puts into an interface. The package must type-check.
func (in *Info) Fates() map[*types.Var]fate.Fate {
	if in.fates == nil {
		in.fates = in.fateAnalysis().Fields()
	}
	return in.fates
}

func (in *Info) fateAnalysis() *fate.Analysis {
	return fate.New(in.tracer.Graph, func(fn *types.Func) []fate.Fate {
		var fact fateFact
		in.pass.ImportObjectFact(fn, &fact)
		return fact.Inputs
	})
}

func (in *Info) exportFateFacts() {
	if in.tracer == nil || in.pass.Pkg.Name() == "main" {
		return
	}
	analysis := in.fateAnalysis()
	for _, fn := range in.funcs {
		if obj := fn.Object(); obj != nil && obj.Exported() {
			if fates := analysis.Summarise(fn); fates != nil {
				in.pass.ExportObjectFact(obj, &fateFact{fates})
			}
		}
	}
}
