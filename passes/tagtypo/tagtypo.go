package tagtypo

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports json tag options that are misspelled or out of place.
var Rule = rule.Rule{
	Name:    "tagtypo",
	Preset:  config.PresetBugs,
	Summary: "a json tag option is misspelled or in the wrong place",
	Doc:     doc,
	Run:     run,
}

func run(p *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	schema := sync.OnceValue(func() bool { return known.HasSchemaMarkers(p.Files) })
	for _, f := range p.Fields() {
		if f.Syntax.Tag == nil || !f.Var.Exported() || f.Role == jsonmodel.Inlined {
			continue
		}
		// The names of one declaration share a tag, and so a finding.
		if last := len(findings) - 1; last >= 0 && findings[last].Pos == f.Syntax.Tag.Pos() {
			findings[last].Fields = append(findings[last].Fields, f.Var)
			continue
		}
		typo, ok := jsonmodel.FindTypo(f.StructTag, f.Var.Name())
		if !ok {
			continue
		}
		m := newMistake(p, f, typo)
		if m.harmless() {
			continue
		}
		if m.startsOmitting() && p.ZeroMatters(f) {
			m.keepZeros()
		}
		finding := rule.FindingOn(f)
		finding.Pos, finding.Message = f.Syntax.Tag.Pos(), m.message()
		if edits, ok := p.TagEdits(f, edit.ReplaceTag(m.meant.StructTag)); ok && m.settled() && !schema() {
			finding.Fixes = []rule.Fix{m.fix(edits)}
		}
		findings = append(findings, finding)
	}
	return findings
}

// A mistake is a typo in the tag of a field.
type mistake struct {
	jsonmodel.Typo

	field  rule.Field
	codecs []jsonmodel.Codec
	// meant is the field with its tag mended.
	meant jsonmodel.Member
	// sent says that a v1 codec may encode the field by its tag.
	sent bool
	// lossy says that the mended tag would drop a value that the code means to send.
	lossy bool
}

func newMistake(p *rule.Pass, f rule.Field, typo jsonmodel.Typo) *mistake {
	use := p.Flow.Use(f.Var)
	m := &mistake{Typo: typo, field: f, codecs: p.CodecsOf(f), meant: f.Member}
	m.sent = f.Role == jsonmodel.Keyed && !m.someCodec(isV2) &&
		(len(use.Encodes) > 0 || len(use.Decodes) == 0 && !jsonmodel.CustomEncoding(f.Owner))
	m.retag(typo.Repaired)
	// The option that was meant may be one that does nothing here.
	if tag := m.meant.Tag; (tag.OmitEmpty || tag.OmitZero) && !m.omits() {
		swap := edit.ReplaceOption(jsonmodel.OptionOmitEmpty, jsonmodel.OptionOmitZero)
		if tag.OmitZero {
			swap = edit.ReplaceOption(jsonmodel.OptionOmitZero, jsonmodel.OptionOmitEmpty)
		}
		m.prefer(swap)
	}
	// On these the two options are the same, and omitempty works everywhere.
	if kind := jsonmodel.KindOf(f.Var.Type()); typo.Kind == jsonmodel.NilOption && (kind == jsonmodel.Pointer || kind == jsonmodel.Interface) {
		m.prefer(edit.ReplaceOption(jsonmodel.OptionOmitZero, jsonmodel.OptionOmitEmpty))
	}
	return m
}

func (m *mistake) retag(structTag string) {
	m.meant.StructTag, m.meant.Tag = structTag, jsonmodel.ParseTag(structTag)
	m.meant.Name = m.meant.Tag.Name
	if m.meant.Name == "" {
		m.meant.Name = m.meant.Var.Name()
	}
}

// prefer applies a further change to the mended tag, if the field is then omitted.
func (m *mistake) prefer(change edit.TagChange) {
	before := m.meant.StructTag
	if changed, ok := change(before); ok {
		if m.retag(changed); !m.omits() {
			m.retag(before)
		}
	}
}

func isV2(codec jsonmodel.Codec) bool { return codec.Dialect == jsonmodel.V2 }

func (m *mistake) someCodec(holds func(jsonmodel.Codec) bool) bool {
	return slices.ContainsFunc(m.codecs, holds)
}

func (m *mistake) startsOmitting() bool {
	return m.omits() && !m.codecs[0].OmitsNil(m.field.Member)
}

// keepZeros turns to omitzero for a collection, which still sends an empty one.
func (m *mistake) keepZeros() {
	collection := jsonmodel.KindOf(m.meant.Var.Type()).Nillable()
	if collection {
		m.prefer(edit.ReplaceOption(jsonmodel.OptionOmitEmpty, jsonmodel.OptionOmitZero))
	}
	m.lossy = !collection || m.meant.Tag.OmitEmpty
}

// harmless reports whether the codec reads the option in spite of what follows
// it, as encoding/json does from Go 1.27 on.
func (m *mistake) harmless() bool {
	was, meant := m.field.Tag, jsonmodel.ParseTag(m.Repaired)
	return m.Kind == jsonmodel.Misspelled && !m.someCodec(isV2) &&
		was.OmitEmpty == meant.OmitEmpty && was.OmitZero == meant.OmitZero && was.String == meant.String
}

// omits reports whether every codec leaves out the unset field once the tag is mended.
func (m *mistake) omits() bool {
	return !m.someCodec(func(codec jsonmodel.Codec) bool { return !codec.OmitsNil(m.meant) })
}

// settled reports whether the mended tag leaves nothing more to report or decide.
func (m *mistake) settled() bool {
	t, tag := m.meant.Var.Type(), m.meant.Tag
	wrapper, _ := known.WrapperOf(t)
	_, column := known.SQLNullOf(t)
	switch {
	case tag.Skip:
		return true
	case m.lossy:
		return false
	case m.Kind == jsonmodel.Format && m.someCodec(isV2):
		return false // some releases of v2 act on it
	case m.meant.Name != m.field.Name && m.keyIsTaken():
		return false
	case wrapper.OmitsExplicitZero && tag.OmitZero && !m.field.Tag.OmitZero:
		return false
	case tag.OmitEmpty || tag.OmitZero:
		return m.omits() && (!column || jsonmodel.CustomEncoding(t))
	}
	return !jsonmodel.KindOf(t).Nillable() && wrapper.Needs == ""
}

// keyIsTaken reports whether the mended key is a sibling's, so that both fields would vanish.
func (m *mistake) keyIsTaken() bool {
	return slices.ContainsFunc(m.field.Codec.Members(m.field.Owner), func(other jsonmodel.Member) bool {
		return other.Name == m.meant.Name && len(other.Via) == 0
	})
}

func (m *mistake) message() string {
	f, advice := m.field, "write json:"+strconv.Quote(m.meant.Tag.Value)
	if m.lossy || m.meant.Tag.OmitEmpty && !m.omits() && !jsonmodel.CustomEncoding(f.Var.Type()) {
		advice += " and make the field a pointer"
	}
	switch m.Kind {
	case jsonmodel.Format:
		return fmt.Sprintf("%s has the option %q, which encoding/json ignores up to Go 1.26 and fails on from Go 1.27; remove it", f.Display, m.Written)
	case jsonmodel.DashName:
		return fmt.Sprintf(`%s is not skipped but gets the key "-", since options follow the dash; %s`, f.Display, advice)
	case jsonmodel.SpaceInName:
		return fmt.Sprintf("%s gets the key %q, with the space; %s", f.Display, f.Name, advice)
	case jsonmodel.InName:
		return fmt.Sprintf("%s gets the key %q and no option, since options follow a comma; %s", f.Display, f.Name, advice)
	case jsonmodel.Unreadable:
		return fmt.Sprintf("%s gets the key %q and no option, since its tag is malformed; %s", f.Display, f.Name, advice)
	case jsonmodel.OutsideQuotes:
		return fmt.Sprintf("%s %s, since %s is outside the quotes; %s", f.Display, m.effect(), m.Written, advice)
	default:
		return fmt.Sprintf("%s %s, since %q is not an option; %s", f.Display, m.effect(), m.Written, advice)
	}
}

func (m *mistake) effect() string {
	was, meant := m.field.Tag, m.meant.Tag
	switch {
	case m.someCodec(isV2) && m.Kind == jsonmodel.Misspelled:
		return "has a tag that json/v2 rejects or misreads"
	case was.OmitEmpty == meant.OmitEmpty && was.OmitZero == meant.OmitZero:
		return "is not written or read as a string"
	case m.codecs[0].OmitsNil(m.field.Member):
		return "has an omit option that does nothing"
	case m.unsetJSON() != "":
		return "is sent as " + m.unsetJSON() + " when unset"
	}
	return "is not omitted when unset"
}

// unsetJSON is what goes out today for the unset field, if that is known.
func (m *mistake) unsetJSON() string {
	if !m.sent || m.codecs[0].OmitsNil(m.field.Member) {
		return ""
	}
	return m.codecs[0].ZeroMemberAs(m.field.Member)
}
