// Package check runs the rules over loaded packages.
package check

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/engine"
)

// A Result is what came of checking the named packages.
type Result struct {
	// Findings are sorted by place.
	Findings []Finding
	Failures []Failure
	// Gaps are the functions and types that were cut short, in any order.
	Gaps []Gap
	// ConfiguredSeen has the encoders and decoders of the settings that matched a function.
	ConfiguredSeen map[string]bool
}

// A Failure is a package that could not be checked, and why.
type Failure struct {
	Package string
	// Broken says that the package does not compile; otherwise the analysis failed.
	Broken bool
	Errors []load.Error
}

// Options say how to check a graph.
type Options struct {
	Resolver *config.Resolver
	// Progress is called, never concurrently, as each package is done.
	Progress func(done, total int)
	// Prepare, unless nil, is handed each package with what its fixes do, and
	// returns a query for each. Without it findings have no fixes.
	Prepare func(*load.Unit, []safety.Change) []safety.Query
}

// Run checks the named packages of g with the suite's analyzer. The user's
// other packages are analysed for their facts and open ends alone.
func Run(ctx context.Context, g *load.Graph, opts Options) (*Result, error) {
	total := 0
	for _, p := range g.Packages {
		if p.Users {
			total++
		}
	}
	var (
		mu   sync.Mutex
		done int
	)
	all := &Result{ConfiguredSeen: map[string]bool{}}
	module := flow.NewModule()
	analyzer := suite.New(suite.Options{Resolver: opts.Resolver, Driver: suite.Standalone, Module: module})
	shared := newSession(g)
	needed := map[*load.Package]bool{}
	for _, p := range load.Closure(g.Named...) {
		needed[p] = true
	}
	byPackage := map[*load.Package]checked{}
	visit := func(unit *load.Unit) {
		outcome, failure := checkUnit(shared, analyzer, unit, opts)
		mu.Lock()
		defer mu.Unlock()
		byPackage[unit.Package] = outcome
		for _, entry := range outcome.configuredSeen {
			all.ConfiguredSeen[entry] = true
		}
		// A package that the named ones do not import only adds to what is known of them.
		if failure != nil && needed[unit.Package] {
			all.Failures = append(all.Failures, *failure)
		}
		done = min(done+1, total)
		opts.Progress(done, total)
	}
	walk, err := g.StartWalk(ctx, g.Packages, visit)
	if err != nil {
		return nil, err
	}
	changed := module.Link()
	again := slices.DeleteFunc(slices.Clone(g.Named), func(p *load.Package) bool { return !changed[p.Path] })
	if err := walk.Again(ctx, again, visit); err != nil {
		return nil, err
	}
	for _, p := range g.Named {
		all.Findings = append(all.Findings, byPackage[p].findings...)
		all.Gaps = append(all.Gaps, byPackage[p].gaps...)
	}
	all.Findings = arrange(all.Findings)
	// A package and its test variants fail alike; the one with most to say stays.
	slices.SortFunc(all.Failures, func(a, b Failure) int {
		return cmp.Or(cmp.Compare(a.Package, b.Package), cmp.Compare(len(b.Errors), len(a.Errors)),
			a.Errors[0].At.Compare(b.Errors[0].At), cmp.Compare(a.Errors[0].Message, b.Errors[0].Message))
	})
	all.Failures = slices.CompactFunc(all.Failures, func(a, b Failure) bool { return a.Package == b.Package })
	return all, nil
}

// A checked is what came of one package.
type checked struct {
	findings       []Finding
	gaps           []Gap
	configuredSeen []string
}

func checkUnit(s *session, analyzer *analysis.Analyzer, unit *load.Unit, opts Options) (outcome checked, _ *Failure) {
	if len(unit.Errors) > 0 {
		return checked{}, &Failure{Package: unit.Path, Broken: true, Errors: unit.Errors}
	}
	if len(unit.Syntax) == 0 { // it has only test files
		return checked{}, nil
	}
	r := s.start(unit)
	run := r.runForFacts
	if unit.Named {
		run = r.run
	}
	if err := run(analyzer); err != nil {
		return checked{}, &Failure{Package: unit.Path, Errors: []load.Error{{Message: err.Error()}}}
	}
	own := new(suite.Result)
	for _, result := range r.results {
		switch result := result.(type) {
		case *flow.Info:
			outcome.configuredSeen = result.ConfiguredSeen()
		case *suite.Result:
			own = result
		}
	}
	var queries []safety.Query
	if opts.Prepare != nil {
		queries = opts.Prepare(unit, engine.Changes(own.Findings))
	}
	for _, found := range own.Findings {
		n := min(len(found.Fixes), len(queries))
		outcome.findings, queries = append(outcome.findings, resolve(s.graph, unit.Package, own.Settings, found, queries[:n])), queries[n:]
	}
	for _, cut := range own.Cuts {
		outcome.gaps = append(outcome.gaps, CutShort(s.graph.Locate(cut.Pos, cut.Pos), cut.Name, cut.Budget.String()))
	}
	return outcome, nil
}
