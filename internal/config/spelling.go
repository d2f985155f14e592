package config

import (
	"fmt"
	"strings"
)

// Unknown returns the error for a word that is none of the valid ones, with
// the nearest valid spelling. Noun says what kind of word it should be.
func Unknown[T ~string](noun string, word T, valid []T) error {
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %q", noun, word)
	}
	// A long word is near nothing, and comparing all of it would only cost time.
	const longest = 64
	letters := []rune(strings.ToLower(string(word)))
	letters = letters[:min(len(letters), longest)]

	nearest, least := valid[0], distance(letters, []rune(valid[0]))
	for _, candidate := range valid[1:] {
		if d := distance(letters, []rune(candidate)); d < least {
			nearest, least = candidate, d
		}
	}
	if 2*least <= max(len(letters), len(nearest)) {
		return fmt.Errorf("unknown %s %q; did you mean %q?", noun, word, nearest)
	}
	return fmt.Errorf("unknown %s %q; the nearest is %q, out of %s", noun, word, nearest, strings.Join(convert[string](valid), ", "))
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			substitution := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				substitution++
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, substitution)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
