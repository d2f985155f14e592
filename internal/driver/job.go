package driver

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/config/workspace"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/fix"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/review"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A job is the part of a run that lies in one module or workspace.
type job struct {
	*lint

	loader  *load.Loader
	modules workspace.Workspace
	// patterns and files are what is to be checked. The files are absolute paths.
	patterns, files []string
	// implied has the patterns that the user did not write, which need not match.
	implied map[string]bool
	// partial has the directories of which only the named files are wanted.
	partial map[string]bool
	// loose says that the patterns are files which are in no package.
	loose bool
	// acceptance is that of the last check.
	acceptance acceptance
}

func (l *lint) newJob(loader *load.Loader, modules workspace.Workspace) *job {
	return &job{lint: l, loader: loader, modules: modules, implied: map[string]bool{}}
}

// run adds what the job finds to the totals. A module that cannot be loaded
// does not stop the others.
func (j *job) run(ctx context.Context) error {
	j.progress.Set("loading packages and compiling their dependencies")
	graph, err := j.loadTargets(ctx)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil:
		if err := j.checkAndFix(ctx, graph); err != nil {
			return err
		}
	case len(j.patterns) > 0 && j.loader.Dir() != j.dir:
		j.unmatched = append(j.unmatched, fmt.Errorf("the module in %s was not checked: %w", j.asPattern(j.loader.Dir()), err))
		return nil
	case len(j.patterns) > 0:
		j.unmatched = append(j.unmatched, err)
		return nil
	}
	further, err := j.accountForFiles(graph)
	for _, loose := range further {
		if err == nil {
			err = loose.run(ctx)
		}
	}
	return err
}

func (j *job) checkAndFix(ctx context.Context, graph *load.Graph) error {
	if len(graph.Named) == 0 {
		return nil
	}
	settings, err := j.namedSettings(graph)
	if err != nil {
		return err
	}
	result, err := j.check(ctx, graph)
	if err != nil {
		return err
	}
	j.lookForFunctions(ctx, settings, result.ConfiguredSeen)
	outcome := &fix.Outcome{Graph: graph, Left: result}
	if j.command.Fix || j.command.Diff {
		if outcome, err = j.fix(ctx, settings, graph, result); err != nil {
			return err
		}
	}
	if j.loose {
		j.accountForLoose(graph, outcome.Left)
	}
	j.gaps = append(j.gaps, slices.DeleteFunc(outcome.Left.Gaps, func(gap check.Gap) bool { return !j.wants(gap.At.Path) })...)
	j.add(outcome, j.acceptance)
	return nil
}

// namedSettings returns the settings of the named packages. Bad settings for
// any of the user's packages that they import stop the run here.
func (l *lint) namedSettings(graph *load.Graph) ([]config.Settings, error) {
	var named []config.Settings
	for _, p := range load.Closure(graph.Named...) {
		if !p.Users {
			continue
		}
		settings, err := l.settingsOf(p)
		if err != nil {
			return nil, err
		}
		if p.Named {
			named = append(named, settings)
		}
	}
	return named, nil
}

func packageOf(p *load.Package) config.Package {
	return config.Package{Dir: p.Dir, ImportPath: strings.TrimSuffix(p.Path, "_test")}
}

func (l *lint) settingsOf(p *load.Package) (config.Settings, error) {
	return l.resolver.Package(packageOf(p))
}

// codecsOf falls back on the built-in table where a package that is not being checked has bad settings.
func (l *lint) codecsOf(p *load.Package) *known.Codecs {
	settings, _ := l.settingsOf(p)
	return settings.Codecs()
}

// check returns the findings that are not in the baseline.
func (j *job) check(ctx context.Context, graph *load.Graph) (*check.Result, error) {
	opts := check.Options{
		Resolver: j.resolver,
		Progress: func(done, total int) { j.progress.Set("checking packages: %d of %d", done, total) },
	}
	fixes := review.New(j.loader, graph, j.codecsOf)
	if j.showsFixes() {
		opts.Prepare = fixes.Prepare
	}
	j.progress.Set("checking packages")
	result, err := check.Run(ctx, graph, opts)
	if err != nil {
		return nil, err
	}
	scope := j.scope(graph, result.Failures)
	match := j.baseline.Match(result.Findings, scope)
	wanted := func(findings []check.Finding) []check.Finding {
		return slices.DeleteFunc(findings, func(f check.Finding) bool {
			// A baseline has the echo, wherever that is shown.
			isRecorded := j.command.WriteBaseline != "" && j.covers(&f)
			return f.Hidden || !j.covers(f.Shown()) && !isRecorded
		})
	}
	all, fresh := wanted(result.Findings), wanted(match.Fresh)
	j.acceptance = acceptance{scope: scope, accepted: len(all) - len(fresh), unlisted: len(wanted(match.Unlisted)), left: match.Left}
	if result.Findings = fresh; j.command.WriteBaseline == "" {
		result.Findings = check.Join(fresh)
	}
	j.progress.Set("telling which fixes are safe")
	return result, fixes.Judge(ctx, result.Findings)
}

func (j *job) covers(f *check.Finding) bool { return f.Named && j.wants(f.At.Path) }

func (j *job) fix(ctx context.Context, named []config.Settings, graph *load.Graph, result *check.Result) (*fix.Outcome, error) {
	fixer := &fix.Fixer{Loader: j.loader, CodecsOf: j.codecsOf, Check: j.check, Status: func(status string) { j.progress.Set("%s", status) }}
	for _, settings := range named {
		if settings.NeedsWrappers() {
			if err := fixer.CheckWrappers(ctx, settings.WrappersPath()); err != nil {
				return nil, fmt.Errorf("nothing was changed, as %w", err)
			}
		}
	}
	return fixer.Run(ctx, graph, result)
}
