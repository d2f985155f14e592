package ruletest

import (
	"context"
	"fmt"
	"os"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

// check makes the checks of analysistest and returns the faults that it finds.
// It takes a fraction of the time, as analysistest type-checks the standard library for each run.
func check(ctx context.Context, gopath string, analyzer *analysis.Analyzer, withFixes bool, patterns ...string) (faults []string, err error) {
	env := append(os.Environ(), "GOPATH="+gopath, "GO111MODULE=off", "GOWORK=off", "CGO_ENABLED=0")
	pkgs, err := load(ctx, packages.Config{Dir: gopath, Env: env, Tests: true}, patterns...)
	if err != nil {
		return nil, err
	}
	for pkg := range packages.Postorder(pkgs) {
		if len(pkg.Errors) > 0 {
			return nil, fmt.Errorf("%s does not compile: %v", pkg.ID, pkg.Errors)
		}
	}
	// SanityCheck passes the facts through gob.
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer}, pkgs, &checker.Options{SanityCheck: true})
	if err != nil {
		return nil, err
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			return nil, fmt.Errorf("%v: %w", action, action.Err)
		}
		faults = append(faults, checkWants(action.Package.Fset, action.Package.Syntax, action.Diagnostics)...)
		if withFixes {
			faults = append(faults, checkGoldens(action.Package.Fset, action.Diagnostics)...)
		}
	}
	return faults, nil
}
