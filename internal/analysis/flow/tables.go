package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// A tableFact marks a package-level list or map that is never empty.
type tableFact struct{}

func (*tableFact) AFact() {}

func (*tableFact) String() string { return "table" }

func (in *Info) importsTable(obj types.Object) bool {
	return in.pass.ImportObjectFact(obj, new(tableFact))
}

func (in *Info) exportTableFacts() {
	if in.tracer == nil {
		return
	}
	for _, member := range in.tracer.Pkg.Members {
		if global, ok := member.(*ssa.Global); ok && global.Object() != nil && global.Object().Exported() && in.tracer.IsTable(global) {
			in.pass.ExportObjectFact(global.Object(), new(tableFact))
		}
	}
}
