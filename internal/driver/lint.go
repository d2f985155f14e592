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
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/report"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

// A lint is one run of the rules over some packages.
type lint struct {
	totals

	stdout, stderr io.Writer
	dir            string
	resolver       *config.Resolver
	command        config.Command
	// baseline has the entries that no finding has used yet.
	baseline baseline.Baseline
	// loader is that of the working directory.
	loader   *load.Loader
	progress *report.Progress
}

func newLint(ctx context.Context, given *config.Values, settingsFile string, stdout, stderr io.Writer) (*lint, error) {
	l := &lint{stdout: stdout, stderr: stderr, resolver: suite.NewResolver(given)}
	l.text, l.functionsFound = source.View{Disk: new(source.Set), Overlay: source.Overlay{}}, map[configured]bool{}
	var err error
	if l.dir, err = os.Getwd(); err != nil {
		return nil, err
	}
	if settingsFile != "" {
		if err := l.resolver.Use(settingsFile, l.dir); err != nil {
			return nil, err
		}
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
	if l.loader = load.New(ctx, l.dir, l.command.Tags); l.loader.UsesDriver() && (l.command.Fix || l.command.Diff) {
		return nil, errors.New("-fix and -diff need the go command to check the whole module; run them with GOPACKAGESDRIVER=off")
	}
	return l, nil
}

func (l *lint) run(ctx context.Context, args []string) (int, error) {
	l.progress = report.StartProgress(l.stderr, report.StyleOf(l.stderr))
	defer l.progress.Stop()
	jobs := l.plan(ctx, args)
	namesFiles := slices.ContainsFunc(jobs, func(j *job) bool { return len(j.files) > 0 })
	for _, j := range jobs {
		if err := j.run(ctx); err != nil {
			return exitFailure, err
		}
		j.loader.Release()
	}
	l.progress.Stop()
	for _, warning := range l.unmatchedFunctions() {
		report.Say(l.stderr, "warning: %s", warning)
	}
	l.gaps = check.ArrangeGaps(l.gaps)
	(&report.Report{Gaps: l.gaps, Dir: l.dir}).WriteGaps(l.stderr)
	if l.packages == 0 && (len(l.unmatched) > 0 || !namesFiles) {
		for _, err := range l.unmatched[min(1, len(l.unmatched)):] {
			report.Say(l.stderr, "%v", err)
		}
		return exitFailure, noMatch(args, l.unmatched)
	}
	return l.finish(ctx)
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

// finish writes what the run was asked for, and returns the exit code.
func (l *lint) finish(ctx context.Context) (int, error) {
	r := &report.Report{
		Findings: l.findings, Failures: l.failures, Unmatched: l.unmatched, Gaps: l.gaps,
		Applied: l.applied, Packages: l.packages,
		Rules: suite.Documented(), Version: version(),
		Files: l.text, Dir: l.dir, Root: repositoryRoot(l.dir),
	}
	for _, a := range l.acceptances {
		r.Accepted += a.accepted
	}
	changes, err := l.text.Changes()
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
		err = l.showDiff(r, changes)
	default:
		err = l.applyAndReport(ctx, r, changes)
	}
	if err == nil && !l.command.Diff {
		err = l.tendBaseline(ctx)
	}
	r.WriteFailures(l.stderr)
	if l.versionGap != "" {
		report.Say(l.stderr, "%s", l.versionGap)
	}
	if incomplete {
		code = exitFailure
	}
	return code, err
}

func (l *lint) showDiff(r *report.Report, changes []source.Change) error {
	if err := report.WriteDiff(l.stdout, report.StyleOf(l.stdout), l.dir, changes); err != nil {
		return err
	}
	r.MoveToDisk()
	r.WriteNotFixed(l.stderr)
	if l.hint != "" {
		report.Say(l.stderr, "%s", l.hint)
	}
	if len(changes)+len(r.Findings) > 0 {
		report.Say(l.stderr, "-fix would repair %s in %s and leave %d",
			report.Count(l.fixed, "finding"), report.Count(len(changes), "file"), len(r.Findings))
	}
	r.WriteAwaitingReview(l.stderr)
	return nil
}

func (l *lint) applyAndReport(ctx context.Context, r *report.Report, changes []source.Change) error {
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
	if l.hint != "" {
		report.Say(l.stderr, "%s", l.hint)
	}
	if len(changes) > 0 {
		report.Say(l.stderr, "fixed %s in %s", report.Count(l.fixed, "finding"), report.Count(len(changes), "file"))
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
