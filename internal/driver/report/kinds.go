package report

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

// countKinds breaks a rule's count down, if the rule sorts its findings into kinds.
func (r *Report) countKinds(out *bytes.Buffer, name config.RuleName) {
	counts := map[string]int{}
	for _, f := range r.Findings {
		if f.Rule == name && f.Kind != "" {
			counts[f.Kind]++
		}
	}
	for _, kind := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	}) {
		fmt.Fprintf(out, "    %4d  %s\n", counts[kind], kind)
	}
}
