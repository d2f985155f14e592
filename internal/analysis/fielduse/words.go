package fielduse

import (
	"slices"
	"strings"
	"unicode"
)

// Words splits an identifier into its words, in lower case.
func Words(name string) []string {
	var words []string
	runes := []rune(name)
	start := 0
	for i := 1; i <= len(runes); i++ {
		if i < len(runes) && !startsWord(runes, i) {
			continue
		}
		if word := strings.TrimFunc(string(runes[start:i]), notLetter); word != "" {
			words = append(words, strings.ToLower(word))
		}
		start = i
	}
	return words
}

func notLetter(r rune) bool { return !unicode.IsLetter(r) }

func startsWord(runes []rune, i int) bool {
	if notLetter(runes[i-1]) {
		return true
	}
	endsAcronym := i+1 < len(runes) && unicode.IsLower(runes[i+1])
	return unicode.IsUpper(runes[i]) && (unicode.IsLower(runes[i-1]) || endsAcronym)
}

// HasWord reports whether an identifier contains one of the lower-case words.
func HasWord(name string, words ...string) bool {
	return slices.ContainsFunc(Words(name), func(word string) bool { return slices.Contains(words, word) })
}
