package source

import (
	"bytes"
	"cmp"
	"path/filepath"
	"strings"
)

// A Point is a place in clean text. Lines and columns start at 1, and columns
// count bytes. //line directives have no effect on it.
type Point struct {
	Offset, Line, Column int
}

// A Span is a stretch of a file; End is exclusive. Path is absolute, or empty
// for no place at all.
type Span struct {
	Path       string
	Start, End Point
}

// Compare orders spans by file and then by place.
func (s Span) Compare(other Span) int {
	return cmp.Or(
		strings.Compare(s.Path, other.Path),
		cmp.Compare(s.Start.Line, other.Start.Line),
		cmp.Compare(s.Start.Column, other.Start.Column),
		cmp.Compare(s.End.Offset, other.End.Offset),
	)
}

// An Edit replaces a span with new text.
type Edit struct {
	Span

	NewText string
}

// LineAt splits the line of text that holds p into what precedes p and the
// rest, without the line end. It reports false if p does not fit the text.
func LineAt(text []byte, p Point) (before, rest []byte, ok bool) {
	start := p.Offset - (p.Column - 1)
	if p.Column < 1 || start < 0 || p.Offset > len(text) {
		return nil, nil, false
	}
	rest, _, _ = bytes.Cut(text[p.Offset:], []byte("\n"))
	return text[start:p.Offset], rest, true
}

// Relative returns path relative to dir, or as it is if it has no such form.
func Relative(dir, path string) string {
	if rel, err := filepath.Rel(dir, path); err == nil {
		return rel
	}
	return path
}

// Within reports whether path is dir or lies below it.
func Within(dir, path string) bool {
	return filepath.IsLocal(Relative(dir, path))
}
