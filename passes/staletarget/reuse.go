package staletarget

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A target is a place that one function decodes into.
type target struct {
	fn     *ssa.Function
	place  place
	decode *event
	typ    types.Type
	// events are the function's events on the place and its parts.
	events []*event
}

// A reuse is the proof that a part of a target goes stale.
type reuse struct {
	part part
	// seen is a read of the stale part; nil if other functions read it.
	seen *event
	// outlives says that the target is still read after the last decode has failed or found nothing.
	outlives bool
}

// findReuse looks for one way in which a part of the target reaches a decode with old data in it.
func (c *checker) findReuse(t *target) (reuse, bool) {
	lifetime := c.lifetimeOf(t)
	if instr, ok := t.place.root.(ssa.Instruction); ok && lifetime != pooled &&
		instr.Block() == t.decode.at.Block() && len(t.filter(isDecode)) == 1 {
		return reuse{}, false
	}
	parts := partsOf(t.place, t.typ, t.decode.site.Codec)
	// Code that resets the members marked optional takes the others to be always there.
	selective := slices.ContainsFunc(parts, func(p part) bool {
		return p.member != nil && (p.member.Tag.OmitEmpty || p.member.Tag.OmitZero) &&
			slices.ContainsFunc(t.events, func(e *event) bool { return e.action == write && e.place.equal(p.place) })
	})
	for _, p := range parts {
		if c.budget <= 0 {
			break
		}
		if selective && !p.optional() || t.sweeps(p) {
			continue
		}
		g := c.newGraph(t, p)
		r, ok := c.inLoop(g, t, p)
		if !ok {
			r, ok = inSequence(g, t, p)
		}
		if !ok && lifetime != oneCall {
			r, ok = c.acrossCalls(g, t, p, lifetime)
		}
		if ok {
			return r, true
		}
	}
	return reuse{}, false
}

func (t *target) filter(keep func(*event) bool) []*event {
	var events []*event
	for _, e := range t.events {
		if keep(e) {
			events = append(events, e)
		}
	}
	return events
}

func isDecode(e *event) bool { return e.action == decode }

// inLoop finds a path from the decode back to itself on which each record is put to use.
func (c *checker) inLoop(g *graph, t *target, p part) (reuse, bool) {
	after := g.walk(t.decode, forward, nil)
	if !after.events[t.decode] {
		return reuse{}, false
	}
	before := g.leadingTo(t.decode)
	each := t.filter(func(e *event) bool { return e.action == read && after.events[e] && before.events[e] })
	last := t.filter(func(e *event) bool { return e.action == read && after.events[e] && !before.events[e] })

	outlives := c.readElsewhere(t, g.again) || slices.ContainsFunc(last, func(e *event) bool {
		return !slices.ContainsFunc(each, func(in *event) bool { return in.at.Block().Dominates(e.at.Block()) })
	})
	tested, searched := false, false
	for _, e := range each {
		test, isExit := exitTestOf(e, before.blocks)
		tested, searched = tested || isExit, searched || isExit && test.search
		switch {
		case !p.readBy(e):
		case isExit && test.onZero && p.optional() && p.leftover == oldValue && !outlives,
			// A target that is read once the loop is over is a merge, unless each state is also kept.
			!isExit && (!outlives || collects(e)):
			return reuse{part: p, seen: e, outlives: outlives}, true
		}
	}
	// The record that ends a search, or a wait, has the members of those before it.
	if !outlives && (searched || tested && p.optional() && p.describesFailure()) {
		if i := slices.IndexFunc(last, p.readBy); i >= 0 && !slices.ContainsFunc(each, p.readBy) {
			return reuse{part: p, seen: last[i]}, true
		}
	}
	return reuse{}, false
}

// leadingTo walks back from a decode, past resets: one way round without a
// reset is enough, and the read may lie on another.
func (g *graph) leadingTo(decode *event) region {
	unreset := *g
	unreset.resets = nil
	before := unreset.walk(decode, backward, nil)
	before.blocks[decode.at.Block()] = true
	return before
}

// worst returns the reuse to name in place of r: that of a cursor, if the loop
// has one, since its old value keeps the loop from ending.
func (c *checker) worst(t *target, r reuse) reuse {
	if r.seen == nil || r.outlives {
		return r
	}
	for _, p := range partsOf(t.place, t.typ, t.decode.site.Codec) {
		if !p.mayBeCursor() || t.sweeps(p) || c.budget <= 0 {
			continue
		}
		g := c.newGraph(t, p)
		after := g.walk(t.decode, forward, nil)
		if !after.events[t.decode] {
			continue
		}
		before := g.leadingTo(t.decode)
		for _, e := range t.filter(func(e *event) bool { return p.readBy(e) && after.events[e] && before.events[e] }) {
			if test, isExit := exitTestOf(e, before.blocks); isExit && test.onZero && e.place.equal(p.place) {
				return reuse{part: p, seen: e}
			}
		}
	}
	return r
}

// mayBeCursor reports whether the part could lead to the next page, and be null or absent on the last.
// A plain flag or count is sent on every page, and a list holds the page itself.
func (p part) mayBeCursor() bool {
	if p.member == nil || p.leftover != oldValue {
		return false
	}
	kind := jsonmodel.KindOf(p.member.Var.Type())
	return kind == jsonmodel.String || p.optional() && kind != jsonmodel.Slice && kind != jsonmodel.Map
}

// sweeps reports whether a sweeping event resets the part.
func (t *target) sweeps(p part) bool {
	return slices.ContainsFunc(t.events, func(e *event) bool { return e.sweeping && p.resetBy(e) })
}

// describesFailure reports whether the part is one that a failed attempt has and a later one lacks.
func (p part) describesFailure() bool {
	return p.member != nil && fielduse.HasWord(p.member.Var.Name(), "err", "error", "errors", "failure", "warning", "warnings")
}

// inSequence finds an earlier decode whose result is used as this one's is:
// two records, then, and not two layers of one.
func inSequence(g *graph, t *target, p part) (reuse, bool) {
	before := g.walk(t.decode, backward, isDecode)
	earlier := t.filter(func(e *event) bool { return isDecode(e) && e != t.decode && before.events[e] })
	if len(earlier) == 0 || !earlier[0].place.equal(t.place) {
		return reuse{}, false
	}
	between := g.walk(earlier[0], forward, isDecode)
	if !between.events[t.decode] {
		return reuse{}, false
	}
	first := t.filter(func(e *event) bool { return e.action == read && between.events[e] && before.events[e] })
	after := g.walk(t.decode, forward, isDecode)
	var seen *event
	for _, e := range t.filter(func(e *event) bool { return p.readBy(e) && after.events[e] && purpose(e) != "" }) {
		alike := slices.ContainsFunc(first, func(f *event) bool { return f.place.equal(e.place) && purpose(f) == purpose(e) })
		switch {
		case alike:
			seen = e
		case e.place.contains(t.place):
			return reuse{}, false // the merged whole is what the function is after
		}
	}
	return reuse{part: p, seen: seen}, seen != nil && (t.place.local() || len(t.place.path) > 0)
}

// acrossCalls finds a part that one call of the function leaves for the next.
func (c *checker) acrossCalls(g *graph, t *target, p part, lifetime lifetime) (reuse, bool) {
	before := g.walk(t.decode, backward, isDecode)
	if !before.entry {
		return reuse{}, false
	}
	switch lifetime {
	case pooled:
		after := g.walk(t.decode, forward, nil)
		seen := t.filter(func(e *event) bool { return after.events[e] && p.readBy(e) })
		if len(seen) == 0 || !c.returnedDirty(t, p) {
			return reuse{}, false
		}
		return reuse{part: p, seen: seen[0]}, true
	case replaced:
		return reuse{part: p}, !slices.ContainsFunc(t.events, p.resetBy) && !c.assignedElsewhere(t)
	default:
		// Reading what the last call left, as a cache does, is reuse on purpose.
		if slices.ContainsFunc(t.events, func(e *event) bool { return before.events[e] && e.action == read }) {
			return reuse{}, false
		}
		g.again = true
		return c.inLoop(g, t, p)
	}
}
