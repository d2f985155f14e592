package analyzer_test

import (
	"fmt"
	"log"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/nulljsonlint/nulljsonlint/analyzer"
)

// This example checks one package with settings of its own. To make a command
// instead, pass the analyzer to singlechecker.Main or multichecker.Main.
func ExampleNew() {
	a, err := analyzer.New(analyzer.Config{Policy: analyzer.PolicyNull})
	if err != nil {
		log.Fatal(err)
	}
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule}, "./testdata/user")
	if err != nil {
		log.Fatal(err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{a}, pkgs, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			log.Fatal(action.Err)
		}
		for _, d := range action.Diagnostics {
			fmt.Printf("line %d: %s\n", action.Package.Fset.Position(d.Pos).Line, d.Category)
		}
	}
	// Output: line 4: nullable
}
