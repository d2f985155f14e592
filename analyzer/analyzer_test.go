package analyzer

import (
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"
)

func TestNewSetsFlags(t *testing.T) {
	a, err := New(Config{
		Preset: PresetStrict, Enable: []string{"nullable"}, Disable: []string{"tagtypo", "directive"}, Policy: PolicyBlank,
		Dialect: DialectNoOmitZero, Wrappers: "example.com/w",
		Encoders: []string{"a.Send"}, Decoders: []string{"a.Read:1"}, Exclude: []string{"old"},
	})
	if err != nil {
		t.Fatal(err)
	}
	if err := analysis.Validate([]*analysis.Analyzer{a}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"preset": "strict", "enable": "nullable", "disable": "tagtypo,directive", "policy": "blank", "dialect": "no-omitzero",
		"wrappers": "example.com/w", "encoders": "a.Send", "decoders": "a.Read:1", "exclude": "old",
	} {
		if got := a.Flags.Lookup(name).Value.String(); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
		if got := Analyzer.Flags.Lookup(name).Value.String(); got != "" {
			t.Errorf("New set Analyzer's %s to %q", name, got)
		}
	}
}

func TestConfigIsCopied(t *testing.T) {
	c := Config{Test: new(true), Exclude: []string{"old"}}
	values := c.values()
	*c.Test, c.Exclude[0] = false, "new"
	if !*values.Test || values.Exclude[0] != "old" {
		t.Errorf("got test %v and exclude %v", *values.Test, values.Exclude)
	}
}

func TestConstantsAreValid(t *testing.T) {
	for _, c := range []Config{
		{Preset: PresetBugs, Policy: PolicyOmit, Dialect: DialectV1},
		{Preset: PresetDefault, Policy: PolicyNull, Dialect: DialectV2},
		{Policy: PolicyZero},
	} {
		if _, err := New(c); err != nil {
			t.Error(err)
		}
	}
}

func TestNewRejectsBadConfig(t *testing.T) {
	_, err := New(Config{Disable: []string{"nulable"}})
	const want = `nulljsonlint: disable: unknown rule "nulable"; did you mean "nullable"?`
	if err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestRules(t *testing.T) {
	var names []string
	for _, r := range Rules() {
		if r.Summary == "" || r.Doc == "" || slices.Contains(names, r.Name) {
			t.Errorf("rule %q is listed twice or not documented", r.Name)
		}
		if _, err := New(Config{Preset: r.Preset, Disable: []string{r.Name}}); err != nil || r.Preset == "" {
			t.Errorf("rule %q of preset %q: %v", r.Name, r.Preset, err)
		}
		names = append(names, r.Name)
	}
	if !slices.Contains(names, "nullable") {
		t.Errorf("got rules %v", names)
	}
}
