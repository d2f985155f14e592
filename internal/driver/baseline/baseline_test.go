package baseline

import (
	"encoding/binary"
	"maps"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
)

const (
	header = "# nulljsonlint baseline, format 1\n"
	sample = header + "\"m/my file.go\" nilderef \"f: x\\n\" 2\nm/a.go nullable Größe.P 1\n"
)

var parsedSample = Baseline{
	{File: "m/a.go", Rule: "nullable", Subject: "Größe.P"}:      {Count: 1},
	{File: "m/my file.go", Rule: "nilderef", Subject: "f: x\n"}: {Count: 2},
}

func TestFormat(t *testing.T) {
	if got := string(parsedSample.Format()); got != sample {
		t.Errorf("got %q, want %q", got, sample)
	}
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func TestParseAsSaved(t *testing.T) {
	for name, content := range map[string]string{
		"clean":            sample,
		"mark and CRLF":    "\uFEFF" + strings.ReplaceAll(sample, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(sample, "\n", "\r"),
		"UTF-16LE":         inUTF16(binary.LittleEndian, sample),
		"UTF-16BE":         inUTF16(binary.BigEndian, sample),
		"no last line end": strings.TrimSpace(sample),
		"padded":           "\n# why\n" + strings.ReplaceAll(strings.ReplaceAll(sample, " nullable ", "\tnullable  "), "\n", " \n\n"),
		"both sides kept":  sample + strings.Replace(sample, " 2\n", " 1\n", 1),
	} {
		if got, err := Parse([]byte(content)); err != nil || !maps.Equal(got, parsedSample) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for content, want := range map[string]string{
		"":                                     "1: not a baseline",
		"m/a.go nullable T.P 1\n":              "1: not a baseline",
		"# nulljsonlint baseline, format 3\n":  "1: the baseline has format 3",
		"# nulljsonlint baseline, format x\n":  `1: the baseline is damaged: "x" is not a format version`,
		header + "m/a.go nullable T.P\n":       "2: the baseline is damaged: want a file",
		header + "\"m/a.go nullable T.P 1\n":   "2: the baseline is damaged: want a file",
		header + "m/a.go nullable T.P 0\n":     `2: the baseline is damaged: "0" is not a count`,
		header + "m/a.go nullable T.\xf6 1\n":  "2: the baseline is damaged: the line is not UTF-8",
		header + "\n<<<<<<< HEAD\n=======\n\n": "3: the baseline has an unresolved merge conflict",
	} {
		if _, err := Parse([]byte(content)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func everything(check.Identity) bool { return true }

func TestMatchCounts(t *testing.T) {
	id := check.Identity{File: "m/a.go", Rule: "nilderef", Subject: "T.P"}
	findings := []check.Finding{{Identity: id, Message: "first"}, {Identity: id, Message: "second"}, {Identity: id, Message: "third"}}
	if got := Of(findings[:2]).Match(findings, everything).Fresh; len(got) != 1 || got[0].Message != "third" {
		t.Errorf("got %v, want only the third", got)
	}
}

func TestMatchFollowsAMovedNil(t *testing.T) {
	at := func(file, subject string) check.Finding {
		return check.Finding{Identity: check.Identity{File: file, Rule: "nilcollection", Subject: subject}}
	}
	encoded, starts := at("m/api/a.go", "List: Page.Items"), at("m/store/s.go", "load: Page.Items")
	for name, test := range map[string]struct {
		accepted check.Finding
		now      []check.Finding
		fresh    int
	}{
		"moved":                 {encoded, []check.Finding{starts}, 0},
		"still there":           {encoded, []check.Finding{starts, encoded}, 1},
		"one entry for two":     {encoded, []check.Finding{starts, at("m/store/s.go", "find: Page.Items")}, 1},
		"another field":         {encoded, []check.Finding{at("m/store/s.go", "load: Page.Tags")}, 1},
		"in the same package":   {encoded, []check.Finding{at("m/api/b.go", "Search: Page.Items")}, 1},
		"a variable's namesake": {at("m/api/a.go", "List: items"), []check.Finding{at("m/store/s.go", "load: items")}, 1},
	} {
		if got := (Baseline{test.accepted.Identity: {Count: 1, Wide: true}}).Match(test.now, everything).Fresh; len(got) != test.fresh {
			t.Errorf("%s: got %v, want %d findings", name, got, test.fresh)
		}
	}
	now := []check.Finding{starts}
	if got := Of([]check.Finding{encoded}).Match(now, everything).Fresh; len(got) != 1 {
		t.Errorf("an entry for one place accepts another: got %v", got)
	}
	unchecked := func(id check.Identity) bool { return id != encoded.Identity }
	if got := (Baseline{encoded.Identity: {Count: 1, Wide: true}}).Match(now, unchecked).Fresh; len(got) != 1 {
		t.Errorf("an entry of a package that was not checked counts as vacant: got %v", got)
	}
}

// Whatever parses, and any entry at all, must come back the same from its file.
func FuzzBaseline(f *testing.F) {
	f.Add([]byte(sample), "m/a.go", "T.P")
	f.Add([]byte(inUTF16(binary.BigEndian, sample)), "#", "")
	f.Add([]byte(header+`"a""b" c 1`), "<<<<<<<", "\xff\u00a0\r")
	f.Add([]byte(header+"m/a.go nilcollection T.P 1\n"+headerPrefix+"2\nm/b.go nilcollection T.P 1\n"), "m/a.go", "T.P")
	f.Fuzz(func(t *testing.T, content []byte, file, subject string) {
		b, err := Parse(content)
		if err != nil {
			b = Baseline{}
		}
		b[check.Identity{File: file, Rule: "nullable", Subject: subject}] = Entry{Count: 1}
		if again, err := Parse(b.Format()); err != nil || !maps.Equal(again, b) {
			t.Errorf("%q reads as %v, %v", b.Format(), again, err)
		}
	})
}
