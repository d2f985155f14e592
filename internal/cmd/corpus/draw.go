package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
)

// draw picks up to size findings, each with the same chance, and returns them
// in source order. A finding's lot depends only on the seed and its fingerprint,
// so most of a sample, and of its labels, survives a change to the linter.
func draw(findings []finding, size int, seed int64) []finding {
	lots := map[string]string{}
	for _, f := range findings {
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", seed, f.Fingerprint))
		lots[f.Fingerprint] = string(sum[:])
	}
	drawn := slices.SortedStableFunc(slices.Values(findings), func(a, b finding) int {
		return cmp.Compare(lots[a.Fingerprint], lots[b.Fingerprint])
	})[:min(size, len(findings))]
	slices.SortStableFunc(drawn, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.dir, b.dir), cmp.Compare(a.Location.File, b.Location.File),
			cmp.Compare(a.Location.Start.Line, b.Location.Start.Line))
	})
	return drawn
}
