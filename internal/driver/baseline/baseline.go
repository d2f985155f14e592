// Package baseline records the findings that a project has accepted for now.
package baseline

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

const (
	headerPrefix = "# nulljsonlint baseline, format "
	version      = 1
)

// A Baseline says how many findings of each identity are accepted.
type Baseline map[check.Identity]int

// Of returns the baseline that accepts exactly these findings.
func Of(findings []check.Finding) Baseline {
	b := Baseline{}
	for _, f := range findings {
		b[f.Identity]++
	}
	return b
}

// Filter returns the findings that b does not accept. Of several with one
// identity, the first ones count as accepted.
func (b Baseline) Filter(findings []check.Finding) []check.Finding {
	used := Baseline{}
	var fresh []check.Finding
	for _, f := range findings {
		if used[f.Identity]++; used[f.Identity] > b[f.Identity] {
			fresh = append(fresh, f)
		}
	}
	return slices.DeleteFunc(fresh, b.movedFrom(used))
}

// movedFrom returns a test of whether an entry in another package, for which no
// finding is left, stands for a finding. A nil is reported where it starts or
// else where it is encoded, so a release that sees more of its path moves the finding.
func (b Baseline) movedFrom(used Baseline) func(check.Finding) bool {
	vacant := map[string][]string{}
	for id, count := range b {
		if field, ok := nilField(id); ok && count > used[id] {
			vacant[field] = append(vacant[field], path.Dir(id.File))
		}
	}
	return func(f check.Finding) bool {
		field, _ := nilField(f.Identity)
		slices.Sort(vacant[field])
		i := slices.IndexFunc(vacant[field], func(dir string) bool { return dir != path.Dir(f.File) })
		if i >= 0 {
			vacant[field] = slices.Delete(vacant[field], i, i+1)
		}
		return i >= 0
	}
}

// nilField returns the "Type.Field" in the subject of a finding about a nil collection.
func nilField(id check.Identity) (string, bool) {
	_, name, _ := strings.Cut(id.Subject, ": ")
	owner, field, _ := strings.Cut(name, ".")
	if id.Rule != "nilcollection" || !token.IsIdentifier(owner) || !token.IsIdentifier(field) {
		return "", false
	}
	return name, true
}

// Format returns the content of the file: a header, then one sorted line an
// entry, so that changes to different entries merge.
func (b Baseline) Format() []byte {
	lines := make([]string, 0, len(b))
	for id, count := range b {
		lines = append(lines, fmt.Sprintf("%s %s %s %d\n", quote(id.File), quote(string(id.Rule)), quote(id.Subject), count))
	}
	slices.Sort(lines)
	return fmt.Appendf(nil, "%s%d\n%s", headerPrefix, version, strings.Join(lines, ""))
}

func quote(word string) string {
	plain := word != "" && utf8.ValidString(word) && !strings.ContainsAny(word[:1], `"#<=>|`) &&
		!strings.ContainsFunc(word, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
	if plain {
		return word
	}
	return strconv.Quote(word)
}

// Read reads the baseline file at path.
func Read(path string) (Baseline, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("the baseline %s does not exist; -write-baseline creates it", path)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the baseline: %w", err)
	}
	b, err := Parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}
	return b, nil
}

// Parse reads the content of a baseline file. An error starts with its line number.
func Parse(content []byte) (Baseline, error) {
	var b Baseline
	number := 0
	for line := range strings.Lines(decode(content)) {
		number++
		line = strings.TrimSpace(line)
		var err error
		switch {
		case line == "":
		case strings.HasPrefix(line, "<<<<<<<"):
			err = errors.New("the baseline has an unresolved merge conflict; keep the lines of both sides, or write it again with -write-baseline")
		case strings.HasPrefix(line, headerPrefix):
			if err = checkVersion(line[len(headerPrefix):]); b == nil {
				b = Baseline{}
			}
		case line[0] == '#':
		case b == nil:
			err = errNoHeader
		default:
			err = b.parseEntry(line)
		}
		if err != nil {
			return nil, fmt.Errorf("%d: %w", number, err)
		}
	}
	if b == nil {
		return nil, fmt.Errorf("1: %w", errNoHeader)
	}
	return b, nil
}

var errNoHeader = fmt.Errorf("not a baseline: it does not start with %q", headerPrefix+strconv.Itoa(version))

// decode undoes what editors and shells do to a text file.
func decode(content []byte) string {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(content) >= 2 && len(content)%2 == 0 && order.Uint16(content) == 0xFEFF {
			units := make([]uint16, len(content)/2)
			for i := range units {
				units[i] = order.Uint16(content[2*i:])
			}
			content = []byte(string(utf16.Decode(units)))
			break
		}
	}
	return string(bytes.ReplaceAll(source.Clean(content), []byte("\r"), []byte("\n")))
}

func checkVersion(text string) error {
	switch n, err := strconv.Atoi(text); {
	case err != nil || n < 1:
		return fmt.Errorf("the baseline is damaged: %q is not a format version", text)
	case n > version:
		return fmt.Errorf("the baseline has format %d, and this nulljsonlint reads only format %d; upgrade nulljsonlint", n, version)
	}
	return nil
}

func (b Baseline) parseEntry(line string) error {
	if !utf8.ValidString(line) {
		return errors.New("the baseline is damaged: the line is not UTF-8")
	}
	words, ok := split(line)
	if !ok || len(words) != 4 {
		return errors.New("the baseline is damaged: want a file, a rule, a subject and a count")
	}
	count, err := strconv.Atoi(words[3])
	if err != nil || count < 1 {
		return fmt.Errorf("the baseline is damaged: %q is not a count", words[3])
	}
	// A merge that keeps both sides can leave an entry twice.
	id := check.Identity{File: words[0], Rule: config.RuleName(words[1]), Subject: words[2]}
	b[id] = max(b[id], count)
	return nil
}

// split cuts a line at white space that is not within quotes.
func split(line string) (words []string, ok bool) {
	for line != "" {
		word := line
		if end := strings.IndexFunc(line, unicode.IsSpace); end >= 0 {
			word = line[:end]
		}
		length := len(word)
		if line[0] == '"' {
			quoted, err := strconv.QuotedPrefix(line)
			if err != nil {
				return nil, false
			}
			length = len(quoted)
			word, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
		}
		words = append(words, word)
		line = strings.TrimSpace(line[length:])
	}
	return words, true
}

// Replacement returns the change that makes the file at path hold b. It will
// replace a damaged baseline, but not a newer one or any other kind of file.
func (b Baseline) Replacement(path string) (source.Change, error) {
	old, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return source.Change{Path: path, New: b.Format()}, nil
	}
	if err != nil {
		return source.Change{}, fmt.Errorf("writing the baseline: %w", err)
	}
	text := decode(old)
	_, header, found := strings.Cut("\n"+text, "\n"+headerPrefix)
	if !found && strings.TrimSpace(text) != "" {
		return source.Change{}, fmt.Errorf("%s is not a baseline, so it is not overwritten", path)
	}
	header, _, _ = strings.Cut(header, "\n")
	if n, err := strconv.Atoi(strings.TrimSpace(header)); err == nil && n > version {
		return source.Change{}, fmt.Errorf("%s: %w", path, checkVersion(strconv.Itoa(n)))
	}
	content := b.Format()
	if utf8.Valid(old) { // keep the line ends, so that a diff shows only the entries
		content = (&source.File{Raw: old, Text: source.Clean(old)}).Restore(content)
	}
	return source.Change{Path: path, Old: old, New: content}, nil
}
