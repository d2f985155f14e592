package trace

import (
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
)

// A Sibling is a condition on another part of the value that holds the one sought. It
// names that part from there, Up steps out and then along Path, and so holds wherever the value goes.
type Sibling struct {
	Predicate

	Up   int
	Path access.Path
}

// siblingAt relates two paths from one root. Past a list or map they may lie in different elements.
func siblingAt(sought, other access.Path, p Predicate) (Sibling, bool) {
	common := sought.Common(other)
	sibling := Sibling{p, sought[len(common):].Len(), other[len(common):]}
	_, isField := first(sibling.Path).FieldName()
	return sibling, isField && sibling.Up > 0
}

func first(path access.Path) access.Path {
	step, _ := path.Next()
	return step
}

func (cur *cursor) siblings() []Sibling {
	given := slices.Clip(cur.given)
	for _, c := range cur.conditions {
		if sibling, ok := cur.sibling(c); ok && !slices.Contains(given, sibling) {
			given = append(given, sibling)
		}
	}
	return given
}

func (cur *cursor) sibling(c *condition) (Sibling, bool) {
	sought, other := cur.ref.Direct, c.ref.Direct
	if sought.Root != other.Root {
		sought, other = cur.ref.Source, c.ref.Source
	}
	sibling, ok := siblingAt(sought.Path, other.Path, c.Predicate)
	return sibling, ok && sought.Root == other.Root
}

// siblingsIn picks, from the needs of a part of an input, those on the same input.
func siblingsIn(needs []Need, slot int, path access.Path) []Sibling {
	var given []Sibling
	for _, need := range needs {
		if sibling, ok := siblingAt(path, need.Path, need.Predicate); ok && need.Slot == slot {
			given = append(given, sibling)
		}
	}
	return given
}

// Contradict reports whether no value meets both lists of conditions.
func Contradict(these, those []Sibling) bool {
	return slices.ContainsFunc(these, func(a Sibling) bool {
		return slices.ContainsFunc(those, func(b Sibling) bool {
			return a.Up == b.Up && a.Path == b.Path && a.contradicts(b.Predicate)
		})
	})
}

// PassesForSibling reports whether the conditions show why a value that is tested on some
// paths is not on this one: another member is set, as after "if a == nil && b == nil".
func PassesForSibling(given []Sibling) bool {
	return len(given) > 0 && !slices.ContainsFunc(given, func(s Sibling) bool { return s.Test != IsNil }) &&
		slices.ContainsFunc(given, func(s Sibling) bool { return !s.Holds })
}

// shared returns the conditions that hold on both of two paths.
func shared(these, those []Sibling) []Sibling {
	missing := func(s Sibling) bool { return !slices.Contains(those, s) }
	if !slices.ContainsFunc(these, missing) {
		return these
	}
	return slices.DeleteFunc(slices.Clone(these), missing)
}
