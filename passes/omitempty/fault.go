package omitempty

import (
	"cmp"
	"fmt"
	"go/types"
	"go/version"
	"slices"
	"strconv"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A cause is the reason why an unset field is sent.
type cause int

const (
	neverEmpty  cause = iota // omitempty on a value that is never empty
	oldGo                    // omitzero before Go 1.24
	ignored                  // omitzero under a codec that does not know it
	needsOption              // a wrapper with an absent state and no omit option
)

// A fault is a member that one codec sends although it is meant to be left out.
type fault struct {
	cause   cause
	member  jsonmodel.Member
	codec   jsonmodel.Codec
	wrapper known.Wrapper
}

// isCandidate spares most fields a closer look.
func isCandidate(m jsonmodel.Member) bool {
	if m.Tag.OmitEmpty || m.Tag.OmitZero {
		return true
	}
	kind := jsonmodel.KindOf(m.Var.Type())
	return kind == jsonmodel.Struct || kind == jsonmodel.Map
}

func firstFault(codecs []jsonmodel.Codec, m jsonmodel.Member) (fault, bool) {
	for _, codec := range codecs {
		if found, ok := faultOf(codec, m); ok {
			return found, true
		}
	}
	return fault{}, false
}

func faultOf(codec jsonmodel.Codec, m jsonmodel.Member) (fault, bool) {
	t := m.Var.Type()
	if codec.OmitsNil(m) || jsonmodel.KindOf(t) == jsonmodel.Unsupported || codec.RefusesDuration(t, m.Tag) {
		return fault{}, false
	}
	found := fault{member: m, codec: codec}
	found.wrapper, _ = known.WrapperOf(t)
	switch {
	case m.Tag.OmitZero && codec.Dialect == jsonmodel.NoOmitZero:
		found.cause = ignored
	case m.Tag.OmitZero:
		found.cause = oldGo
	case m.Tag.OmitEmpty && (codec.Has(jsonmodel.LegacyOmitEmpty) || neverEncodesEmpty(codec, t)):
		found.cause = neverEmpty
	case !m.Tag.OmitEmpty && found.wrapper.Needs != "" && jsonmodel.CustomEncoding(t):
		found.cause = needsOption
	default:
		return fault{}, false
	}
	// A typo or a bare database type is the deeper cause, and has a rule of its own.
	if _, typo := jsonmodel.FindTypo(m.StructTag, m.Var.Name()); typo || known.LeaksSQLNull(t) && !jsonmodel.CustomEncoding(t) {
		return fault{}, false
	}
	return found, true
}

// neverEncodesEmpty reports whether t's zero value is sure not to be null, "",
// [] or {}, which v2's omitempty drops whatever the type.
func neverEncodesEmpty(codec jsonmodel.Codec, t types.Type) bool {
	if jsonmodel.CustomEncoding(t) {
		return jsonmodel.EncodesAsTime(t)
	}
	return jsonmodel.KindOf(t) != jsonmodel.Struct || slices.ContainsFunc(codec.Members(t), func(m jsonmodel.Member) bool {
		return !m.BehindPointer() && !codec.OmitsNil(m) && (!m.Tag.OmitEmpty || neverEncodesEmpty(codec, m.Var.Type()))
	})
}

// excusedBy reports whether the author has said that the field is always sent,
// or uses omitempty to tell a schema generator that it is optional.
func (f fault) excusedBy(intent known.Intent) bool {
	return f.cause == needsOption && intent.Required || f.isPlainObject() && intent.Optional
}

func (f fault) isPlainObject() bool {
	t := f.member.Var.Type()
	return f.cause == neverEmpty && jsonmodel.KindOf(t) == jsonmodel.Struct && !jsonmodel.CustomEncoding(t)
}

// unsetJSON is the member as it goes out when unset; empty if that is not known.
func (f fault) unsetJSON() string {
	if f.wrapper.Unset != "" {
		return `"` + f.member.Name + `":` + f.wrapper.Unset
	}
	return f.codec.ZeroMemberAs(f.member)
}

// describe is the message after the field's name.
func (f fault) describe(p *rule.Pass) string {
	sent := "is sent even when unset"
	if json := f.unsetJSON(); json != "" {
		sent = "is sent as " + json + " when unset"
	}
	t := f.member.Var.Type()
	switch f.cause {
	case oldGo:
		return fmt.Sprintf("%s if built with Go %s, which this file allows and which ignores omitzero; require Go 1.24, or %s",
			sent, version.Lang(f.codec.GoVersion)[len("go"):], f.withoutOmitZero())
	case ignored:
		return fmt.Sprintf("%s, since the codec ignores omitzero; %s", sent, f.withoutOmitZero())
	case needsOption:
		return fmt.Sprintf("%s, since %s is left out only by an option; %s", sent, p.TypeName(t), f.advice("add "+f.wrapper.Needs))
	}
	what := "a struct"
	switch kind := jsonmodel.KindOf(t); {
	case kind == jsonmodel.Array:
		what = "an array"
	case kind != jsonmodel.Struct:
		what = "a " + kind.String() + " under json/v2"
	case jsonmodel.EncodesAsTime(t):
		what = "a time"
	case !f.codec.Has(jsonmodel.LegacyOmitEmpty):
		what = "a struct that has members to send"
	}
	return fmt.Sprintf("%s, since omitempty never omits %s; %s", sent, what, f.advice("use omitzero"))
}

// advice is the usual way out, unless omitzero is needed and cannot be had.
func (f fault) advice(usual string) string {
	switch {
	case f.wrapper.Needs == jsonmodel.OptionOmitEmpty, f.codec.HonoursOmitZero() && !f.wrapper.OmitsExplicitZero:
		return usual
	case f.codec.HonoursOmitZero(), f.codec.Dialect == jsonmodel.NoOmitZero:
		return f.withoutOmitZero()
	}
	return f.withoutOmitZero() + ", or require Go 1.24 and " + usual
}

func (f fault) withoutOmitZero() string {
	if f.codec.OmitEmptyDropsZero(f.member.Var.Type()) {
		return "use omitempty"
	}
	return "use a pointer with omitempty"
}

// A repair is a change to the tag after which the unset member is left out.
type repair struct {
	change edit.TagChange
	title  string
	// alsoDrops is the empty collection that is then left out too, if any.
	alsoDrops string
}

// repair finds the option that works under all the codecs, if there is one.
func (f fault) repair(codecs []jsonmodel.Codec) (repair, bool) {
	var r repair
	switch f.cause {
	case neverEmpty:
		r = repair{change: edit.ReplaceOption(jsonmodel.OptionOmitEmpty, jsonmodel.OptionOmitZero), title: "Replace omitempty with omitzero"}
	case oldGo, ignored:
		r = repair{change: edit.ReplaceOption(jsonmodel.OptionOmitZero, jsonmodel.OptionOmitEmpty), title: "Replace omitzero with omitempty"}
	case needsOption:
		r = repair{change: edit.AddOption(f.wrapper.Needs), title: "Add " + f.wrapper.Needs}
	}
	changed, ok := r.change(f.member.StructTag)
	repaired := f.member
	repaired.Tag = jsonmodel.ParseTag(changed)
	if !ok || f.wrapper.OmitsExplicitZero || slices.ContainsFunc(codecs, func(c jsonmodel.Codec) bool { return !c.OmitsNil(repaired) }) {
		return repair{}, false
	}
	if json := f.unsetJSON(); json != "" {
		r.title += ": " + json + " is left out"
	} else {
		r.title += ": " + strconv.Quote(f.member.Name) + " is left out when unset"
	}
	if empty := jsonmodel.EmptyAs(f.member.Var.Type()); empty != "" && f.member.Tag.OmitZero {
		r.title, r.alsoDrops = r.title+", and so is "+empty, empty
	}
	return r, true
}

func (f fault) change(r repair) safety.Change {
	change := rule.Omission(f.member, cmp.Or(f.unsetJSON(), safety.Member(f.member.Name, "")))
	if r.alsoDrops != "" {
		change.Review = rule.DropsEmpty(r.alsoDrops)
	}
	return change
}
