package staletarget

import (
	"cmp"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/reuse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A fault is the proof that a part of a target goes stale.
type fault struct {
	part part
	// seen is a read of the stale part; nil if other functions read it.
	seen *reuse.Read
	// outlives says that the target is still read after the last decode has failed or found nothing.
	outlives bool
}

// findFault looks for one part of the target that reaches a decode with old data in it.
func (c checker) findFault(t *reuse.Target) (fault, bool) {
	lifetime, parts := c.lifetimeOf(t), c.partsOf(t)
	// Code that resets the members marked optional takes the others to be always there.
	selective := slices.ContainsFunc(parts, func(p part) bool {
		return p.member != nil && (p.member.Tag.OmitEmpty || p.member.Tag.OmitZero) && t.Assigns(p.path)
	})
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(unlikelyToLack(t, a), unlikelyToLack(t, b)) })
	for _, p := range parts {
		if selective && !p.optional() {
			continue
		}
		paths, ok := t.Part(p.path, p.leftover == oldElements)
		if !ok {
			continue
		}
		if loop, ok := paths.Loop(false); ok {
			if f, ok := inLoop(p, loop, c.readElsewhere(t)); ok {
				return f, true
			}
		}
		if read, ok := paths.RepeatedRead(); ok {
			return fault{part: p, seen: &read}, true
		}
		if f, ok := c.acrossCalls(t, p, paths, lifetime); ok {
			return f, true
		}
	}
	return fault{}, false
}

// unlikelyToLack says why the writer of a target's documents will hardly leave a part out, if it is one that the program knows.
// A server may well leave out a cursor, on the last page.
func unlikelyToLack(t *reuse.Target, p part) flow.Unlikely {
	switch writers := t.Site.Peer.Parties; {
	case p.member == nil || p.leftover != oldValue || p.optional() || writers == 0:
	case writers == known.Server && !p.mayBeCursor():
		return flow.OddReply
	case writers&^(known.Database|known.Program) == 0:
		return flow.SelfWritten
	}
	return ""
}

// inLoop finds a use to which a loop puts each record.
func inLoop(p part, loop reuse.Loop, readElsewhere bool) (fault, bool) {
	outlives := loop.Outlived || readElsewhere
	tested, searched := false, false
	for _, read := range loop.Each {
		tested, searched = tested || read.Exit != reuse.NoExit, searched || read.Exit == reuse.OnMatch
		switch {
		case !read.SeesPart:
		case read.Exit == reuse.OnZero && p.optional() && p.leftover == oldValue && !outlives,
			// A target that is read once the loop is over is a merge, unless each state is also kept.
			read.Exit == reuse.NoExit && (!outlives || read.Collects):
			return fault{part: p, seen: &read, outlives: outlives}, true
		}
	}
	// The record that ends a search, or a wait, has the members of those before it.
	if !outlives && (searched || tested && p.optional() && p.describesFailure()) {
		seesPart := func(read reuse.Read) bool { return read.SeesPart }
		if i := slices.IndexFunc(loop.Last, seesPart); i >= 0 && !slices.ContainsFunc(loop.Each, seesPart) {
			return fault{part: p, seen: &loop.Last[i]}, true
		}
	}
	return fault{}, false
}

// acrossCalls finds a part that one call of the function leaves for the next.
func (c checker) acrossCalls(t *reuse.Target, p part, paths *reuse.Part, lifetime lifetime) (fault, bool) {
	if lifetime == oneCall {
		return fault{}, false
	}
	switch inherited, readFirst := paths.Inherited(); {
	case !inherited:
	case lifetime == pooled:
		read, ok := paths.FirstRead()
		return fault{part: p, seen: &read}, ok && paths.IsPooledDirty()
	case lifetime == replaced:
		return fault{part: p}, !paths.IsReset() && !c.assignedElsewhere(t.Variable)
	case readFirst:
		// Reading what the last call left, as a cache does, is reuse on purpose.
	default:
		if loop, ok := paths.Loop(true); ok {
			return inLoop(p, loop, !handlesOneRecord(t.Func) && c.readElsewhere(t))
		}
	}
	return fault{}, false
}

// worst returns the fault to name in place of f: that of a cursor, if the loop
// has one, since its old value keeps the loop from ending.
func (c checker) worst(t *reuse.Target, f fault) fault {
	if f.seen == nil || f.outlives {
		return f
	}
	for _, p := range c.partsOf(t) {
		if !p.mayBeCursor() {
			continue
		}
		paths, ok := t.Part(p.path, false)
		if !ok {
			continue
		}
		loop, _ := paths.Loop(false)
		for _, read := range loop.Each {
			if read.OnlyPart && read.Exit == reuse.OnZero {
				return fault{part: p, seen: &read}
			}
		}
	}
	return f
}
