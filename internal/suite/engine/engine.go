// Package engine runs a list of rules over a package. It knows no rule by
// name, so a rule's own tests can use it.
package engine

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/directive"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Name is the analyzer's name.
const Name = "nulljsonlint"

const doc = `find JSON null faults and fix them

nulljsonlint reports nil slices and maps that are sent as null, decoded nulls
that are dereferenced, omit options that do nothing, and related faults.
It reads its settings from the ` + config.FileName + ` nearest above each package.`

// Options configure the analyzer.
type Options struct {
	Rules    []rule.Rule
	Resolver *config.Resolver
	// Owns reports whether a package is the user's. Others are not analysed.
	Owns func(*analysis.Pass) bool
	// Report turns a result into diagnostics. It may be nil.
	Report func(*analysis.Pass, *Result)
	// KeepGoing is for editors: packages with type errors are analysed too, and
	// a failure goes in the result instead of failing the analysis.
	KeepGoing bool
	// Module, unless nil, links all the packages, in place of each with its imports.
	Module *flow.Module
}

// Result is what the analyzer found in one package.
type Result struct {
	// Findings are sorted by position. Their groups are not joined, and their
	// Retype fixes are not resolved.
	Findings []rule.Finding
	// Unlikely are those that the settings do not ask for. They have no fixes.
	Unlikely []rule.Finding
	// SilencedCauses are the Link.Causes of the findings that a directive has silenced.
	SilencedCauses []string
	// Surveys are those of the rules that ran. With a Module, it is for the driver to apply each finding's Unless.
	Surveys  map[config.RuleName]rule.Survey
	Settings config.Settings
	// Flow is nil if the package was not analysed.
	Flow *flow.Info
	// Cuts are the functions and types, met in checked files, that passed a budget.
	Cuts []budget.Cut
	// UsedNolints are the //nolint comments that silenced a finding.
	UsedNolints []token.Pos
	// Failure is bad settings or a rule's panic. It is set only under KeepGoing.
	Failure error
}

// New returns an analyzer whose result is a *Result.
func New(opts Options) *analysis.Analyzer {
	e := &engine{Options: opts}
	e.flow = flow.NewModuleAnalyzer(func(pass *analysis.Pass) (config.Settings, bool, error) {
		settings, owned, err := e.scope(pass)
		return settings, owned && err == nil, nil
	}, opts.Module)
	e.flow.Run = e.guard(e.flow.Run)
	e.flow.RunDespiteErrors = opts.KeepGoing
	return &analysis.Analyzer{
		Name:             Name,
		Doc:              doc,
		Requires:         []*analysis.Analyzer{e.flow},
		ResultType:       reflect.TypeFor[*Result](),
		RunDespiteErrors: opts.KeepGoing,
		Run:              e.run,
	}
}

// The flow analyzer never fails, since drivers would then say only that a
// prerequisite had failed, in every importing package too. Its panics wait in
// flowPanics, and bad settings are met again, for run to report.
type engine struct {
	Options

	flow       *analysis.Analyzer
	flowPanics sync.Map // package path to error
}

type runFunc = func(*analysis.Pass) (any, error)

func (e *engine) guard(runFlow runFunc) runFunc {
	attempt := func(pass *analysis.Pass) (_ any, err error) {
		defer recoverAs(&err, "the flow analysis", pass)
		if settings, owned, err := e.scope(pass); owned && err == nil {
			pass = visible(pass, settings)
		}
		return runFlow(pass)
	}
	return func(pass *analysis.Pass) (any, error) {
		info, err := attempt(pass)
		if err != nil {
			e.flowPanics.Store(pass.Pkg.Path(), err)
			info = (*flow.Info)(nil)
		}
		return info, nil
	}
}

func (e *engine) run(pass *analysis.Pass) (any, error) {
	result := e.check(pass)
	if result.Failure != nil && !e.KeepGoing {
		return nil, result.Failure
	}
	if e.Report != nil {
		e.Report(pass, result)
	}
	return result, nil
}

// Names lists the names of rules.
func Names(rules []rule.Rule) []config.RuleName {
	names := make([]config.RuleName, len(rules))
	for i, r := range rules {
		names[i] = r.Name
	}
	return names
}

func (e *engine) scope(pass *analysis.Pass) (config.Settings, bool, error) {
	dir := Dir(pass)
	if dir == "" || !e.Owns(pass) {
		return config.Settings{}, false, nil
	}
	path := pass.Pkg.Path()
	if strings.HasSuffix(pass.Pkg.Name(), "_test") {
		path = strings.TrimSuffix(path, "_test")
	}
	settings, err := e.Resolver.Package(config.Package{Dir: dir, ImportPath: path})
	return settings, true, err
}

func (e *engine) check(pass *analysis.Pass) *Result {
	settings, owned, err := e.scope(pass)
	if !owned || err != nil {
		return &Result{Failure: err}
	}
	info := pass.ResultOf[e.flow].(*flow.Info)
	result := &Result{Settings: settings, Flow: info}
	if info == nil {
		failure, _ := e.flowPanics.Load(pass.Pkg.Path())
		result.Failure, _ = failure.(error)
		return result
	}
	files := checkedFiles(pass, settings)
	if len(files) == 0 && e.Module == nil {
		return result
	}
	unchecked := func(f rule.Finding) bool { return !files[pass.Fset.File(f.Pos)] }

	rulePass := &rule.Pass{Pass: visible(pass, settings), Settings: settings, Flow: info}
	result.Surveys = map[config.RuleName]rule.Survey{}
	var findings, fallbacks []rule.Finding
	var ran []config.RuleName
	for _, r := range e.Rules {
		// Without types, the findings that a fallback gives way to cannot be made.
		if !settings.Enabled(r.Name, r.Preset) || r.Fallback && len(pass.TypeErrors) > 0 {
			continue
		}
		found, err := runRule(r, rulePass, len(files) > 0)
		result.Surveys[r.Name], result.Failure = rulePass.Survey, errors.Join(result.Failure, err)
		if err == nil && len(pass.TypeErrors) == 0 {
			ran = append(ran, r.Name)
		}
		if found = slices.DeleteFunc(found, unchecked); r.Fallback {
			fallbacks = append(fallbacks, found...)
		} else {
			findings = append(findings, found...)
		}
	}
	if len(files) == 0 {
		return result
	}

	directives := directive.Read(pass.Fset, rulePass.Files)
	if findings = result.sift(findings, fallbacks, directives); e.Module == nil {
		findings = slices.DeleteFunc(findings, func(f rule.Finding) bool { return result.Surveys[f.Rule].Refutes(f) })
	}
	if settings.Enabled(directive.Rule.Name, directive.Rule.Preset) {
		findings = append(findings, slices.DeleteFunc(directives.Faults(Names(e.Rules), ran), unchecked)...)
	}
	result.Findings = sorted(pass, findings)
	if !settings.Test {
		result.markOffstage(pass)
	}
	result.setAside()
	for _, cut := range info.Cuts() {
		// What the package's variables start as has no position of its own.
		if cut.Pos = cmp.Or(cut.Pos, firstOf(pass, files)); files[pass.Fset.File(cut.Pos)] {
			result.Cuts = append(result.Cuts, cut)
		}
	}
	result.UsedNolints = directives.UsedNolints()
	return result
}

// runRule leaves the rule's survey in the pass. A package that can draw no finding is only surveyed.
func runRule(r rule.Rule, pass *rule.Pass, isChecked bool) (findings []rule.Finding, err error) {
	defer recoverAs(&err, "rule "+string(r.Name), pass.Pass)
	if pass.Survey = nil; r.Survey != nil {
		pass.Survey = r.Survey(pass)
	}
	if !isChecked {
		return nil, nil
	}
	findings = r.Run(pass)
	for i := range findings {
		findings[i].Rule = r.Name
	}
	return findings, nil
}

// recoverAs, when deferred, turns a panic into an error of one line.
func recoverAs(err *error, what string, pass *analysis.Pass) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error: %s failed on package %s: %v (at %s); this is a fault in nulljsonlint",
			what, pass.Pkg.Path(), cause, panicSite())
	}
}

func panicSite() string {
	const ownFrames = 3 // runtime.Callers, panicSite and recoverAs
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s/%s:%d", filepath.Base(filepath.Dir(frame.File)), filepath.Base(frame.File), frame.Line)
		}
	}
}

// sorted orders findings and drops repeats. It goes by file name, since the
// order of files in a FileSet is that in which they happened to be parsed.
func sorted(pass *analysis.Pass, findings []rule.Finding) []rule.Finding {
	compare := func(a, b rule.Finding) int {
		return cmp.Or(
			cmp.Compare(pass.Fset.File(a.Pos).Name(), pass.Fset.File(b.Pos).Name()),
			cmp.Compare(a.Pos, b.Pos),
			cmp.Compare(a.Rule, b.Rule),
			cmp.Compare(a.Message, b.Message),
			cmp.Compare(a.Unlikely, b.Unlikely),
		)
	}
	slices.SortStableFunc(findings, compare)
	return slices.CompactFunc(findings, func(a, b rule.Finding) bool { return compare(a, b) == 0 })
}
