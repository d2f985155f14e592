package flow

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/nulleval"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A nullFact marks a function that fails on "null" or on the empty text.
type nullFact nulleval.Summary

func (*nullFact) AFact() {}

func (*nullFact) String() string { return "refuses null" }

// OnNull says whether a function of the package is sure to fail when its text
// parameter is the JSON literal null.
func (in *Info) OnNull(fn *types.Func) nulleval.Verdict {
	if body := in.Func(fn); body != nil {
		verdict := in.nulls.OnNull(body)
		if verdict.Passed.Size > 0 {
			in.tracer.Log.Func(body, verdict.Passed)
		}
		return verdict
	}
	return nulleval.Verdict{}
}

// FailsWithin reports whether fn is running at the failure that a verdict describes.
func (in *Info) FailsWithin(verdict nulleval.Verdict, fn *types.Func) bool {
	return slices.Contains(verdict.Within, in.Func(fn))
}

func (in *Info) prepareNulls(codecs *known.Codecs) {
	in.nulls = nulleval.New(in.funcs, codecs, func(fn *types.Func) (nulleval.Summary, bool) {
		var fact nullFact
		ok := in.pass.ImportObjectFact(fn, &fact)
		return nulleval.Summary(fact), ok
	})
}

func (in *Info) exportNullFacts() {
	for _, fn := range in.funcs {
		// An UnmarshalJSON that fails is reported where it is declared, not at its callers.
		if obj := fn.Object(); obj != nil && obj.Exported() && obj.Name() != "UnmarshalJSON" && in.isWanted(fn) && !in.tracer.Peers.SendsOff(fn) {
			if summary, ok := in.nulls.Summarise(fn); ok {
				in.pass.ExportObjectFact(obj, new(nullFact(summary)))
			}
		}
	}
}
