package driver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/baseline"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/fix"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/report"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/review"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

// A lint is one run of the rules over some packages.
type lint struct {
	stdout, stderr io.Writer
	dir            string
	resolver       *config.Resolver
	command        config.Command
	baseline       baseline.Baseline
	loader         *load.Loader
	progress       *report.Progress

	// onlyFiles, unless nil, has the files whose findings are wanted.
	onlyFiles map[string]bool
	// acceptance is that of the last check.
	acceptance acceptance
}

func newLint(ctx context.Context, given *config.Values, stdout, stderr io.Writer) (*lint, error) {
	l := &lint{stdout: stdout, stderr: stderr, resolver: suite.NewResolver(given)}
	var err error
	if l.dir, err = os.Getwd(); err != nil {
		return nil, err
	}
	if l.command, err = l.resolver.Command(l.dir); err != nil {
		return nil, err
	}
	switch c := l.command; {
	case c.WriteBaseline != "" && (c.Fix || c.Diff):
		return nil, errors.New("-write-baseline does not go with -fix or -diff; fix first, then record what is left")
	case c.WriteBaseline != "" && c.Baseline != "":
		return nil, errors.New("-write-baseline does not go with -baseline; it records every finding")
	case strings.HasSuffix(c.WriteBaseline, "..."):
		return nil, fmt.Errorf("-write-baseline needs the name of a file, and %s looks like a package pattern", c.WriteBaseline)
	case c.Diff && given.Format != "" && given.Format != config.FormatText:
		return nil, fmt.Errorf("-diff does not go with -format=%s; both print to standard output", given.Format)
	case c.PruneBaseline && (c.Fix || c.Diff || c.WriteBaseline != ""):
		return nil, errors.New("-prune-baseline does not go with -fix, -diff or -write-baseline")
	case c.PruneBaseline && c.Baseline == "":
		return nil, errors.New("-prune-baseline needs a baseline; name one with -baseline")
	case c.Baseline != "":
		if l.baseline, err = baseline.Read(c.Baseline); err != nil {
			return nil, err
		}
	}
	l.loader = load.New(ctx, l.dir, l.command.Tags)
	return l, nil
}

func (l *lint) run(ctx context.Context, patterns []string) (int, error) {
	l.progress = report.StartProgress(l.stderr, report.StyleOf(l.stderr))
	defer l.progress.Stop()

	graph, settings, err := l.load(ctx, patterns)
	if err != nil {
		return exitFailure, err
	}
	result, err := l.check(ctx, graph)
	if err != nil {
		return exitFailure, err
	}
	warnings := l.unmatchedFunctions(ctx, settings, result.ConfiguredSeen)
	outcome := &fix.Outcome{Graph: graph, Left: result}
	if l.command.Fix || l.command.Diff {
		if outcome, err = l.fix(ctx, settings, graph, result); err != nil {
			return exitFailure, err
		}
	}
	l.progress.Stop()
	for _, warning := range warnings {
		report.Say(l.stderr, "warning: %s", warning)
	}
	return l.finish(ctx, outcome)
}

// load returns the packages and the settings of the named ones. Bad settings
// for any of the user's packages stop the run here.
func (l *lint) load(ctx context.Context, patterns []string) (*load.Graph, []config.Settings, error) {
	l.progress.Set("loading packages and compiling their dependencies")
	graph, err := l.loadTargets(ctx, patterns)
	if err != nil {
		return nil, nil, err
	}
	if len(graph.Named) == 0 {
		return nil, nil, noMatch(patterns, graph.Unmatched)
	}
	var named []config.Settings
	for _, p := range graph.Packages {
		if !p.Users {
			continue
		}
		settings, err := l.settingsOf(p)
		if err != nil {
			return nil, nil, err
		}
		if p.Named {
			named = append(named, settings)
		}
	}
	return graph, named, nil
}

func (l *lint) settingsOf(p *load.Package) (config.Settings, error) {
	return l.resolver.Package(config.Package{Dir: p.Dir, ImportPath: strings.TrimSuffix(p.Path, "_test")})
}

// codecsOf falls back on the built-in table where a package that is not being checked has bad settings.
func (l *lint) codecsOf(p *load.Package) *known.Codecs {
	settings, _ := l.settingsOf(p)
	return settings.Codecs()
}

// showsFixes reports whether the run makes fixes or says anything of them.
// Telling which are safe takes time, which plain lines of text can do without.
func (l *lint) showsFixes() bool {
	switch c := l.command; {
	case c.Fix || c.Diff:
		return true
	case c.WriteBaseline != "" || c.Format == config.FormatGitHub:
		return false
	}
	return l.command.Format != config.FormatText || report.StyleOf(l.stdout).Terminal
}

// check returns the findings that are not in the baseline.
func (l *lint) check(ctx context.Context, graph *load.Graph) (*check.Result, error) {
	opts := check.Options{
		Analyzer: suite.New(suite.Options{Resolver: l.resolver, Driver: suite.Standalone}),
		Progress: func(done, total int) { l.progress.Set("checking packages: %d of %d", done, total) },
	}
	fixes := review.New(l.loader, graph, l.codecsOf)
	if l.showsFixes() {
		opts.Prepare = fixes.Prepare
	}
	l.progress.Set("checking packages")
	result, err := check.Run(ctx, graph, opts)
	if err != nil {
		return nil, err
	}
	scope := l.scope(graph, result.Failures)
	match := l.baseline.Match(result.Findings, scope)
	wanted := func(findings []check.Finding) []check.Finding {
		return slices.DeleteFunc(findings, func(f check.Finding) bool { return !l.wants(f.At.Path) })
	}
	all, fresh := wanted(result.Findings), wanted(match.Fresh)
	l.acceptance = acceptance{scope: scope, accepted: len(all) - len(fresh), unlisted: len(wanted(match.Unlisted)), spare: match.Spare}
	if result.Findings = fresh; l.command.WriteBaseline == "" {
		result.Findings = check.Join(fresh)
	}
	l.progress.Set("telling which fixes are safe")
	return result, fixes.Judge(ctx, result.Findings)
}

func (l *lint) fix(ctx context.Context, named []config.Settings, graph *load.Graph, result *check.Result) (*fix.Outcome, error) {
	fixer := &fix.Fixer{Loader: l.loader, CodecsOf: l.codecsOf, Check: l.check, Status: func(status string) { l.progress.Set("%s", status) }}
	for _, settings := range named {
		if settings.NeedsWrappers() {
			if err := fixer.CheckWrappers(ctx, settings.WrappersPath()); err != nil {
				return nil, fmt.Errorf("nothing was changed, as %w", err)
			}
		}
	}
	return fixer.Run(ctx, graph, result)
}

// finish writes what the run was asked for, and returns the exit code.
func (l *lint) finish(ctx context.Context, outcome *fix.Outcome) (int, error) {
	graph := outcome.Graph
	r := &report.Report{
		Findings: outcome.Left.Findings, Failures: outcome.Left.Failures, Unmatched: graph.Unmatched,
		Applied: outcome.Applied, Packages: len(graph.Named), Accepted: l.acceptance.accepted,
		Rules: suite.Documented(), Version: version(),
		Files: graph.Files, Dir: l.dir, Root: repositoryRoot(l.dir),
	}
	changes, err := graph.Files.Changes()
	if err != nil {
		return exitFailure, fmt.Errorf("%w; nothing was written", err)
	}
	incomplete := len(r.Failures)+len(r.Unmatched) > 0
	code := exitClean
	if len(r.Findings) > 0 && l.command.WriteBaseline == "" || len(changes) > 0 && l.command.Diff {
		code = exitFindings
	}

	switch {
	case l.command.WriteBaseline != "" && incomplete:
		err = errors.New("the baseline was not written, as it would miss what could not be checked")
	case l.command.WriteBaseline != "":
		err = l.writeBaseline(ctx, r.Findings)
	case l.command.Diff:
		err = l.showDiff(r, outcome, changes)
	default:
		err = l.applyAndReport(ctx, r, outcome, changes)
	}
	if err == nil && !l.command.Diff {
		err = l.tendBaseline(ctx)
	}
	r.WriteFailures(l.stderr)
	if gap := graph.VersionGap(); gap != "" && slices.ContainsFunc(r.Failures, func(f check.Failure) bool { return f.Broken }) {
		report.Say(l.stderr, "%s", gap)
	}
	if incomplete {
		code = exitFailure
	}
	return code, err
}

func (l *lint) showDiff(r *report.Report, outcome *fix.Outcome, changes []source.Change) error {
	if err := report.WriteDiff(l.stdout, report.StyleOf(l.stdout), l.dir, changes); err != nil {
		return err
	}
	r.MoveToDisk()
	r.WriteNotFixed(l.stderr)
	if outcome.Hint != "" {
		report.Say(l.stderr, "%s", outcome.Hint)
	}
	if len(changes)+len(r.Findings) > 0 {
		report.Say(l.stderr, "-fix would repair %s in %s and leave %d",
			report.Count(outcome.Fixed, "finding"), report.Count(len(changes), "file"), len(r.Findings))
	}
	r.WriteAwaitingReview(l.stderr)
	return nil
}

func (l *lint) applyAndReport(ctx context.Context, r *report.Report, outcome *fix.Outcome, changes []source.Change) error {
	if err := source.Write(ctx, changes); err != nil {
		return err
	}
	style := report.StyleOf(l.stdout)
	if err := r.Write(l.stdout, l.command.Format, style); err != nil {
		return err
	}
	if !style.Terminal || l.command.Format != config.FormatText { // or they stand under their findings
		r.WriteNotFixed(l.stderr)
	}
	if outcome.Hint != "" {
		report.Say(l.stderr, "%s", outcome.Hint)
	}
	if len(changes) > 0 {
		report.Say(l.stderr, "fixed %s in %s", report.Count(outcome.Fixed, "finding"), report.Count(len(changes), "file"))
		r.WriteApplied(l.stderr, changes)
	}
	if l.command.Fix && (!style.Terminal || l.command.Format != config.FormatText) { // or the summary says so
		r.WriteAwaitingReview(l.stderr)
	}
	return nil
}

// repositoryRoot returns the directory that code hosts take paths from: the
// top of the Git checkout, or else dir itself.
func repositoryRoot(dir string) string {
	for at := dir; ; at = filepath.Dir(at) {
		if _, err := os.Lstat(filepath.Join(at, ".git")); err == nil {
			return at
		}
		if at == filepath.Dir(at) {
			return dir
		}
	}
}
