package edit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A TagChange rewrites a struct tag, given without its quotes. It reports
// false if it cannot, or if there is nothing to change.
type TagChange func(structTag string) (string, bool)

// AddOption appends an option to the json key, and adds that key if there is none.
func AddOption(option string) TagChange {
	return changeOptions(func(options []string) []string {
		if slices.Contains(options, option) {
			return options
		}
		// A trailing comma has made room already.
		if last := len(options) - 1; last >= 0 && options[last] == "" {
			options = options[:last]
		}
		return append(options, option)
	})
}

// RemoveOption takes an option out of the json key.
func RemoveOption(option string) TagChange {
	return changeOptions(func(options []string) []string {
		return slices.DeleteFunc(options, func(o string) bool { return o == option })
	})
}

// ReplaceOption puts one option of the json key in the place of another.
func ReplaceOption(old, replacement string) TagChange {
	return changeOptions(func(options []string) []string {
		if i := slices.Index(options, old); i >= 0 && !slices.Contains(options, replacement) {
			options[i] = replacement
		}
		return slices.DeleteFunc(options, func(o string) bool { return o == old })
	})
}

func changeOptions(change func(options []string) []string) TagChange {
	return func(structTag string) (string, bool) {
		tag := jsonmodel.ParseTag(structTag)
		if tag.Skip {
			return "", false
		}
		name, options := tag.Parts()
		options = change(options)
		if name == "-" && len(options) == 0 {
			options = []string{""} // the key stays "-"
		}
		value := strings.Join(append([]string{name}, options...), ",")
		if value == tag.Value {
			return "", false
		}
		return SetKey("json", value)(structTag)
	}
}

// SetKey gives a key of the tag a value, in place or after the other keys.
func SetKey(key, value string) TagChange {
	return func(structTag string) (string, bool) {
		pairs, rest := jsonmodel.SplitTag(structTag)
		for _, pair := range pairs {
			if pair.Key == key {
				return structTag[:pair.Start] + key + ":" + strconv.Quote(value) + structTag[pair.End:], pair.Value != value
			}
		}
		// Nothing reads a key that follows malformed text.
		if rest != "" {
			return "", false
		}
		if structTag = strings.TrimRight(structTag, " "); structTag != "" {
			structTag += " "
		}
		return structTag + key + ":" + strconv.Quote(value), true
	}
}

// ReplaceTag replaces the whole tag.
func ReplaceTag(replacement string) TagChange {
	return func(structTag string) (string, bool) { return replacement, replacement != structTag }
}
