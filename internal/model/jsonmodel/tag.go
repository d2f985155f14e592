package jsonmodel

import (
	"reflect"
	"strings"
	"unicode"
)

// The options of a json tag that the standard library acts on.
const (
	OptionOmitEmpty = "omitempty"
	OptionOmitZero  = "omitzero"
	OptionString    = "string"
	OptionEmbed     = "embed"
	OptionInline    = "inline"
)

// A Tag is the json key of a struct tag, read as encoding/json reads it.
type Tag struct {
	// Present says that the struct tag has a json key, even an empty one.
	Present bool
	// Skip is set by the value "-".
	Skip bool
	// Name is the JSON key; empty if the tag gives none, or one that is not allowed.
	Name                                       string
	OmitEmpty, OmitZero, String, Embed, Inline bool
	// Value is the key's whole value, such as "id,omitempty".
	Value string
}

// ParseTag reads the json key of a struct tag, given without its quotes.
func ParseTag(structTag string) Tag {
	value, ok := reflect.StructTag(structTag).Lookup("json")
	tag := Tag{Present: ok, Value: value, Skip: value == "-"}
	if !ok || tag.Skip {
		return tag
	}
	name, options, _ := strings.Cut(value, ",")
	if ValidName(name) {
		tag.Name = name
	}
	for option := range strings.SplitSeq(options, ",") {
		tag.set(option)
	}
	return tag
}

// parseWords reads the value of a json key as v2's parser does. It allows more
// keys, and takes the word at the start of an option whatever follows it.
func parseWords(value string) Tag {
	tag := Tag{Present: true, Value: value}
	for i, part := range strings.Split(value, ",") {
		if i == 0 && !strings.ContainsAny(part, "\\'\"`") {
			tag.Name = part
			continue
		}
		end := strings.IndexFunc(part+" ", func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsNumber(r) })
		if i == 0 {
			tag.Name = part[:end]
		} else {
			tag.set(part[:end])
		}
	}
	return tag
}

func (t *Tag) set(option string) {
	switch option {
	case OptionOmitEmpty:
		t.OmitEmpty = true
	case OptionOmitZero:
		t.OmitZero = true
	case OptionString:
		t.String = true
	case OptionEmbed:
		t.Embed = true
	case OptionInline:
		t.Inline = true
	}
}

// Parts returns the name and the options as they are written.
func (t Tag) Parts() (name string, options []string) {
	parts := strings.Split(t.Value, ",")
	return parts[0], parts[1:]
}

// ValidName reports whether encoding/json accepts name as a key in a tag.
func ValidName(name string) bool {
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("!#$%&()*+-./:;<=>?@[]^_{|}~ ", r) {
			return false
		}
	}
	return name != ""
}
