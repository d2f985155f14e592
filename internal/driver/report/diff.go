package report

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// WriteDiff prints the changes as a unified diff that git apply and patch -p1
// take in dir.
func WriteDiff(w io.Writer, style Style, dir string, changes []source.Change) error {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved // as the paths of the changes are
	}
	var out bytes.Buffer
	for _, change := range changes {
		name := slashed(dir, change.Path)
		fmt.Fprintf(&out, "%s\n%s\n", style.paint(bold, "--- "+patchName("a/"+name)), style.paint(bold, "+++ "+patchName("b/"+name)))
		hunks := source.Hunks(change.Old, change.New)
		if !style.Terminal {
			out.Write(hunks)
			continue
		}
		colours := map[byte]colour{'@': cyan, '-': red, '+': green}
		for line := range bytes.Lines(hunks) {
			fmt.Fprintln(&out, style.paint(colours[line[0]], shown(bytes.TrimRight(line, "\r\n"))))
		}
	}
	_, err := w.Write(out.Bytes())
	return err
}

// patchName spells a file name as git does: with a tab after it if it has a
// space, and quoted as in C if it has anything worse.
func patchName(name string) string {
	if Printable(name) == name && !strings.ContainsAny(name, `"\`) {
		if strings.Contains(name, " ") {
			return name + "\t"
		}
		return name
	}
	var quoted strings.Builder
	for _, b := range []byte(name) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			fmt.Fprintf(&quoted, `\%03o`, b)
		} else {
			quoted.WriteByte(b)
		}
	}
	return `"` + quoted.String() + `"`
}

// MoveToDisk moves the findings and their notes from the fixed text to the
// lines that they have on disk, for a run that writes nothing.
func (r *Report) MoveToDisk() {
	onDisk := source.View{Disk: r.Files.Disk}
	for i := range r.Findings {
		if f := &r.Findings[i]; f.NotFixed != nil {
			f.At = onDisk.Trace(r.Files, f.At)
			f.NotFixed.At = onDisk.Trace(r.Files, f.NotFixed.At)
		}
	}
	r.Files = onDisk
}
