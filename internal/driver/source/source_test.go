package source

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
)

func fileOf(raw string) *File { return &File{Raw: []byte(raw), Text: Clean([]byte(raw))} }

func TestRestore(t *testing.T) {
	for _, test := range []struct{ name, raw, edited, want string }{
		{"LF", "a\nb\n", "a\nx\nb\n", "a\nx\nb\n"},
		{"CRLF with a mark", "\uFEFFa\r\nb\r\n", "a\nx\nb\n", "\uFEFFa\r\nx\r\nb\r\n"},
		{"mixed, a line changed", "a\r\nb\nc\r\nd\r\n", "a\nB\nc\nd\n", "a\r\nB\nc\r\nd\r\n"},
		{"mixed, a line added", "a\nb\r\nc\r\n", "a\nx\nb\nc\n", "a\nx\r\nb\r\nc\r\n"},
		{"mixed, a line removed", "a\r\nb\nc\r\nd\n", "a\nc\nd\n", "a\r\nc\r\nd\n"},
		{"no last line end", "a\r\nb", "A\nb", "A\r\nb"},
		{"a last line end added", "a\r\nb", "a\nb\n", "a\r\nb\r\n"},
		{"lines that look like a diff", "@@ -9\r\n-a\n+b\r\n", "@@ -9\n-a\n+c\n", "@@ -9\r\n-a\n+c\r\n"},
		{"empty", "", "a\n", "a\n"},
	} {
		if got := fileOf(test.raw).Restore([]byte(test.edited)); string(got) != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestRestoreChangesOnlyLineEnds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := func(ends ...string) string {
		var lines strings.Builder
		for range random.IntN(30) {
			lines.WriteString(strings.Repeat(string(rune('a'+random.IntN(12))), random.IntN(3)) + ends[random.IntN(len(ends))])
		}
		return lines.String() + strings.Repeat("z", random.IntN(2))
	}
	for range 2000 {
		file, edited := fileOf(text("\n", "\r\n")), []byte(text("\n"))
		if got := file.Restore(file.Text); !bytes.Equal(got, file.Raw) {
			t.Fatalf("unedited %q became %q", file.Raw, got)
		}
		if got := file.Restore(edited); !bytes.Equal(Clean(got), edited) {
			t.Fatalf("%q edited to %q became %q", file.Raw, edited, got)
		}
	}
}

// replacing returns the edit that replaces the first old in text.
func replacing(text, old, with string) Edit {
	at := strings.Index(text, old)
	return Edit{Span: Span{Start: Point{Offset: at}, End: Point{Offset: at + len(old)}}, NewText: with}
}

func TestApply(t *testing.T) {
	for _, test := range []struct{ name, text, old, with, want string }{
		{
			"a clean file stays clean beyond the declaration",
			"package p\n\nvar a = 1 // x\nvar b = 2 // y\n", "1", "100",
			"package p\n\nvar a = 100 // x\nvar b = 2   // y\n",
		},
		{
			"only the touched declaration is formatted",
			"package p\nvar  a=1\nvar  b=2\nvar  c=3\n", "2", "f( 2 )",
			"package p\nvar  a=1\nvar b = f(2)\nvar  c=3\n",
		},
		{
			"a new declaration does not touch the next",
			"package p\n\nvar  a=1\n", "p\n\n", "p\n\nimport  \"io\"\n\n",
			"package p\n\nimport \"io\"\n\nvar  a=1\n",
		},
		{
			"a deletion touches its declaration",
			"package p\nvar  a=1\nvar  b=&c\n", "&", "",
			"package p\nvar  a=1\nvar b = c\n",
		},
	} {
		got, err := Apply([]byte(test.text), []Edit{replacing(test.text, test.old, test.with)})
		if err != nil || string(got) != test.want {
			t.Errorf("%s: got %q, %v; want %q", test.name, got, err, test.want)
		}
	}
}

func TestApplyRefuses(t *testing.T) {
	const text = "package p\n\nvar a = 123\n"
	for want, edits := range map[string][]Edit{
		"overlap":   {replacing(text, "12", "4"), replacing(text, "23", "5")},
		"not parse": {replacing(text, "123", "(")},
	} {
		if _, err := Apply([]byte(text), edits); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestTrace(t *testing.T) {
	before := View{Overlay: Overlay{"f": []byte("a\nb\nc\n")}}
	after := View{Overlay: Overlay{"f": []byte("a\nx\ny\nb\nC\n")}}
	for line, want := range map[int]int{1: 1, 3: 1, 4: 2, 5: 3} {
		if got := before.Trace(after, Span{Path: "f", Start: Point{Line: line}}).Start.Line; got != want {
			t.Errorf("line %d came from %d, want %d", line, got, want)
		}
	}
}
