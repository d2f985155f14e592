package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
)

var errDiffer = errors.New("the findings differ")

func compare(oldLinter, newLinter string, dirs []string, stdout, stderr io.Writer) error {
	var differ error
	for _, dir := range dirs {
		before, oldErr := lint(oldLinter, dir, stderr)
		after, newErr := lint(newLinter, dir, stderr)
		if err := errors.Join(oldErr, newErr); err != nil {
			return fmt.Errorf("%s: %w", dir, err)
		}
		lines := differences(before, after)
		fmt.Fprintf(stdout, "# %s: %d findings, then %d\n", dir, len(before), len(after))
		for _, line := range lines {
			fmt.Fprintln(stdout, line)
			differ = errDiffer
		}
	}
	return differ
}

// differences has a line with - for each finding that only the first list has,
// and with + for the second, by place. A finding that has changed gets both.
func differences(before, after []finding) []string {
	count := map[string]int{}
	for _, f := range before {
		count[f.String()]--
	}
	for _, f := range after {
		count[f.String()]++
	}
	var lines []string
	for _, text := range slices.Sorted(maps.Keys(count)) {
		for range count[text] {
			lines = append(lines, "+ "+text)
		}
		for range -count[text] {
			lines = append(lines, "- "+text)
		}
	}
	return lines
}

// String has all of a finding that a user would notice a change in. Baselines rest on the fingerprint.
func (f finding) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s:%d: %s (%s) [%.8s]", f.Location.File, f.Location.Start.Line, f.Message, f.Rule, f.Fingerprint)
	for _, related := range f.Related {
		fmt.Fprintf(&text, " @%s:%d", path.Base(related.Location.File), related.Location.Start.Line)
	}
	for _, fix := range f.Fixes {
		action, _, _ := strings.Cut(fix.Title, ":")
		fmt.Fprintf(&text, " {%s, %s}", action, fix.Safety)
	}
	return text.String()
}
