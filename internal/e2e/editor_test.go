package e2e

import (
	"slices"
	"strings"
	"testing"
)

// userFile is the file of testdata/small.txtar that has the findings.
const userFile = "user/user.go"

// only returns the one diagnostic of a rule in a file.
func (e *editor) only(name, rule string) diagnostic {
	e.t.Helper()
	found := slices.DeleteFunc(e.ours(name), func(d diagnostic) bool { return d.Code != rule })
	if len(found) != 1 {
		e.t.Fatalf("want one diagnostic of %s among %+v", rule, e.diagnostics[e.uri(name)])
	}
	return found[0]
}

// compiles reports whether the editor shows no error in a file.
func (e *editor) compiles(name string) bool {
	return !slices.ContainsFunc(e.diagnostics[e.uri(name)], func(d diagnostic) bool { return d.Severity == severityError })
}

func TestEditorShowsAndFixesAnUnsavedFault(t *testing.T) {
	slow(t)
	t.Parallel()
	const name = "list/list.go"
	small := project(t, "small")
	e := startEditor(t, small)
	e.open(name)
	wantRules(t, e.findings())

	saved := e.buffers[name]
	e.setText(name, strings.Replace(saved, "names := []string{}", "var names []string", 1))
	d := e.only(name, "nilcollection")
	if d.Severity != severityWarning {
		t.Errorf("severity is %d, want a warning", d.Severity)
	}
	if len(d.Related) == 0 {
		t.Error("no related location")
	}
	for _, related := range d.Related {
		line := strings.Split(e.buffers[name], "\n")[related.Location.Range.Start.Line]
		if related.Location.URI != e.uri(name) || !strings.Contains(line, "names") || related.Message == "" {
			t.Errorf("related location %+v points at %q", related, line)
		}
	}

	fixes := e.quickFixes(name, d)
	if len(fixes) == 0 {
		t.Fatal("no quick fix")
	}
	e.setText(name, fixes[0].applyTo(e.buffers[name]))
	wantRules(t, e.findings())
	if !e.compiles(name) || !strings.Contains(e.buffers[name], "[]string{}") {
		t.Errorf("after %q:\n%s", fixes[0].Title, e.buffers[name])
	}
	if small.read(t, name) != saved {
		t.Error("the file on disk has changed")
	}
}

func TestEditorOffersEveryPolicy(t *testing.T) {
	slow(t)
	t.Parallel()
	small := project(t, "small")
	small.run(t, linter.get(t), "wrappers", "nulljson")
	small.write(t, ".nulljsonlint.yaml", "wrappers: example.com/small/nulljson\n")
	e := startEditor(t, small)
	e.open(userFile)

	d := e.only(userFile, "nullable")
	if d.Severity != severityInformation {
		t.Errorf("severity is %d, want information", d.Severity)
	}
	fixes, original := e.quickFixes(userFile, d), e.buffers[userFile]
	results := []string{`json:"nick,omitempty"`, `nullable:"true"`, "nulljson.OrZero[string]", "nulljson.Blank[string]"}
	if len(fixes) != len(results) {
		t.Fatalf("got %d quick fixes, want %d: %+v", len(fixes), len(results), fixes)
	}
	for i, fix := range fixes {
		e.setText(userFile, fix.applyTo(original))
		if !e.compiles(userFile) || !strings.Contains(e.buffers[userFile], results[i]) {
			t.Errorf("after %q, want code that compiles and has %s:\n%s", fix.Title, results[i], e.buffers[userFile])
		}
		if retypes := strings.Contains(results[i], "nulljson."); strings.Contains(fix.Title, "(needs review: the field is exported") != retypes {
			t.Errorf("the title is %q", fix.Title)
		}
		wantRules(t, e.findings(), "tagtypo")
	}
}

func TestEditorFollowsTheSettingsFile(t *testing.T) {
	slow(t)
	t.Parallel()
	const settings = ".nulljsonlint.yaml"
	small := project(t, "small")
	e := startEditor(t, small)
	e.open(userFile)
	wantRules(t, e.findings(), "nullable", "tagtypo")
	if !strings.Contains(e.watched, settings) {
		t.Errorf("gopls does not ask to hear of %s: %s", settings, e.watched)
	}

	small.write(t, settings, "preset: bugs\n")
	e.changedOnDisk(settings)
	wantRules(t, e.findings(), "tagtypo")

	// An editor that does not watch files catches up with its next change, in any package.
	small.write(t, settings, "disable: [tagtypo]\n")
	e.open("list/list.go")
	wantRules(t, e.findings(), "nullable")

	small.write(t, settings, "prest: bugs\n")
	e.changedOnDisk(settings)
	if got := e.ours(userFile); len(got) != 1 || !strings.Contains(got[0].Message, "prest") || !strings.Contains(got[0].Message, "preset") {
		t.Errorf("a misspelled key shows as %+v", got)
	}
}

func TestEditorSurvivesHalfTypedCode(t *testing.T) {
	slow(t)
	t.Parallel()
	e := startEditor(t, project(t, "shop"))
	names := []string{"api/receive.go", "api/send.go", "model/methods.go"}
	for _, name := range names {
		e.open(name)
	}
	before := sorted(e.findings(), finding.String)
	for _, name := range names {
		text := e.buffers[name]
		for _, at := range []int{len(text) / 2, len(text) * 3 / 4, len(text) - 20} {
			for _, broken := range []string{text[:at], text[:at] + text[at+7:]} {
				e.setText(name, broken)
				// A failure of the analysis shows as a diagnostic that belongs to no rule.
				for _, f := range e.findings() {
					if f.rule == "default" {
						t.Errorf("with %s cut at byte %d: %s", name, at, f)
					}
				}
			}
		}
		e.setText(name, text)
	}
	sameLines(t, sorted(e.findings(), finding.String), before)
}

func TestEditorKeepsTagFindingsWhileCodeIsBroken(t *testing.T) {
	slow(t)
	t.Parallel()
	e := startEditor(t, project(t, "small"))
	e.open(userFile)
	saved := e.buffers[userFile]
	for _, typed := range []string{"func greet(u User) string { return u.Na }\n", "func greet(u User) string { if u.\n"} {
		e.setText(userFile, saved+typed)
		if e.compiles(userFile) {
			t.Fatalf("%q was meant to be broken", typed)
		}
		e.only(userFile, "tagtypo")
	}
}
