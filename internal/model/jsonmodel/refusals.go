package jsonmodel

import (
	"go/types"
	"slices"
	"strings"
	"unicode"
)

// IsDuration reports whether t is time.Duration. A type defined from it is a plain number.
func IsDuration(t types.Type) bool { return IsNamed(t, "time", "Duration") }

// RefusesDuration reports whether the codec fails on t because it is a time.Duration.
// A format option in its member's tag gives it a form, in those releases of v2 that have the option.
func (c Codec) RefusesDuration(t types.Type, tag Tag) bool {
	return IsDuration(t) && !c.Has(DurationAsNumber) && !strings.Contains(tag.Value, ",format:")
}

// ExportsNothing reports whether t is a struct that v2 refuses, custom methods
// aside: it has fields, but none that JSON could see and none with a json tag.
func ExportsNothing(t types.Type) bool {
	st, ok := Underlying(t).(*types.Struct)
	if !ok {
		return false
	}
	for i := range st.NumFields() {
		if field := st.Field(i); field.Exported() || field.Embedded() || ParseTag(st.Tag(i)).Present {
			return false
		}
	}
	return st.NumFields() > 0
}

// A TagFault is what v2 refuses in the value of a json key, and v1 passes over.
type TagFault struct {
	// Written is the first part at fault; it is empty for a comma too many.
	Written string
	// Mended is the value without the parts at fault, if Mendable. That it is
	// not where a part may mean something to another library, or to some release of v1.
	Mended   string
	Mendable bool
}

// standardOptions are those of which v2 refuses any other spelling.
var standardOptions = []string{OptionOmitEmpty, OptionOmitZero, OptionString, OptionEmbed, "case", "format"}

// FaultUnderV2 reports whether v2 refuses the syntax of a tag.
func (t Tag) FaultUnderV2() (TagFault, bool) {
	if !t.Present || t.Skip {
		return TagFault{}, false
	}
	name, options := t.Parts()
	if strings.ContainsAny(name, "\\'\"`") {
		return TagFault{Written: name}, true
	}
	fault, kept := TagFault{Mendable: true}, []string{name}
	var refused []string
	for _, option := range options {
		repeated := slices.Contains(kept[1:], option)
		if !repeated && isWellFormed(option) {
			kept = append(kept, option)
			continue
		}
		refused = append(refused, option)
		fault.Mendable = fault.Mendable && (repeated || isInert(option))
	}
	if len(refused) == 0 {
		return TagFault{}, false
	}
	fault.Written, fault.Mended = refused[0], strings.Join(kept, ",")
	fault.Mendable = fault.Mendable && fault.Mended != "-"
	return fault, true
}

func isWellFormed(option string) bool {
	if option == "case:ignore" || option == "case:strict" {
		return true
	}
	for i, r := range option {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsNumber(r)) {
			return false
		}
	}
	return option != "" && option != "case" && option != "format" && !isMisspelled(option)
}

func isMisspelled(option string) bool {
	meant := strings.ReplaceAll(strings.ToLower(option), "_", "")
	return meant != option && slices.Contains(standardOptions, meant)
}

// isInert reports whether a refused option is nothing, or a standard one in a spelling that no v1 reads.
func isInert(option string) bool {
	word := strings.TrimLeft(option, " ")
	return word == "" || isMisspelled(word) || word != option && slices.Contains(standardOptions, word)
}

// IsEmptyJSON reports whether v2's omitempty drops a member with that value.
func IsEmptyJSON(json string) bool {
	return json == "null" || json == `""` || json == "[]" || json == "{}"
}
