package source

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/rogpeppe/go-internal/diff"
)

// LineEnd returns the line end that most of the file's lines have.
func (f *File) LineEnd() string {
	if 2*bytes.Count(f.Raw, []byte("\r\n")) > bytes.Count(f.Raw, []byte("\n")) {
		return "\r\n"
	}
	return "\n"
}

// Restore returns text, an edited form of f.Text, as the file was saved: with
// its byte-order mark, and with the old line end on every line that stayed.
// A changed line ends like the one it replaces, and a new one like most others.
func (f *File) Restore(text []byte) []byte {
	body := bytes.TrimPrefix(f.Raw, []byte(byteOrderMark))
	out := bytes.Clone(f.Raw[:len(f.Raw)-len(body)])
	saved := slices.Collect(bytes.Lines(body))
	origins := lineOrigins(f.Text, text)
	usualCRLF := f.LineEnd() == "\r\n"
	for i, line := range slices.Collect(bytes.Lines(text)) {
		crlf := usualCRLF
		if from := origins[i]; from >= 0 && bytes.HasSuffix(saved[from], []byte("\n")) {
			crlf = bytes.HasSuffix(saved[from], []byte("\r\n"))
		}
		if content, ended := bytes.CutSuffix(line, []byte("\n")); ended && crlf {
			out = append(append(out, content...), "\r\n"...)
		} else {
			out = append(out, line...)
		}
	}
	return out
}

// lineOrigins returns, for each line of after, the index of the line of before
// that it keeps or replaces, or -1.
func lineOrigins(before, after []byte) []int {
	var origins, removed []int
	next := 0
	keepUntil := func(end int) {
		for ; next < end; next++ {
			origins = append(origins, next)
		}
		removed = nil
	}
	for line := range bytes.Lines(Hunks(before, after)) {
		switch line[0] {
		case '@':
			var start int
			if _, err := fmt.Sscanf(string(line), "@@ -%d", &start); err == nil {
				keepUntil(start - 1)
			}
		case ' ':
			keepUntil(next + 1)
		case '-':
			removed = append(removed, next)
			next++
		case '+':
			from := -1
			if len(removed) > 0 {
				from, removed = removed[0], removed[1:]
			}
			origins = append(origins, from)
		}
	}
	keepUntil(bytes.Count(before, []byte("\n")) + 1)
	return origins
}

// Hunks returns the unified diff of two texts, without a header.
func Hunks(before, after []byte) []byte {
	unified := diff.Diff("a", before, "b", after)
	return unified[max(bytes.Index(unified, []byte("@@ ")), 0):]
}

// Trace returns the place in v that a place in a later view came from: the
// line that it keeps or replaces or, for a new line, the nearest such above.
// The result has a line and a column but no offset.
func (v View) Trace(later View, at Span) Span {
	before, beforeErr := v.Text(at.Path)
	after, afterErr := later.Text(at.Path)
	if beforeErr != nil || afterErr != nil || bytes.Equal(before, after) {
		return at
	}
	point := Point{Line: 1, Column: at.Start.Column}
	origins := lineOrigins(before, after)
	for _, from := range origins[:min(at.Start.Line, len(origins))] {
		point.Line = max(point.Line, from+1)
	}
	return Span{Path: at.Path, Start: point, End: point}
}
