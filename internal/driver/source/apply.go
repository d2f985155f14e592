package source

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/format"
	"go/parser"
	"go/token"
	"slices"
)

// An extent is a range of byte offsets.
type extent struct{ start, end int }

// Apply makes the edits in clean text. A file that gofmt would leave alone stays
// so; in any other, only the declarations that were edited are formatted.
func Apply(text []byte, edits []Edit) ([]byte, error) {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Start.Offset, b.Start.Offset), cmp.Compare(a.End.Offset, b.End.Offset))
	})
	var edited []byte
	var touched []extent
	done := 0
	for _, e := range edits {
		if e.Start.Offset < done || e.End.Offset > len(text) {
			return nil, errors.New("its edits overlap")
		}
		edited = append(edited, text[done:e.Start.Offset]...)
		touched = append(touched, extent{len(edited), len(edited) + len(e.NewText)})
		edited = append(edited, e.NewText...)
		done = e.End.Offset
	}
	edited = append(edited, text[done:]...)

	formatted, err := gofmt(edited)
	if err != nil {
		return nil, fmt.Errorf("the result would not parse: %w", err)
	}
	if before, err := format.Source(text); err == nil && bytes.Equal(before, text) {
		return formatted, nil
	}
	return spliceTouched(edited, formatted, touched), nil
}

// gofmt formats twice if need be, as one pass does not always settle the alignment.
func gofmt(text []byte) ([]byte, error) {
	once, err := format.Source(text)
	if err != nil || bytes.Equal(once, text) {
		return once, err
	}
	return format.Source(once)
}

// spliceTouched returns edited with each touched declaration taken from formatted.
func spliceTouched(edited, formatted []byte, touched []extent) []byte {
	from, to := declarations(edited), declarations(formatted)
	if len(from) != len(to) {
		return edited
	}
	var out []byte
	done := 0
	for i, decl := range from {
		if slices.ContainsFunc(touched, func(t extent) bool { return t.start <= decl.end && decl.start < t.end }) {
			out = append(append(out, edited[done:decl.start]...), formatted[to[i].start:to[i].end]...)
			done = decl.end
		}
	}
	return append(out, edited[done:]...)
}

func declarations(text []byte) []extent {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	extents := make([]extent, len(file.Decls))
	for i, decl := range file.Decls {
		extents[i] = extent{int(decl.Pos() - file.FileStart), int(decl.End() - file.FileStart)}
	}
	return extents
}
