package report

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// reportOn returns a report with one finding, and a fix, for the word "here" in a file.
func reportOn(t *testing.T, name, raw, message string) *Report {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(raw), 0o644); err != nil {
		t.Fatal(err)
	}
	before, _, _ := strings.Cut(string(source.Clean([]byte(raw))), "here")
	start := source.Point{Offset: len(before), Line: strings.Count(before, "\n") + 1, Column: len(before) - strings.LastIndex(before, "\n")}
	at := source.Span{Path: path, Start: start, End: source.Point{Offset: start.Offset + 4, Line: start.Line, Column: start.Column + 4}}
	fixes := []check.Fix{
		{Title: "declare", Policy: config.PolicyNull, Review: &check.Note{At: at, Message: "why"}, Edits: []source.Edit{{Span: at, NewText: "other"}}},
		{Title: "omit", Policy: config.PolicyOmit, Before: "b", After: "a", Edits: []source.Edit{{Span: at, NewText: "two\nlines"}}},
	}
	return &Report{
		Findings: []check.Finding{{
			Identity: check.Identity{File: "m/" + name, Rule: "fault", Subject: "T.P"}, Fingerprint: "f1", Package: "m",
			At: at, Message: message, Related: []check.Note{{At: at, Message: message}}, Fixes: fixes, Chosen: fixes[1:],
		}},
		Packages: 1,
		Rules:    []rule.Rule{{Name: "advice", Preset: config.PresetDefault}, {Name: "fault", Preset: config.PresetBugs, Doc: "One\ntwo.\n\nThree."}},
		Files:    source.View{Disk: new(source.Set)}, Dir: dir, Root: dir,
	}
}

func printed(t *testing.T, r *Report, format config.Format, style Style) string {
	t.Helper()
	var out bytes.Buffer
	if err := r.Write(&out, format, style); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func compact(t *testing.T, document string) string {
	t.Helper()
	var out bytes.Buffer
	if err := json.Compact(&out, []byte(document)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// On the second line, "here" has byte column 9, UTF-16 column 6 and character column 5.
const windowsFile = "\uFEFFpackage p\r\n\té😀 here\r\n"

func TestJSON(t *testing.T) {
	const at = `"location":{"file":"a b.go","start":{"line":2,"column":9},"end":{"line":2,"column":13}}`
	const want = `{"version":1,"findings":[{"rule":"fault","severity":"warning","message":"m <&>","package":"m","subject":"T.P","fingerprint":"f1",` +
		at + `,"related":[{"message":"m <&>",` + at + `}],"fixes":[` +
		`{"title":"declare","policy":"null","preferred":false,"safety":"review","review":{"message":"why",` + at + `},"before":"","after":"","edits":[{` + at + `,"offset":22,"length":4,"newText":"other"}]},` +
		`{"title":"omit","policy":"omit","preferred":true,"safety":"safe","before":"b","after":"a","edits":[{` + at + `,"offset":22,"length":4,"newText":"two\r\nlines"}]}]}],"errors":[]}`
	if windowsFile[22:26] != "here" {
		t.Fatal("the offset expected is wrong")
	}
	if got := compact(t, printed(t, reportOn(t, "a b.go", windowsFile, "m <&>"), config.FormatJSON, Style{})); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestSARIF(t *testing.T) {
	const (
		file   = `"artifactLocation":{"uri":"a%20%23b.go","uriBaseId":"%SRCROOT%"}`
		region = `{"startLine":2,"startColumn":6,"endLine":2,"endColumn":10}`
	)
	got := compact(t, printed(t, reportOn(t, "a #b.go", windowsFile, "{0} [a](1)"), config.FormatSARIF, Style{}))
	for _, want := range []string{
		`"version":"2.1.0"`,
		`"columnKind":"utf16CodeUnits"`,
		`"fullDescription":{"text":"One two."},"help":{"text":"One\ntwo.\n\nThree.","markdown":`,
		`"ruleId":"fault","ruleIndex":1,"level":"warning","message":{"text":"{{0}} \\[a\\](1)"}`,
		`"locations":[{"physicalLocation":{` + file + `,"region":` + region + `}}]`,
		`"relatedLocations":[{"id":1,"physicalLocation":`,
		`"partialFingerprints":{"nulljsonlint/v1":"f1"}`,
		`"fixes":[{"description":{"text":"omit"},"artifactChanges":[{` + file + `,"replacements":[{"deletedRegion":` + region +
			`,"insertedContent":{"text":"two\r\nlines"}}]}],"properties":{"safety":"safe"}}`,
		`"properties":{"safety":"review","review":"why"}`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestSARIFHelpIsNoTemplate(t *testing.T) {
	r := &Report{Rules: []rule.Rule{{Name: "r", Summary: "{0}", Doc: "{0}"}}}
	if got := printed(t, r, config.FormatSARIF, Style{}); strings.Count(got, `"{{0}}"`) != 4 {
		t.Errorf("want doubled braces in both descriptions and both forms of help, got %s", got)
	}
}

func TestCutShort(t *testing.T) {
	r := reportOn(t, "a.go", windowsFile, "m")
	gap := check.CutShort(r.Findings[0].At, "Huge", "9 steps")
	r.Findings, r.Gaps = nil, check.ArrangeGaps([]check.Gap{gap, gap})
	const message = "Huge was checked only in part, as it passes the limit of 9 steps"
	var stderr strings.Builder
	if r.WriteGaps(&stderr); stderr.String() != "nulljsonlint: warning: a.go:2:9: "+message+"\n" {
		t.Errorf("got %q", stderr.String())
	}
	for format, want := range map[config.Format]string{
		config.FormatJSON:  `"gaps":[{"reason":"budget","name":"Huge","budget":"9 steps","message":"` + message + `","location":{"file":"a.go"`,
		config.FormatSARIF: `"executionSuccessful":true,"toolExecutionNotifications":[{"level":"warning","message":{"text":"` + message + `"},"locations":[{`,
	} {
		if got := compact(t, printed(t, r, format, Style{})); !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestGitHub(t *testing.T) {
	got := printed(t, reportOn(t, "a,b.go", windowsFile, "100%0A\n::error::x"), config.FormatGitHub, Style{})
	const want = `::warning file=a%2Cb.go,line=2,endLine=2,col=5,endColumn=9,title=nulljsonlint (fault)::` +
		`a,b.go:2:9: 100%250A\n::error::x (fault)%0Aa,b.go:2:9: 100%250A\n::error::x` + "\n"
	if got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestTerminal(t *testing.T) {
	got := printed(t, reportOn(t, "a.go", "package p\n\t名前 here // x\n", "m"), config.FormatText, Style{Terminal: true})
	const want = `a.go:2:9: m (fault)
    2 | 名前 here // x
      |      ^~~~
  a.go:2:9: m

1 finding in 1 package:
  fault    1  (fixes: 1 safe, 0 for review)
1 can be fixed safely with -fix; -diff shows how.
"nulljsonlint explain fault" says more.
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	coloured := printed(t, reportOn(t, "a.go", "here", "m"), config.FormatText, Style{Terminal: true, Colour: true})
	if !strings.HasPrefix(coloured, "\x1b[1ma.go:1:1:\x1b[0m m \x1b[33m(fault)\x1b[0m\n") {
		t.Errorf("with colour: got %q", coloured)
	}
}

func TestLongLineKeepsItsCaret(t *testing.T) {
	r := reportOn(t, "a.go", strings.Repeat("a", 200)+"here"+strings.Repeat("z", 200), "m")
	lines := strings.Split(printed(t, r, config.FormatText, Style{Terminal: true, Width: 60}), "\n")
	if code, caret := lines[1], lines[2]; len(code) > 60 || strings.Index(code, "here") != strings.Index(caret, "^~~~") {
		t.Errorf("got\n%s\n%s", code, caret)
	}
}

func TestTextStaysText(t *testing.T) {
	const hostile = "\x1b[2J\a\r\x7f\u009b\u202e\u2066\u2028\xff"
	r := reportOn(t, "a.go", "here "+hostile, hostile+"\n")
	r.Findings[0].NotFixed = &check.Note{Message: hostile}
	var notes, diff bytes.Buffer
	r.WriteNotFixed(&notes)
	if err := WriteDiff(&diff, Style{Terminal: true}, r.Dir, []source.Change{{Path: hostile, Old: []byte(hostile), New: []byte("x")}}); err != nil {
		t.Fatal(err)
	}
	outputs := map[string]string{
		"terminal": printed(t, r, config.FormatText, Style{Terminal: true}), "notes": notes.String(), "diff": diff.String(),
	}
	for _, format := range []config.Format{config.FormatText, config.FormatJSON, config.FormatSARIF, config.FormatGitHub} {
		outputs[string(format)] = printed(t, r, format, Style{})
	}
	for name, output := range outputs {
		if strings.ContainsAny(output, "\x1b\a\r\x7f\u009b\u202e\u2066\u2028") || strings.Contains(output, "\xff") {
			t.Errorf("%s lets a control through: %q", name, output)
		}
	}
	if want := `a.go:1:1: \x1b[2J\a\r\x7f\u009b\u202e\u2066\u2028\xff\n (fault)` + "\n"; outputs["text"] != want {
		t.Errorf("got %q, want %q", outputs["text"], want)
	}
	var document jsonReport
	if err := json.Unmarshal([]byte(outputs["json"]), &document); err != nil {
		t.Fatal(err)
	}
	if got, want := document.Findings[0].Message, strings.ToValidUTF8(hostile, "\uFFFD")+"\n"; got != want {
		t.Errorf("JSON gives back %q, want %q", got, want)
	}
}

func TestProgressWipesItself(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen bytes.Buffer
		p := StartProgress(&screen, Style{Terminal: true, Redraws: true})
		p.Set("step %d", 1)
		time.Sleep(1050 * time.Millisecond)
		p.Stop()
		time.Sleep(time.Second)
		if got, want := screen.String(), "\rstep 1 (1s)\r           \r"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestSummaryCountsFixesThatNeedReview(t *testing.T) {
	r := reportOn(t, "a.go", "package p\nhere\n", "m")
	held := r.Findings[0]
	held.Chosen = held.Fixes[:1]
	r.Findings = append(r.Findings, held, held)
	got := printed(t, r, config.FormatText, Style{Terminal: true})
	for _, want := range []string{
		"  the fix needs review: a.go:2:1: why\n", "(fixes: 1 safe, 2 for review)", "\n2 fixes need review; -diff -unsafe-fixes shows them.\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
