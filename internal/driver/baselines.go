package driver

import (
	"context"
	"maps"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/baseline"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/report"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// An acceptance is what the baseline made of one check.
type acceptance struct {
	scope baseline.Scope
	// accepted is how many findings it hid, and unlisted how many of those have no entry of their own.
	accepted, unlisted int
	left               baseline.Baseline
}

// speaksFor is the scope of all the jobs together.
func (l *lint) speaksFor(id check.Identity) bool {
	return slices.ContainsFunc(l.acceptances, func(a acceptance) bool { return a.scope(id) })
}

// writeBaseline replaces the entries that the run speaks for, and keeps the others.
func (l *lint) writeBaseline(ctx context.Context, findings []check.Finding) error {
	path := l.command.WriteBaseline
	file, err := baseline.Open(path)
	if err != nil {
		return err
	}
	entries := file.Entries.Outside(l.speaksFor)
	kept := len(entries)
	maps.Copy(entries, baseline.Of(findings))
	if err := source.Write(ctx, []source.Change{file.Replace(entries)}); err != nil {
		return err
	}
	report.Say(l.stderr, "recorded %s in %s", report.Count(len(findings), "finding"), path)
	if kept > 0 {
		report.Say(l.stderr, "kept %s for files or rules that were not checked", report.Count(kept, "entry"))
	}
	dropped := file.Entries.Outside(func(id check.Identity) bool { return entries[id].Count > 0 })
	if len(dropped) > 0 {
		report.Say(l.stderr, "removed %s that no longer matched", report.Count(len(dropped), "entry"))
	}
	if file.Damaged > 0 {
		report.Say(l.stderr, "removed %s that could not be read", report.Count(file.Damaged, "line"))
	}
	return nil
}

// tendBaseline says where the baseline accepts more than it should, and prunes it if asked to.
func (l *lint) tendBaseline(ctx context.Context) error {
	unlisted, spare := 0, l.baseline.Spare(l.speaksFor)
	for _, a := range l.acceptances {
		unlisted += a.unlisted
	}
	if unlisted > 0 {
		report.Say(l.stderr, "the baseline accepts %s that it does not list, and would accept new ones like it; -write-baseline records each place",
			report.Count(unlisted, "place"))
	}
	if len(spare) == 0 {
		return nil
	}
	entries := report.Count(len(spare), "entry")
	if !l.command.PruneBaseline {
		report.Say(l.stderr, "the baseline has %s that no longer matched; -prune-baseline removes what is out of date", entries)
		return nil
	}
	file, err := baseline.Open(l.command.Baseline)
	if err != nil {
		return err
	}
	if err := source.Write(ctx, []source.Change{file.Replace(file.Entries.Without(spare))}); err != nil {
		return err
	}
	report.Say(l.stderr, "pruned %s in %s", entries, l.command.Baseline)
	return nil
}
