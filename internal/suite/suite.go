// Package suite puts the rules together as the analyzer that each driver needs.
package suite

import (
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/directive"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/engine"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A Driver is a kind of program that runs the analyzer.
type Driver int

// The drivers. Editors have analyzers of their own: see NewEditor.
const (
	// Generic is any go/analysis driver. It may apply a diagnostic's first fix.
	Generic Driver = iota
	// Standalone hands over only the user's packages and reads the Result. It
	// gets no diagnostics.
	Standalone
	// Vet is go vet and go fix.
	Vet
	// Golangci is golangci-lint.
	Golangci
)

// Options configure the analyzer.
type Options struct {
	Resolver *config.Resolver
	Driver   Driver
	// Named says that the package was named on the command line, which makes
	// it the user's wherever it lies.
	Named bool
	// Module is for the standalone driver: see flow.Module.
	Module *flow.Module
}

// Result is the analyzer's result for one package.
type Result = engine.Result

// New returns the analyzer that runs all enabled rules.
func New(opts Options) *analysis.Analyzer {
	run := engine.Options{Rules: Rules, Resolver: opts.Resolver, Owns: isUsers, Module: opts.Module}
	if opts.Named || opts.Driver == Standalone {
		run.Owns = func(*analysis.Pass) bool { return true }
	}
	switch opts.Driver {
	case Generic:
		run.Report = reportWith(engine.OfferFirst)
	case Vet:
		run.Report = reportWith(engine.OfferOne)
	case Golangci:
		run.Report = reportToGolangci
	case Standalone:
	}
	return engine.New(run)
}

func reportWith(offer engine.Offer) func(*analysis.Pass, *Result) {
	return func(pass *analysis.Pass, result *Result) {
		for _, diagnostic := range diagnostics(pass, result, engine.Reporter{Offer: offer}) {
			pass.Report(diagnostic)
		}
	}
}

func reportToGolangci(pass *analysis.Pass, result *Result) {
	// With --new-from-rev, an old place of a group would hide a new one.
	for _, diagnostic := range diagnostics(pass, result, engine.Reporter{Offer: engine.OfferOne, EachPlace: true}) {
		diagnostic.Related = nil // golangci-lint would count each as an issue
		pass.Report(diagnostic)
	}
	// golangci-lint drops these, as each lies on a //nolint comment. Without
	// them its nolintlint would call the comments unused.
	for _, pos := range result.UsedNolints {
		pass.Report(analysis.Diagnostic{Pos: pos, Message: "this comment silences a finding"})
	}
}

// diagnostics puts the rule's name in each message, since no driver prints the
// category and a directive needs it.
func diagnostics(pass *analysis.Pass, result *Result, reporter engine.Reporter) []analysis.Diagnostic {
	reporter.CanImport = CanImport
	all := reporter.Diagnostics(pass, result)
	for i := range all {
		all[i].Message = fmt.Sprintf("%s (%s)", all[i].Message, all[i].Category)
	}
	return all
}

// NewResolver returns a resolver that knows the names of the rules.
func NewResolver(given *config.Values) *config.Resolver {
	return config.NewResolver(given, Names())
}

// Directive describes the findings about ignore directives.
var Directive = directive.Rule

// Documented lists everything that a finding can name: Rules, then Directive.
func Documented() []rule.Rule { return append(slices.Clone(Rules), Directive) }

// Names lists the names that the settings can enable and disable.
func Names() []config.RuleName { return engine.Names(Documented()) }
