package trace

import (
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// A Test is a question that a branch asks of a value.
type Test uint8

// The tests.
const (
	IsNil Test = iota
	IsEmpty
	Equals
)

// A Predicate is a test with its answer.
type Predicate struct {
	Test Test
	// Literal is the constant of Equals, as JSON.
	Literal string
	Holds   bool
	// Boxed says that the value tested is an interface.
	Boxed bool
}

func isTrue(holds bool) Predicate {
	return Predicate{Test: Equals, Literal: strconv.FormatBool(true), Holds: holds}
}

func isEmpty(holds bool) Predicate { return Predicate{Test: IsEmpty, Holds: holds} }

func isNil(v ssa.Value, holds bool) Predicate {
	return Predicate{Test: IsNil, Holds: holds, Boxed: types.IsInterface(v.Type())}
}

func (p Predicate) isBool() bool { return p == isTrue(p.Holds) }

func (p Predicate) contradicts(q Predicate) bool {
	switch {
	case p.Test == q.Test && p.Literal == q.Literal:
		return p.Holds != q.Holds && p.Boxed == q.Boxed
	case p.Test == Equals && q.Test == Equals:
		return p.Holds && q.Holds
	case p.Holds == q.Holds:
		return false
	case q.Holds:
		p, q = q, p
	}
	// Now p holds and q does not.
	return p.Test == IsNil && q.Test == IsEmpty
}

// A condition is a predicate that holds for a place on one path.
type condition struct {
	Predicate

	ref       access.Ref
	interests interests
}

// intern makes equal conditions one, so that lists of them are cheap to copy and compare.
func (t *Tracer) intern(c condition) *condition {
	shared, ok := t.conditions[c]
	if !ok {
		shared = &condition{c.Predicate, c.ref, interestsIn(c.ref.Direct.Root, c.ref, forConditions)}
		t.conditions[c] = shared
	}
	return shared
}

// A Need is a condition about a function's input or result.
type Need struct {
	Predicate

	Slot int
	Path access.Path
}

func needsOf(conditions []*condition) []Need {
	var needs []Need
	for _, c := range conditions {
		if slot, ok := ssaquery.Slot(c.ref.Source.Root); ok && len(needs) < maxNeeds {
			needs = append(needs, Need{c.Predicate, slot, c.ref.Source.Path})
		}
	}
	return needs
}

func (w *walk) assumeNeeds(cur *cursor, args []calls.Arg, needs []Need) bool {
	for _, need := range needs {
		if need.Slot >= len(args) || args[need.Slot].Value == nil {
			continue
		}
		if arg := args[need.Slot]; !w.assume(cur, arg.Value, arg.Path+need.Path, need.Predicate) {
			return false
		}
	}
	return true
}

// take removes and returns the conditions that match. Cursors share their conditions,
// so the list is never changed in place.
func (cur *cursor) take(match func(*condition) bool) []*condition {
	first := slices.IndexFunc(cur.conditions, match)
	if first < 0 {
		return nil
	}
	if first == len(cur.conditions)-1 { // as a rule, the latest is the first to go
		taken := cur.conditions[first:]
		cur.conditions = cur.conditions[:first]
		return taken
	}
	var taken []*condition
	kept := make([]*condition, 0, len(cur.conditions)-1)
	for _, c := range cur.conditions {
		if match(c) {
			taken = append(taken, c)
		} else {
			kept = append(kept, c)
		}
	}
	cur.conditions = kept
	return taken
}

// forget drops the conditions about v, which does not exist before this point.
func (cur *cursor) forget(v ssa.Value) {
	for _, c := range cur.conditions {
		if c.ref.Direct.Root == v {
			cur.take(func(c *condition) bool { return c.ref.Direct.Root == v })
			return
		}
	}
}

// add records a condition, and reports whether the path is still worth following.
func (w *walk) add(cur *cursor, c *condition) bool {
	for _, other := range cur.conditions {
		if !other.ref.SharesRoot(c.ref) || !other.ref.Same(c.ref) {
			continue
		}
		if other.Predicate == c.Predicate {
			return true
		}
		if other.contradicts(c.Predicate) {
			return false
		}
	}
	if !w.openEnums && cur.missesEveryCase(c) {
		// A switch over an enum is taken to cover every value.
		return false
	}
	if cur.root != nil && cur.ref.SharesRoot(c.ref) && !w.judge(cur, c) {
		return false
	}
	if len(cur.conditions) < maxConditions {
		cur.conditions = w.extended(cur.conditions, c)
	}
	return true
}

// missesEveryCase reports whether, with c, the path passes several cases of a switch over an enum and takes none.
func (cur *cursor) missesEveryCase(c *condition) bool {
	hasCase := func(taken bool) bool {
		return slices.ContainsFunc(cur.conditions, func(other *condition) bool {
			return other.Test == Equals && other.Holds == taken && other.ref.Same(c.ref)
		})
	}
	return c.Test == Equals && !c.Holds && hasCase(false) && !hasCase(true) && isEnum(c.ref)
}

func isEnum(ref access.Ref) bool {
	_, named := types.Unalias(access.TypeAt(ref.Direct.Root.Type(), ref.Direct.Path)).(*types.Named)
	return named
}

// judge weighs a new condition against the value sought.
func (w *walk) judge(cur *cursor, c *condition) bool {
	w.noteCheck(c, cur)
	if w.rulesOut(c, cur) {
		return false
	}
	if len(cur.given) > 0 {
		if sibling, ok := cur.sibling(c); ok && Contradict(cur.given, []Sibling{sibling}) {
			return false
		}
	}
	if w.wary && c.Holds && c.Test != Equals && cur.ref.Same(c.ref) {
		// The code knows that the value is nil. A later branch may act on that
		// in a way that conditions cannot follow, such as a list of problems.
		cur.sawNil = true
		return !cur.branched
	}
	return true
}

func (w *walk) noteCheck(c *condition, cur *cursor) {
	w.sanitizers.Checked = w.sanitizers.Checked || c.Test != Equals && cur.ref.Same(c.ref)
}

// rulesOut reports whether the condition shows that the value sought is not nil, or does not exist.
func (w *walk) rulesOut(c *condition, cur *cursor) bool {
	rest, ok := cur.ref.Under(c.ref)
	switch {
	case !ok || c.Test == Equals:
		return false
	case rest == "":
		return w.kind.excludes(c.Predicate)
	}
	return c.Holds && (rest.Indirect() || c.Boxed && !w.wary)
}
