package staletarget

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/reuse"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A leftover says how old data survives a decode.
type leftover int

const (
	oldValue    leftover = iota // a member that the input leaves out
	oldKeys                     // a map is added to
	oldElements                 // a slice's elements are decoded into again
)

// A part is a piece of a target that can go stale.
type part struct {
	path     access.Path
	leftover leftover
	// member is nil if the part is the whole target.
	member *jsonmodel.Member
}

// partsOf lists what can go stale in a target, the likeliest first.
func (c checker) partsOf(target *reuse.Target) []part {
	t, codec := target.Type, target.Site.Codec
	if jsonmodel.CustomDecoding(t) {
		return nil
	}
	switch {
	case jsonmodel.KindOf(t) == jsonmodel.Map:
		return []part{{leftover: oldKeys}}
	case jsonmodel.KindOf(t) == jsonmodel.TypeParam:
		return []part{{leftover: oldValue}}
	case reusesElements(t, codec):
		return []part{{leftover: oldElements}}
	}
	var likely, rest []part
	for _, member := range codec.Members(t) {
		p := part{path: access.Member(member), member: &member}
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
	if len(parts) > budget.Members.Size {
		c.pass.Flow.Tracer().Log.Type(t, target.Call.Pos(), budget.Members)
	}
	return parts[:min(len(parts), budget.Members.Size)]
}

func reusesElements(t types.Type, codec jsonmodel.Codec) bool {
	slice, ok := jsonmodel.Underlying(t).(*types.Slice)
	if !ok || !codec.Has(jsonmodel.LegacyMerge) || jsonmodel.CustomDecoding(t) {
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

// mayBeCursor reports whether the part could lead to the next page, and be null or absent on the last.
// A plain flag or count is sent on every page, and a list holds the page itself.
func (p part) mayBeCursor() bool {
	if p.member == nil || p.leftover != oldValue {
		return false
	}
	kind := jsonmodel.KindOf(p.member.Var.Type())
	return kind == jsonmodel.String || p.optional() && kind != jsonmodel.Slice && kind != jsonmodel.Map
}

// describesFailure reports whether the part is one that a failed attempt has and a later one lacks.
func (p part) describesFailure() bool {
	return p.member != nil && fielduse.HasWord(p.member.Var.Name(), "err", "error", "errors", "failure", "warning", "warnings")
}
