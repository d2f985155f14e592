package reuse

import (
	"fmt"
	"go/types"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

// describe answers the package's questions about the field N of a target.
func describe(t *Target) string {
	storage := map[Storage]string{Local: "local", Pooled: "pooled", Captured: "captured", Given: "given"}
	exits := map[ExitTest]string{NoExit: "used", OnValue: "value", OnZero: "zero", OnMatch: "match"}
	words := []string{storage[t.Storage], types.ExprString(t.Arg)}
	part, ok := t.Part(access.Field("N"), false)
	if !ok {
		return "swept"
	}
	if loop, ok := part.Loop(false); ok {
		var reads []string
		for _, read := range loop.Each {
			if read.SeesPart {
				reads = append(reads, exits[read.Exit])
			}
		}
		words = append(words, fmt.Sprintf("loop(%s)", strings.Join(reads, " ")))
		if loop.Outlived {
			words = append(words, "outlived")
		}
	}
	if _, ok := part.RepeatedRead(); ok {
		words = append(words, "repeated")
	}
	if t.Storage == Pooled && part.IsPooledDirty() {
		words = append(words, "dirty")
	}
	return strings.Join(words, " ")
}

func TestTargets(t *testing.T) {
	t.Parallel()
	flows := flow.NewAnalyzer(func(pass *analysis.Pass) (config.Settings, bool, error) {
		return config.Settings{Decoders: []string{"p.decode"}}, pass.Pkg.Path() == "p", nil
	})
	analysistest.Run(t, analysistest.TestData(), &analysis.Analyzer{
		Name: "targets", Doc: "describe each target", Requires: []*analysis.Analyzer{flows},
		Run: func(pass *analysis.Pass) (any, error) {
			info, _ := pass.ResultOf[flows].(*flow.Info)
			for target := range Targets(info, func(string) bool { return false }) {
				pass.Reportf(target.Call.Pos(), "%s", describe(target))
			}
			return nil, nil
		},
	}, "p")
}
