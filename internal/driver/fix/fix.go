// Package fix works out, in memory, what the findings' fixes make of the files.
//
// It goes in rounds. Each makes the fixes that go together and type-check, and
// then the rules look again, so that the fixes which had to wait get their turn
// on the new text. The last round changes nothing, and is just what a second
// run would begin with.
package fix

import (
	"context"
	"fmt"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Fixer fixes the findings of one run.
type Fixer struct {
	Loader   *load.Loader
	CodecsOf func(*load.Package) *known.Codecs
	// Check returns the findings to fix in a graph.
	Check func(context.Context, *load.Graph) (*check.Result, error)
	// Status is told what is being done.
	Status func(string)

	module   *module
	wrappers map[string]error
}

// An Outcome is the state after fixing.
type Outcome struct {
	// Graph has the fixed text as its overlay.
	Graph *load.Graph
	// Left has the findings that remain.
	Left  *check.Result
	Fixed int
	// Applied are the fixes made, each with the finding as it was then.
	Applied []check.Applied
	// Hint says what would let more be fixed; it may be empty.
	Hint string
}

// stallLimit is how many rounds may fix findings of one identity. A fix can
// uncover other findings, but not the same one for ever.
const stallLimit = 8

// Run fixes what it can of result, which is what Check says of graph.
func (f *Fixer) Run(ctx context.Context, graph *load.Graph, result *check.Result) (*Outcome, error) {
	outcome := &Outcome{Graph: graph, Left: result}
	rounds := map[check.Identity]int{}
	for {
		overlay, made, err := f.round(ctx, outcome)
		if err != nil || len(made) == 0 {
			return outcome, err
		}
		counted := map[check.Identity]bool{}
		for _, c := range made {
			id := c.finding.Identity
			if !counted[id] {
				counted[id] = true
				rounds[id]++
			}
			if rounds[id] > stallLimit {
				return nil, fmt.Errorf("internal error: the fix of %s for %s does not settle; nothing was written, and -disable=%[1]s avoids it",
					id.Rule, id.Subject)
			}
			outcome.Applied = append(outcome.Applied, check.Applied{Identity: id, Path: c.finding.At.Path, Fix: c.fixes[0]})
		}
		if outcome.Graph, err = outcome.Graph.With(ctx, overlay); err != nil {
			return nil, err
		}
		if outcome.Left, err = f.Check(ctx, outcome.Graph); err != nil {
			return nil, err
		}
		// One fix may settle several findings, or uncover another.
		outcome.Fixed = max(outcome.Fixed+len(made), len(result.Findings)-len(outcome.Left.Findings))
	}
}

// A candidate is a finding with the fixes that are yet to be tried.
type candidate struct {
	finding *check.Finding
	fixes   []check.Fix
}

func newCandidate(finding *check.Finding) *candidate {
	c := &candidate{finding, finding.Chosen}
	if len(c.fixes) == 0 {
		finding.NotFixed = finding.Withheld
	}
	if finding.UnsafeFixes {
		return c
	}
	if why := finding.NeedsReview(); why != nil {
		finding.NotFixed = &check.Note{At: why.At, Message: "the fix needs review, as " + why.Message}
	}
	c.fixes = slices.DeleteFunc(slices.Clone(c.fixes), func(fix check.Fix) bool { return fix.Review != nil })
	return c
}

// passOver gives up the candidate's first fix. The first reason given is the one to report.
func (c *candidate) passOver(why *check.Note) {
	c.fixes = c.fixes[1:]
	if c.finding.NotFixed == nil {
		c.finding.NotFixed = why
	}
}

// round makes one batch of fixes, and returns none if there is nothing left to try.
func (f *Fixer) round(ctx context.Context, state *Outcome) (source.Overlay, []*candidate, error) {
	var open []*candidate
	for i := range state.Left.Findings {
		open = append(open, newCandidate(&state.Left.Findings[i]))
	}
	for {
		open = slices.DeleteFunc(open, func(c *candidate) bool { return len(c.fixes) == 0 })
		if len(open) == 0 {
			return nil, nil, nil
		}
		f.Status("trying fixes")
		if err := f.loadModule(ctx, state.Graph); err != nil {
			return nil, nil, err
		}
		// Changes of type go first and alone: other edits are written for the old types.
		var draft drafter
		batch := retypeBatch(open)
		if len(batch) == 0 {
			batch, draft = editBatch(open), editDrafter(state.Graph.Files)
		} else if err := f.CheckWrappers(ctx, batch[0].fixes[0].Retypes[0].Import); err != nil {
			state.Hint = "some fixes need the wrapper types, but " + err.Error()
			for _, c := range batch {
				c.passOver(&check.Note{Message: "the module cannot import the wrapper types"})
			}
			continue
		} else if draft, err = f.module.retypeDrafter(ctx, f.CodecsOf); err != nil {
			return nil, nil, err
		}
		overlay, made, err := f.module.sift(ctx, batch, draft)
		if err != nil || len(made) > 0 {
			return overlay, made, err
		}
	}
}

// A drafter makes the first fixes of a batch. It says which of them it had to
// leave out and why, or fails if the rest cannot be made together.
type drafter func(batch []*candidate) (source.Overlay, map[*candidate]*check.Note, error)

// editBatch picks the candidates whose edits go together. The others wait for a later round.
func editBatch(open []*candidate) []*candidate {
	edits := editSet{}
	return slices.DeleteFunc(slices.Clone(open), func(c *candidate) bool { return !edits.add(c.fixes[0].Edits) })
}

func editDrafter(files source.View) drafter {
	return func(batch []*candidate) (source.Overlay, map[*candidate]*check.Note, error) {
		edits := editSet{}
		for _, c := range batch {
			edits.add(c.fixes[0].Edits)
		}
		overlay, err := edits.apply(files)
		return overlay, nil, err
	}
}
