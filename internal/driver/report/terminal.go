package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"unicode"

	"golang.org/x/term"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// A Style says what a stream can show. The zero value is a file or a pipe.
type Style struct {
	Terminal bool
	// Redraws says that a line can be written over.
	Redraws bool
	Colour  bool
	// Width is the number of columns; 0 if unknown.
	Width int
}

// StyleOf returns the style that suits w.
func StyleOf(w io.Writer) Style {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return Style{}
	}
	style := Style{Terminal: true, Redraws: os.Getenv("TERM") != "dumb"}
	// The old Windows console, which sets none of these, prints escape sequences as text.
	ansi := runtime.GOOS != "windows" || os.Getenv("WT_SESSION")+os.Getenv("TERM_PROGRAM")+os.Getenv("TERM") != ""
	style.Colour = style.Redraws && ansi && os.Getenv("NO_COLOR") == ""
	style.Width, _, _ = term.GetSize(int(file.Fd())) // 0 will do
	return style
}

type colour string

const (
	plain  colour = ""
	bold   colour = "1"
	faint  colour = "2"
	red    colour = "31"
	green  colour = "32"
	yellow colour = "33"
	cyan   colour = "36"
)

func (s Style) paint(c colour, text string) string {
	if !s.Colour || c == plain {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// excerpt prints the finding's line with a caret under its start. A line that
// is too long is cut around the caret, since a wrapped one would misplace it.
func (r *Report) excerpt(out *bytes.Buffer, style Style, f check.Finding) {
	text, err := r.Files.Text(f.At.Path)
	lead, rest, ok := source.LineAt(text, f.At.Start)
	if err != nil || !ok {
		return
	}
	gutter := fmt.Sprintf("%5d | ", f.At.Start.Line)
	room := 100
	if style.Width > 0 {
		room = max(style.Width-len(gutter), 20)
	}
	marked := shown(rest[:min(f.At.End.Offset-f.At.Start.Offset, len(rest))])
	before, after := strings.TrimLeft(shown(lead), " "), shown(rest)
	if cells(before)+cells(after) > room {
		before = keepEnd(before, max(room/3, room-cells(after)))
		after = keepStart(after, room-cells(before))
	}
	underline := "^" + strings.Repeat("~", max(min(cells(marked), cells(after))-1, 0))
	fmt.Fprintf(out, "%s%s%s\n", style.paint(faint, gutter), before, after)
	fmt.Fprintf(out, "%s%s%s\n", style.paint(faint, fmt.Sprintf("%*s", len(gutter), "| ")),
		strings.Repeat(" ", cells(before)), style.paint(r.colourOf(f.Rule), underline))
}

func shown(code []byte) string { return Printable(strings.ReplaceAll(string(code), "\t", "    ")) }

const ellipsis = "..."

func keepStart(s string, room int) string {
	if cells(s) <= room {
		return s
	}
	used := len(ellipsis)
	for i, r := range s {
		if used += runeCells(r); used > room {
			return s[:i] + ellipsis
		}
	}
	return s
}

func keepEnd(s string, room int) string {
	left := cells(s)
	if left <= room {
		return s
	}
	for i, r := range s {
		if left+len(ellipsis) <= room {
			return ellipsis + s[i:]
		}
		left -= runeCells(r)
	}
	return ellipsis
}

// cells returns how many columns of a terminal s takes.
func cells(s string) int {
	n := 0
	for _, r := range s {
		n += runeCells(r)
	}
	return n
}

// wide has the East Asian and emoji blocks whose characters take two columns.
var wide = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x1100, Hi: 0x115f, Stride: 1},
		{Lo: 0x2e80, Hi: 0xa4cf, Stride: 1},
		{Lo: 0xac00, Hi: 0xd7a3, Stride: 1},
		{Lo: 0xf900, Hi: 0xfaff, Stride: 1},
		{Lo: 0xfe30, Hi: 0xfe6f, Stride: 1},
		{Lo: 0xff01, Hi: 0xff60, Stride: 1},
		{Lo: 0xffe0, Hi: 0xffe6, Stride: 1},
	},
	R32: []unicode.Range32{
		{Lo: 0x1f300, Hi: 0x1faff, Stride: 1},
		{Lo: 0x20000, Hi: 0x3fffd, Stride: 1},
	},
}

func runeCells(r rune) int {
	switch {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case unicode.Is(wide, r):
		return 2
	}
	return 1
}
