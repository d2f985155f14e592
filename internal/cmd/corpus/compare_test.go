package main

import (
	"slices"
	"testing"
)

func TestDifferences(t *testing.T) {
	at := func(line int, message string, fixes ...fix) finding {
		f := finding{Rule: "r", Fingerprint: "f", Fixes: fixes}
		f.Message, f.Location.File, f.Location.Start.Line = message, "a.go", line
		return f
	}
	before := []finding{at(1, "same"), at(2, "gone"), at(3, "fixed", fix{"Add it: why", "safe"})}
	after := []finding{at(1, "same"), at(1, "same"), at(3, "fixed", fix{"Add it: why", "review"})}
	want := []string{
		"+ a.go:1: same (r) [f]", "- a.go:2: gone (r) [f]",
		"+ a.go:3: fixed (r) [f] {Add it, review}", "- a.go:3: fixed (r) [f] {Add it, safe}",
	}
	if got := differences(before, after); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := differences(before, before); got != nil {
		t.Errorf("a list differs from itself: %q", got)
	}
}
