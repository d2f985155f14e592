//go:build go1.27 && goexperiment.jsonv2

package jsonv2

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var seed = flag.Uint64("seed", 1, "the seed of the property test")

// A trial is what the program in testdata/encode prints for one value.
type trial struct {
	V1, V2   string
	Retagged []bool
}

func (t trial) differs() bool { return t.V1 != t.V2 }

// A state is the generated program at one time, by the name of each struct.
type state struct {
	trials map[string][]trial
	// legacy are the trials under encoding/json as it was before Go 1.27.
	legacy   map[string][]trial
	findings map[string][]printedFinding
}

func (l lab) state() state {
	s := state{findings: map[string][]printedFinding{}}
	l.decode(l.run(nil, "go", "run", "."), &s.trials)
	l.decode(l.run([]string{"GOEXPERIMENT=nojsonv2"}, "go", "run", "."), &s.legacy)
	for _, finding := range l.lint(".") {
		name, _, _ := strings.Cut(finding.Subject, ".")
		s.findings[name] = append(s.findings[name], finding)
	}
	return s
}

// TestEncodingAgainstBothVersions holds the findings and the fixes against the real v1 and v2.
func TestEncodingAgainstBothVersions(t *testing.T) {
	const structs, depth = 600, 3
	g := &generator{Rand: rand.New(rand.NewPCG(*seed, 0))}
	g.source.WriteString("package main\n\nimport (\"encoding/json\"; \"errors\"; \"time\")\n")
	for len(g.structs) < structs {
		g.newStruct(depth)
	}
	files := map[string]string{"generated.go": g.source.String()}
	names, _ := filepath.Glob("testdata/encode/*.go")
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(name)] = string(text)
	}
	l := newLab(t, files)
	before := l.state()
	l.run(nil, l.command, "-disable=all", "-enable=jsonv2", "-fix", "-unsafe-fixes", ".")
	after := l.state()

	byName, kinds, mended := map[string]generated{}, map[string]int{}, 0
	for _, s := range g.structs {
		byName[s.typ] = s
	}
	for _, s := range g.structs {
		before.check(t, "before the fixes", s, byName)
		after.check(t, "after the fixes", s, byName)
		for i, was := range before.trials[s.typ] {
			if is := after.trials[s.typ][i]; is.V1 != was.V1 || after.legacy[s.typ][i].V1 != before.legacy[s.typ][i].V1 {
				t.Errorf("%s\nthe fixes turn v1's %s into %s", s.declaration, was.V1, is.V1)
			}
		}
		if left := after.trials[s.typ]; slices.ContainsFunc(left, trial.differs) {
			if someTagServes(left) {
				t.Errorf("%s\nstill differs, though a tag would mend it: %v", s.declaration, left)
			}
		} else if slices.ContainsFunc(before.trials[s.typ], trial.differs) {
			mended++
		}
		for _, finding := range before.findings[s.typ] {
			kinds[finding.Kind]++
		}
	}
	t.Logf("%d structs, %d mended; findings: %v", len(g.structs), mended, kinds)
	for _, k := range []kind{fails, zeroSent, emptyDropped, nullReplaced, respelled} {
		if kinds[k.String()] == 0 {
			t.Errorf("no generated type has the change %q", k)
		}
	}
}

// check wants a finding for each difference, and a difference of the right kind for each finding.
func (s state) check(t *testing.T, when string, of generated, byName map[string]generated) {
	t.Helper()
	trials, explained := s.trials[of.typ], false
	for name := of.typ; name != ""; name = byName[name].inner {
		explained = explained || len(s.findings[name]) > 0
	}
	if i := slices.IndexFunc(trials, trial.differs); i >= 0 && !explained {
		t.Errorf("%s\n%s, v1 writes %s and v2 %s, with no finding", of.declaration, when, trials[i].V1, trials[i].V2)
	}
	for _, finding := range s.findings[of.typ] {
		if !slices.ContainsFunc(trials, func(tried trial) bool { return shows(tried, finding.Kind) }) {
			t.Errorf("%s\n%s, no value bears out %q: %v", of.declaration, when, finding.Message, trials)
		}
	}
}

func shows(t trial, kind string) bool {
	const key = `{"f":`
	switch {
	case t.V2 == "error":
		// An error hides whatever else would change.
		return t.differs()
	case kind == fails.String():
		return false
	case kind == zeroSent.String():
		return !strings.HasPrefix(t.V1, key) && strings.HasPrefix(t.V2, key)
	case kind == nullReplaced.String():
		return strings.HasPrefix(t.V1, key+"null") && !strings.HasPrefix(t.V2, key+"null")
	case kind == emptyDropped.String():
		return t.differs() && slices.ContainsFunc([]string{"null", `""`, "[]", "{}"}, func(empty string) bool { return strings.HasPrefix(t.V1, key+empty) })
	}
	return t.differs()
}

func someTagServes(trials []trial) bool {
	for tag := range trials[0].Retagged {
		if !slices.ContainsFunc(trials, func(t trial) bool { return !t.Retagged[tag] }) {
			return true
		}
	}
	return false
}
