package flow

import (
	"go/token"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A PresetList is a list of structs that has elements when a decoder gets it. The decoder reuses them.
type PresetList struct {
	// Name is that of the field, such as "Config.Servers"; empty if the list is the whole target.
	Name string
	// Field is nil then too. Inherited is a member to which some element gives a value.
	Field     *jsonmodel.Member
	Inherited jsonmodel.Member
	// Literal is not valid if another package makes the list.
	Literal token.Pos
}

// PresetLists lists those in the target of a decoding site.
func (in *Info) PresetLists(site *Site) []PresetList {
	if site.Value == nil || site.Codec.Dialect == jsonmodel.V2 {
		return nil
	}
	var lists []PresetList
	walker := jsonmodel.Walker{Codec: site.Codec, Opaque: jsonmodel.CustomDecoding}
	walker.Nearest(site.Type, func(at jsonmodel.Path) bool {
		if !trace.HoldsStructs(at.Type) || jsonmodel.CustomDecoding(at.Type) {
			kind := jsonmodel.KindOf(at.Type)
			return (kind == jsonmodel.Pointer || kind == jsonmodel.Struct) && !at.Recurs()
		}
		if list, ok := in.presetAt(site, at); ok {
			lists = append(lists, list)
		}
		return false
	})
	return lists
}

func (in *Info) presetAt(site *Site, at jsonmodel.Path) (PresetList, bool) {
	element := jsonmodel.Deref(access.TypeAfter(at.Type, access.Elem))
	if jsonmodel.CustomDecoding(element) {
		return PresetList{}, false
	}
	for _, origin := range in.tracer.Trace(trace.Query{Goal: trace.FindPreset, At: site.Call, Value: site.Value, Path: access.To(at)}) {
		if origin.Preset == nil || origin.Sanitizers.Checked {
			continue
		}
		members := site.Codec.Members(element)
		isSet := func(member jsonmodel.Member) bool { return slices.Contains(origin.Preset.Fields, member.Var.Name()) }
		// The last is the likeliest to be left out: a name or a key comes first.
		for _, member := range slices.Backward(members) {
			if isSet(member) && len(members) > 1 {
				list := PresetList{Field: at.Member, Inherited: member, Literal: origin.Preset.Pos()}
				if at.Member != nil {
					list.Name = jsonpath.FieldName(at.Parent.Type, *at.Member)
				}
				return list, true
			}
		}
	}
	return PresetList{}, false
}
