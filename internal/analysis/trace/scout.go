package trace

import (
	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
)

// scoutedBlocks is the size of a function from which a scout saves more than it costs.
const scoutedBlocks = 24

// A deadEnd is the bottom of a block, above which no path has an origin for a value.
type deadEnd struct {
	block *ssa.BasicBlock
	root  ssa.Value
	path  access.Path
	goal  Goal
}

// isFutile sends a scout ahead: a walk that takes every branch and stops at the first origin. What
// a scout finds depends on no condition, so a block in which one has found nothing is closed to all.
func (w *walk) isFutile() bool {
	if w.beforeDecoder || w.goal != FindZero && w.goal != FindDecoded || len(w.fn.Blocks) < scoutedBlocks {
		return false
	}
	scout := w.newWalk(w.fn, w.goal)
	defer scout.release()
	scout.scouts = true
	for _, start := range w.pending {
		scout.push(start.at, cursor{root: start.cur.root, path: start.cur.path, ref: start.cur.ref, interests: start.cur.interests, user: start.cur.user, found: start.cur.found})
	}
	if scout.explore(); scout.hasArrived() || len(scout.pending) > 0 {
		return false
	}
	for _, v := range scout.visits.entries {
		w.deadEnds[deadEnd{v.block, v.root, v.path, w.goal}] = true
	}
	return true
}

// hasArrived reports whether a scout has met an origin.
func (w *walk) hasArrived() bool {
	return w.scouts && (len(w.origins) > 0 || w.current.found != nil)
}

// isClosed reports whether a scout has found nothing above a block.
func (w *walk) isClosed(block *ssa.BasicBlock, cur *cursor) bool {
	return w.scouts && w.deadEnds[deadEnd{block, cur.root, cur.path, w.goal}]
}
