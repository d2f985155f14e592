package staletarget

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A leftover is the way in which old data survives a decode.
type leftover int

const (
	oldValue    leftover = iota // a member that the input leaves out
	oldKeys                     // a map is added to
	oldElements                 // a slice's elements are decoded into again
)

// A part is a piece of a target that can go stale.
type part struct {
	place    place
	leftover leftover
	// member is nil if the part is the whole target.
	member *jsonmodel.Member
}

// maxParts bounds the members of one target that are examined.
const maxParts = 128

// partsOf lists what can go stale in a value of type t, the likeliest first.
func partsOf(at place, t types.Type, codec jsonmodel.Codec) []part {
	if jsonmodel.CustomDecoding(t) {
		return nil
	}
	switch {
	case jsonmodel.KindOf(t) == jsonmodel.Map:
		return []part{{place: at, leftover: oldKeys}}
	case jsonmodel.KindOf(t) == jsonmodel.TypeParam:
		return []part{{place: at}}
	case reusesElements(t, codec):
		return []part{{place: at, leftover: oldElements}}
	}
	var likely, rest []part
	for _, member := range codec.Members(t) {
		p := part{place: at.with(member.Via...).with(member.Var), member: &member}
		if p.optional() {
			likely = append(likely, p)
		} else {
			rest = append(rest, p)
		}
		if reusesElements(member.Var.Type(), codec) {
			p.leftover = oldElements
			rest = append(rest, p)
		}
	}
	parts := slices.Concat(likely, rest)
	return parts[:min(len(parts), maxParts)]
}

func reusesElements(t types.Type, codec jsonmodel.Codec) bool {
	slice, ok := jsonmodel.Underlying(t).(*types.Slice)
	if !ok || codec.Dialect == jsonmodel.V2 || jsonmodel.CustomDecoding(t) {
		return false
	}
	elem := jsonmodel.Deref(slice.Elem())
	kind := jsonmodel.KindOf(elem)
	return (kind == jsonmodel.Struct || kind == jsonmodel.Map) && !jsonmodel.CustomDecoding(elem)
}

// optional reports whether the declaration expects input without the part.
func (p part) optional() bool {
	if p.member == nil {
		return p.leftover == oldKeys
	}
	return p.member.Tag.OmitEmpty || p.member.Tag.OmitZero || jsonmodel.KindOf(p.member.Var.Type()).Nillable()
}

func (p part) resetBy(e *event) bool {
	return e.place.overlaps(p.place) && (e.action == write || e.action == truncate && p.leftover != oldElements)
}

// readBy reports whether the event could see the part's old data.
func (p part) readBy(e *event) bool {
	if e.action != read || !e.place.overlaps(p.place) {
		return false
	}
	return p.leftover != oldElements || !isBuiltin(e.user, "len") && !isTruncation(e.user)
}
