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
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A Result is what came of checking the named packages.
type Result struct {
	// Findings are sorted by place, and not yet joined.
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
// other packages are analysed for what they show about the named ones.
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
	module := flow.NewModule(mentionsIn(g))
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
		// The second time leaves out some of the work, and so its budgets.
		outcome.gaps = append(outcome.gaps, slices.DeleteFunc(byPackage[unit.Package].gaps, func(gap Gap) bool { return slices.Contains(outcome.gaps, gap) })...)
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
	again := slices.DeleteFunc(slices.Clone(g.Packages), func(p *load.Package) bool { return !p.Users || !changed[p.Path] })
	if err := walk.Again(ctx, again, visit); err != nil {
		return nil, err
	}
	all.Findings = gather(g, byPackage)
	for _, p := range g.Named {
		all.Gaps = append(all.Gaps, byPackage[p].gaps...)
	}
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
	survey         survey
	silencedCauses []string
}

func checkUnit(s *session, analyzer *analysis.Analyzer, unit *load.Unit, opts Options) (outcome checked, _ *Failure) {
	outcome.survey = resolveSurveys(s.graph, suite.Rules, nil)
	if len(unit.Errors) > 0 {
		return outcome, &Failure{Package: unit.Path, Broken: true, Errors: unit.Errors}
	}
	if len(unit.Syntax) == 0 { // it has only test files
		return checked{}, nil
	}
	r := s.start(unit)
	if err := r.run(analyzer); err != nil && unit.Named {
		return outcome, &Failure{Package: unit.Path, Errors: []load.Error{{Message: err.Error()}}}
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
	outcome.survey, outcome.silencedCauses = resolveSurveys(s.graph, suite.Rules, own.Surveys), own.SilencedCauses
	if !unit.Named {
		own.Findings = slices.DeleteFunc(own.Findings, func(f rule.Finding) bool { return f.Link.Echoes == "" && f.Link.Causes == nil })
		for i := range own.Findings {
			own.Findings[i].Fixes = nil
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
	for _, found := range own.Unlikely {
		hidden := resolve(s.graph, unit.Package, own.Settings, found, nil)
		hidden.Hidden = true
		outcome.findings = append(outcome.findings, hidden)
	}
	for _, cut := range own.Cuts {
		outcome.gaps = append(outcome.gaps, CutShort(s.graph.Locate(cut.Pos, cut.Pos), cut.Name, cut.Budget.String()))
	}
	return outcome, nil
}
