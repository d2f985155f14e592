package trace

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
)

// A scratch is the memory that a walk needs until it finishes. The next walk reuses it.
type scratch struct {
	pending []item
	visits  visits
	// current is the path being followed, and crossing its copy on the way into a predecessor.
	current, crossing cursor
	// lists is where the paths' lists of conditions are cut from.
	lists []*condition
}

// extended returns a copy of a list with one more condition. It is valid until the walk is released.
func (s *scratch) extended(list []*condition, c *condition) []*condition {
	if len(s.lists)+len(list) >= cap(s.lists) {
		const least, most = 4 * maxConditions, 1 << 14
		s.lists = make([]*condition, 0, min(2*cap(s.lists)+least, most))
	}
	start := len(s.lists)
	s.lists = append(append(s.lists, list...), c)
	return slices.Clip(s.lists[start:])
}

func (t *Tracer) borrow() *scratch {
	last := len(t.spare) - 1
	if last < 0 {
		return new(scratch)
	}
	s := t.spare[last]
	t.spare = t.spare[:last]
	return s
}

func (w *walk) release() {
	w.pending, w.lists = w.pending[:0], w.lists[:0]
	w.visits.reset()
	w.spare, w.scratch = append(w.spare, w.scratch), nil
}

// visits remembers with which conditions a walk has entered each block.
type visits struct {
	entries []visit
	// latest has, by block, one more than the index of its latest entry.
	latest []int32
	// compared counts the entries that have been looked at.
	compared int
}

// A visit is one way into a block, in search of one value.
type visit struct {
	block, from *ssa.BasicBlock
	root        ssa.Value
	path        access.Path
	found       string
	// earlier is, as in latest, the block's entry before this one.
	earlier    int32
	count      int32
	conditions [maxVisits][]*condition
}

// enter reports whether a path that comes to the bottom of block from a successor can show anything new.
func (v *visits) enter(block, from *ssa.BasicBlock, cur *cursor) bool {
	root, found := cur.root, ""
	if cur.found != nil {
		id := cur.found.identity()
		root, found = id.value, id.id
	}
	if missing := block.Index + 1 - len(v.latest); missing > 0 {
		v.latest = append(v.latest, make([]int32, missing)...)
	}
	for at := v.latest[block.Index]; at > 0; at = v.entries[at-1].earlier {
		v.compared++
		if e := &v.entries[at-1]; e.from == from && e.root == root && e.path == cur.path && e.found == found {
			return e.add(cur.conditions)
		}
	}
	v.entries = append(v.entries, visit{block: block, from: from, root: root, path: cur.path, found: found, earlier: v.latest[block.Index]})
	v.latest[block.Index] = int32(len(v.entries)) //nolint:gosec // the budget of steps bounds it
	return v.entries[len(v.entries)-1].add(cur.conditions)
}

func (e *visit) add(conditions []*condition) bool {
	if e.count == maxVisits || slices.ContainsFunc(e.conditions[:e.count], func(met []*condition) bool { return slices.Equal(met, conditions) }) {
		return false
	}
	e.conditions[e.count] = conditions
	e.count++
	return true
}

// takeEffort returns the comparisons since the last call, as steps, so that the budget bounds them too.
func (v *visits) takeEffort() int {
	const perStep = 16
	steps := v.compared / perStep
	v.compared %= perStep
	return steps
}

func (v *visits) reset() {
	for i := range v.entries {
		v.latest[v.entries[i].block.Index] = 0
	}
	v.entries, v.compared = v.entries[:0], 0
}
