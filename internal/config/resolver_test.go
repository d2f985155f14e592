package config

import (
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func write(t *testing.T, dir, name, content string) string {
	t.Helper()
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func resolverFor(t *testing.T, args ...string) *Resolver {
	t.Helper()
	var values Values
	resolver := NewResolver(&values, testRules)
	flags := flag.NewFlagSet("test", flag.ContinueOnError)
	values.Bind(flags)
	values.BindCommand(flags)
	if err := flags.Parse(args); err != nil {
		t.Fatal(err)
	}
	return resolver
}

func settingsOf(t *testing.T, r *Resolver, root, dir string) Settings {
	t.Helper()
	settings, err := r.Package(Package{Dir: filepath.Join(root, dir), ImportPath: strings.TrimSuffix("example.com/m/"+dir, "/")})
	if err != nil {
		t.Fatal(err)
	}
	return settings
}

func TestDefaults(t *testing.T) {
	s := settingsOf(t, resolverFor(t), t.TempDir(), "")
	if want := (Settings{Preset: PresetDefault, Policy: PolicyOmit, Dialect: "v1"}); !reflect.DeepEqual(s, want) {
		t.Errorf("got %+v, want %+v", s, want)
	}
	if !s.Enabled("nilderef", PresetBugs) || !s.Enabled("nullable", PresetDefault) || s.Enabled("tristate", PresetStrict) {
		t.Error("the default preset has the wrong rules")
	}
}

func TestFlagsWinOverOverridesOverFile(t *testing.T) {
	root := t.TempDir()
	file := write(t, root, FileName, `
policy: zero
test: true
disable: [nullable, nilderef]
encoders: [a.F]
overrides:
  - {packages: [./api/...], policy: blank, dialect: v2, enable: [nilderef, tristate]}
  - {packages: [example.com/m/api/old], dialect: no-omitzero, preset: bugs}
`)
	r := resolverFor(t, "-enable=nullable", "-disable", "tristate", "-test=false", "-encoders=b.G,a.F", "-encoders=c.H", "-policy=null")
	want := Settings{
		Preset: PresetBugs, Policy: PolicyNull, Dialect: "no-omitzero", File: file,
		Enable: []RuleName{"nilderef", "nullable"}, Disable: []RuleName{"tristate"}, Encoders: []string{"a.F", "b.G", "c.H"},
	}
	if got := settingsOf(t, r, root, "api/old"); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	for dir, policy := range map[string]Policy{"": PolicyZero, "api": PolicyBlank, "api/v1": PolicyBlank, "apiary": PolicyZero} {
		if got := settingsOf(t, resolverFor(t), root, dir).Policy; got != policy {
			t.Errorf("%q has policy %s, want %s", dir, got, policy)
		}
	}
}

func TestNearestFileAloneCounts(t *testing.T) {
	root := t.TempDir()
	write(t, root, FileName, "preset: bugs\npolicy: zero")
	write(t, root, "a/"+FileName, "preset: strict")
	if s := settingsOf(t, resolverFor(t), root, "a/b"); s.Preset != PresetStrict || s.Policy != PolicyOmit {
		t.Errorf("got %+v", s)
	}
}

func TestResolverSeesChanges(t *testing.T) {
	root, r := t.TempDir(), resolverFor(t)
	expect := func(want Policy) {
		t.Helper()
		if got := settingsOf(t, r, root, "a").Policy; got != want {
			t.Fatalf("got policy %s, want %s", got, want)
		}
	}
	expect(PolicyOmit)
	name := write(t, root, FileName, "policy: zero")
	expect(PolicyZero)

	before, err := os.Stat(name)
	if err != nil {
		t.Fatal(err)
	}
	write(t, root, FileName, "policy: null")
	if err := os.Chtimes(name, before.ModTime(), before.ModTime()); err != nil {
		t.Fatal(err)
	}
	expect(PolicyNull)

	write(t, root, FileName, "policy: nul")
	if _, err := r.Package(Package{Dir: root}); err == nil {
		t.Error("no error for a file that went bad")
	}
	if err := os.Remove(name); err != nil {
		t.Fatal(err)
	}
	expect(PolicyOmit)
}

func TestUnreadableFile(t *testing.T) {
	root := t.TempDir()
	write(t, root, "dir/"+FileName+"/x", "")
	if err := os.Symlink("missing", filepath.Join(root, FileName)); err != nil {
		t.Skip(err)
	}
	for dir, want := range map[string]string{"": "the link leads nowhere", "dir": "not a regular file"} {
		want = filepath.Join(root, dir, FileName) + ": " + want
		if _, err := resolverFor(t).Command(filepath.Join(root, dir)); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestMisspelledFileName(t *testing.T) {
	root := t.TempDir()
	want := write(t, root, ".nulljsonlint.yml", "preset: bugs") + ": rename the file to .nulljsonlint.yaml"
	if _, err := resolverFor(t).Command(root); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestBadFlags(t *testing.T) {
	for arg, want := range map[string]string{
		"-enable=nulable": `-enable: unknown rule "nulable"; did you mean "nullable"?`,
		"-format=JSON":    `-format: unknown value "JSON"; did you mean "json"?`,
	} {
		if _, err := resolverFor(t, arg).Command(t.TempDir()); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", arg, err, want)
		}
	}
}

func TestCommand(t *testing.T) {
	root := t.TempDir()
	write(t, root, FileName, "tags: [a]\nformat: json\nbaseline: known\nfix: true\noverrides: [{packages: ./x, test: true}]")
	known := filepath.Join(root, "known")
	for args, want := range map[string]Command{
		"":                                  {Tags: []string{"a"}, Format: FormatJSON, Baseline: known, Fix: true, Test: true},
		"-tags=b,c -format=text -diff":      {Tags: []string{"b", "c"}, Format: FormatText, Baseline: known, Diff: true, Test: true},
		"-tags= -baseline=mine -test=false": {Tags: []string{}, Format: FormatJSON, Baseline: "mine", Fix: true},
		"-write-baseline=new":               {Tags: []string{"a"}, Format: FormatJSON, WriteBaseline: "new", Test: true},
		"-baseline= -fix=false":             {Tags: []string{"a"}, Format: FormatJSON, Test: true},
	} {
		got, err := resolverFor(t, strings.Fields(args)...).Command(filepath.Join(root, "sub"))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q:\ngot  %+v, %v\nwant %+v", args, got, err, want)
		}
	}
}

func TestExclude(t *testing.T) {
	for _, test := range []struct{ pattern, excluded, kept string }{
		{"legacy", "legacy/a.go x/legacy/y/a.go", "legacy.go legacy2/a.go ../legacy/a.go"},
		{"legacy/", "legacy/a.go x/legacy/a.go", "a.go"},
		{"/legacy", "legacy/a.go", "x/legacy/a.go"},
		{"./legacy/...", "legacy/a.go legacy/x/a.go", "x/legacy/a.go"},
		{"*_gen.go", "a_gen.go x/y/b_gen.go", "gen.go"},
		{"api/*.go", "api/a.go", "api/v1/a.go x/api/a.go"},
		{"api/**/mock_?.go", "api/mock_a.go api/x/y/mock_b.go", "mock_a.go api/mock_ab.go"},
		{"m", "m/a.go", "a.go"}, // the name of the root itself
	} {
		root := filepath.Join(t.TempDir(), "m")
		write(t, root, "go.mod", "module example.com/m")
		fromFlag := settingsOf(t, resolverFor(t, "-exclude="+test.pattern), root, "sub")
		write(t, root, FileName, "exclude: ['"+test.pattern+"']")
		for _, settings := range []Settings{fromFlag, settingsOf(t, resolverFor(t), root, "sub")} {
			for want, names := range map[bool]string{true: test.excluded, false: test.kept} {
				for name := range strings.FieldsSeq(names) {
					if got := settings.Excludes(filepath.Join(root, name)); got != want {
						t.Errorf("pattern %q excludes %s: %v", test.pattern, name, got)
					}
				}
			}
		}
	}
}

func TestOverridePatterns(t *testing.T) {
	root := t.TempDir()
	for _, test := range []struct {
		pattern, dir, path string
		want               bool
	}{
		{".", "", "m", true},
		{".", "a", "m/a", false},
		{"./...", "", "m", true},
		{"./...", "../other", "other", false},
		{"./a/", "a", "m/a", true},
		{"./m/...", "a", "m/a", false},
		{"m/...", "a", "m/a", true},
		{"a/...", "a/b", "m/a/b", true},
		{".../v1", "a/v1", "m/a/v1", true},
		{"m/.../v1/...", "a/v1/b", "m/a/v1/b", true},
		{"m/.../v1/...", "a/v10", "m/a/v10", false},
	} {
		pkg := Package{Dir: filepath.Join(root, test.dir), ImportPath: test.path}
		if got := (Override{Packages: []string{test.pattern}}).covers(root, pkg); got != test.want {
			t.Errorf("%q covers %s: %v", test.pattern, test.path, got)
		}
	}
}
