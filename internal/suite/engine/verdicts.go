package engine

import (
	"os"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
)

// verdicts judges the fixes of a result, in the order of Changes, by what one package shows.
func verdicts(pass *analysis.Pass, result *Result) []safety.Verdict {
	changes := Changes(result.Findings)
	if len(changes) == 0 {
		return nil
	}
	graph := safety.NewPackage()
	queries := graph.Add(safety.Package{
		Fset: pass.Fset, Files: pass.Files, Types: pass.Pkg, Info: pass.TypesInfo, Codecs: result.Settings.Codecs(),
		Encodes: result.Flow.IsEncoding,
	}, changes)
	addFilesBeside(graph, Dir(pass))
	judge := graph.Judge()
	all := make([]safety.Verdict, len(queries))
	for i, query := range queries {
		all[i] = judge.Verdict(query)
	}
	return all
}

// addFilesBeside adds what the package's directory has and the driver has not
// handed over: tests, their data, and files for other builds.
func addFilesBeside(graph *safety.Graph, dir string) {
	files := workspace.FilesIn(dir)
	graph.AddSamples(slices.Concat(files.Tests, files.Data), os.ReadFile)
	graph.AddUnchecked(slices.Concat(files.Source, files.Tests), os.ReadFile)
}
