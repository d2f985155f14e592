package jsonmodel

import (
	"strconv"
	"strings"
)

// A Pair is one key:"value" of a struct tag.
type Pair struct {
	Key, Value string
	// Start and End are the pair's byte offsets in the tag.
	Start, End int
}

// SplitTag reads a struct tag as far as package reflect does. rest is the
// malformed text at which it stops, if any.
func SplitTag(structTag string) (pairs []Pair, rest string) {
	for rest = strings.TrimLeft(structTag, " "); rest != ""; rest = strings.TrimLeft(rest, " ") {
		colon := strings.IndexFunc(rest, func(r rune) bool { return r <= ' ' || r == ':' || r == '"' || r == 0x7f })
		if colon <= 0 || !strings.HasPrefix(rest[colon:], `:"`) {
			break
		}
		end := closingQuote(rest, colon+len(`:"`))
		if end < 0 {
			break
		}
		// reflect reads past a value that it cannot unquote, unless that key is asked for.
		value, _ := strconv.Unquote(rest[colon+1 : end+1])
		start := len(structTag) - len(rest)
		pairs = append(pairs, Pair{Key: rest[:colon], Value: value, Start: start, End: start + end + 1})
		rest = rest[end+1:]
	}
	return pairs, rest
}

func closingQuote(s string, from int) int {
	for i := from; i < len(s); i++ {
		switch s[i] {
		case '"':
			return i
		case '\\':
			i++
		}
	}
	return -1
}
