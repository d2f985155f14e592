package load

import (
	"context"
	"go/types"
	"runtime"
	"sync"
)

// An outcome is what importers need of a package, once done is closed.
type outcome struct {
	bases []int // where its files start
	done  chan struct{}
	types *types.Package
	// brokenBy is the path of the package, this or one below it, that has errors.
	brokenBy string
}

// Walk type-checks the targets and all that they import from source, and calls
// visit for each of the user's packages among them. Calls are concurrent, but
// those for a package's imports have returned before its own starts. Syntax
// that visit does not keep is freed, so memory follows the largest packages
// and not their sum.
//
// If ctx ends, Walk returns without waiting for the calls under way.
func (g *Graph) Walk(ctx context.Context, targets []*Package, visit func(*Unit)) error {
	_, err := g.StartWalk(ctx, targets, visit)
	return err
}

// A Walk has the types of the packages that it has visited.
type Walk struct {
	graph    *Graph
	outcomes map[*Package]*outcome
}

// StartWalk is Walk for a caller that may want some packages again.
func (g *Graph) StartWalk(ctx context.Context, targets []*Package, visit func(*Unit)) (*Walk, error) {
	outcomes := map[*Package]*outcome{}
	for p, bases := range g.reserve(Closure(targets...)) {
		outcomes[p] = &outcome{bases: bases, done: make(chan struct{})}
	}
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var all sync.WaitGroup
	for p, result := range outcomes {
		all.Go(func() {
			defer close(result.done)
			for _, dep := range p.Imports {
				<-outcomes[dep].done
			}
			slots <- struct{}{}
			defer func() { <-slots }()
			if ctx.Err() != nil {
				return
			}
			unit := g.typeCheck(p, outcomes)
			result.types, result.brokenBy = unit.Types, unit.brokenBy
			if p.Users {
				visit(unit)
			}
		})
	}
	return &Walk{g, outcomes}, wait(ctx, &all)
}

// Again visits packages once more, concurrently. Their positions are as they
// were, and their imports are the types of the first time.
func (w *Walk) Again(ctx context.Context, packages []*Package, visit func(*Unit)) error {
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var all sync.WaitGroup
	for _, p := range packages {
		all.Go(func() {
			slots <- struct{}{}
			defer func() { <-slots }()
			if ctx.Err() == nil {
				visit(w.graph.typeCheck(p, w.outcomes))
			}
		})
	}
	return wait(ctx, &all)
}

func wait(ctx context.Context, all *sync.WaitGroup) error {
	finished := make(chan struct{})
	go func() {
		all.Wait()
		close(finished)
	}()
	select {
	case <-finished:
	case <-ctx.Done():
	}
	return ctx.Err()
}
