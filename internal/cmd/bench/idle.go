package main

import (
	"os"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/singlechecker"
)

// With roleVariable set, this program is one of the analyzers that do nothing.
const (
	roleVariable = "NULLJSONLINT_BENCH_ROLE"
	roleFloor    = "floor"
	roleFact     = "fact"
)

type idleFact struct{}

func (*idleFact) AFact() {}

// actAsIdleAnalyzer returns only if the program has neither of these roles.
func actAsIdleAnalyzer() {
	idle := &analysis.Analyzer{
		Name: "idle",
		Doc:  "does nothing",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
	switch os.Getenv(roleVariable) {
	case roleFact:
		idle.FactTypes = []analysis.Fact{new(idleFact)}
		singlechecker.Main(idle)
	case roleFloor:
		singlechecker.Main(idle)
	}
}
