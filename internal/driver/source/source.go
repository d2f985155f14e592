// Package source reads the user's files and says where things are in them.
//
// The rest of the driver sees only clean text, with no byte-order mark and
// with LF line ends, so the way a file was saved cannot change a finding or a
// fix. [File.Restore] puts both back.
package source

import (
	"bytes"
	"os"
	"sync"
)

const byteOrderMark = "\uFEFF"

// A File is a file as it was when first read.
type File struct {
	// Raw is the content on disk, and Text its clean form.
	Raw, Text []byte
}

// Clean returns raw without a byte-order mark and with LF line ends.
func Clean(raw []byte) []byte {
	text := bytes.TrimPrefix(raw, []byte(byteOrderMark))
	if !bytes.Contains(text, []byte("\r\n")) {
		return text
	}
	return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
}

// An Overlay holds clean text, by absolute path, that stands in for what is on disk.
type Overlay map[string][]byte

// A Set reads each file once, so that a whole run rests on one version of it.
// The zero value is ready for concurrent use.
type Set struct {
	files sync.Map // path -> func() (*File, error)
}

// File returns the file at the absolute path.
func (s *Set) File(path string) (*File, error) {
	read, _ := s.files.LoadOrStore(path, sync.OnceValues(func() (*File, error) {
		raw, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		return &File{Raw: raw, Text: Clean(raw)}, nil
	}))
	return read.(func() (*File, error))()
}

// A View is a Set seen through an Overlay.
type View struct {
	Disk    *Set
	Overlay Overlay
}

// Text returns the clean text of the file at the absolute path.
func (v View) Text(path string) ([]byte, error) {
	if text, ok := v.Overlay[path]; ok {
		return text, nil
	}
	file, err := v.Disk.File(path)
	if err != nil {
		return nil, err
	}
	return file.Text, nil
}

// Saved returns the file as it is on disk once the overlay has been written.
func (v View) Saved(path string) (*File, error) {
	file, err := v.Disk.File(path)
	if text, ok := v.Overlay[path]; ok && err == nil {
		return &File{Raw: file.Restore(text), Text: text}, nil
	}
	return file, err
}

// LineStarts returns the offset in f.Raw of the first column of each line.
func (f *File) LineStarts() []int {
	starts := []int{len(f.Raw) - len(bytes.TrimPrefix(f.Raw, []byte(byteOrderMark)))}
	for i, b := range f.Raw {
		if b == '\n' {
			starts = append(starts, i+1)
		}
	}
	return starts
}
