package reuse

import (
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/effects"
)

// A Part is a piece of a target. Questions about it follow only the paths on which it is not reset.
type Part struct {
	target *Target
	place  access.Place
	// elements says that the part is the elements of a list, which outlast s = s[:0].
	elements bool
	graph    *graph
}

// Part returns the value at path, or the elements of the list there. It fails if
// the function resets that key by key or element by element, or if the
// package's budget is spent.
func (t *Target) Part(path access.Path, elements bool) (*Part, bool) {
	p := &Part{target: t, place: t.placeAt(path), elements: elements}
	if t.finder.budget <= 0 || slices.ContainsFunc(t.events, func(e *effects.Event) bool { return e.Sweeping && p.resetBy(e) }) {
		return nil, false
	}
	p.graph = newGraph(t, p.resetBy)
	return p, true
}

func (p *Part) resetBy(e *effects.Event) bool {
	return e.Place.Overlaps(p.place) && (e.Kind == effects.Written || e.Kind == effects.Truncated && !p.elements)
}

// readBy reports whether the event could see the part's old data.
func (p *Part) readBy(e *effects.Event) bool {
	if e.Kind != effects.Read || !e.Place.Overlaps(p.place) {
		return false
	}
	return !p.elements || builtinOf(e.User) != "len" && !isTruncation(e.User)
}

// readsIn lists the reads of the target that lie in all the regions.
func (p *Part) readsIn(regions ...region) []*effects.Event {
	return filter(p.target.events, func(e *effects.Event) bool {
		return e.Kind == effects.Read && !slices.ContainsFunc(regions, func(r region) bool { return !r.events[e] })
	})
}

// IsReset reports whether the function resets the part anywhere.
func (p *Part) IsReset() bool { return slices.ContainsFunc(p.target.events, p.resetBy) }

// A Loop is what reads a target whose decode can come round again.
type Loop struct {
	// Each are the reads between one decode and the next, and Last those after the last.
	Each, Last []Read
	// Outlived says that the target is still read after the last decode has failed
	// or found nothing, by the function or by the one that it is captured from.
	Outlived bool
}

// Loop reports whether a path leads from the decode back to itself. If
// acrossCalls is set, it may lead through a return and the function's next call.
func (p *Part) Loop(acrossCalls bool) (Loop, bool) {
	t, g := p.target, *p.graph
	g.again = acrossCalls
	after := g.walk(t.decode, forward, nil)
	if !after.events[t.decode] {
		return Loop{}, false
	}
	// One round without a reset is enough, and the read may lie on another.
	g.resets = nil
	before := g.walk(t.decode, backward, nil)
	before.blocks[t.decode.At.Block()] = true

	loop := Loop{Outlived: t.Storage == Captured && t.readByEnclosing(acrossCalls)}
	each := p.readsIn(after, before)
	for _, e := range p.readsIn(after) {
		read := p.describe(e)
		if before.events[e] {
			read.Exit = exitTestOf(e, before.blocks)
			loop.Each = append(loop.Each, read)
			continue
		}
		loop.Last = append(loop.Last, read)
		loop.Outlived = loop.Outlived || !slices.ContainsFunc(each, func(in *effects.Event) bool { return in.At.Block().Dominates(e.At.Block()) })
	}
	return loop, true
}

// RepeatedRead finds an earlier decode whose result is used as this one's is:
// two records, then, and not two layers of one. It returns the later use.
func (p *Part) RepeatedRead() (Read, bool) {
	t, isDecode := p.target, (*effects.Event).IsDecode
	before := p.graph.walk(t.decode, backward, isDecode)
	earlier := filter(t.events, func(e *effects.Event) bool { return e.IsDecode() && e != t.decode && before.events[e] })
	if len(earlier) == 0 || earlier[0].Place != t.place {
		return Read{}, false
	}
	between := p.graph.walk(earlier[0], forward, isDecode)
	if !between.events[t.decode] {
		return Read{}, false
	}
	first := p.readsIn(between, before)
	var seen *effects.Event
	for _, e := range filter(p.readsIn(p.graph.walk(t.decode, forward, isDecode)), p.readBy) {
		use := t.finder.purposeOf(e)
		alike := func(f *effects.Event) bool { return f.Place == e.Place && t.finder.purposeOf(f) == use }
		switch {
		case use == purpose{}:
		case slices.ContainsFunc(first, alike):
			seen = e
		case e.Place.Contains(t.place):
			return Read{}, false // the merged whole is what the function is after
		}
	}
	if seen == nil || t.IsShared() && t.place.Path == "" {
		return Read{}, false
	}
	return p.describe(seen), true
}

// Inherited reports whether the part can reach the decode as the function found
// it, and whether the function reads the target before that.
func (p *Part) Inherited() (inherited, readFirst bool) {
	before := p.graph.walk(p.target.decode, backward, (*effects.Event).IsDecode)
	return before.entry, len(p.readsIn(before)) > 0
}

// FirstRead returns a read of the part after the decode.
func (p *Part) FirstRead() (Read, bool) {
	reads := filter(p.readsIn(p.graph.walk(p.target.decode, forward, nil)), p.readBy)
	if len(reads) == 0 {
		return Read{}, false
	}
	return p.describe(reads[0]), true
}
