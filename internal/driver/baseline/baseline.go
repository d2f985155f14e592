// Package baseline records the findings that a project has accepted for now.
package baseline

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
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
	version      = 2
	// wideMark follows the count of a wide entry in format 2.
	wideMark = "+"
)

// wideInFormat1 reports whether a rule had groups when format 1 was written.
func wideInFormat1(rule config.RuleName) bool { return rule == "nilcollection" || rule == "rawmessage" }

// Format returns the content of the file: a header, then one sorted line an
// entry, so that changes to different entries merge. It uses the oldest format
// that can say what b means.
func (b Baseline) Format() []byte {
	format := 1
	for id, entry := range b {
		if entry.Wide != wideInFormat1(id.Rule) {
			format = 2
		}
	}
	lines := make([]string, 0, len(b))
	for id, entry := range b {
		count := strconv.Itoa(entry.Count)
		if entry.Wide && format > 1 {
			count += wideMark
		}
		lines = append(lines, fmt.Sprintf("%s %s %s %s\n", quote(id.File), quote(string(id.Rule)), quote(id.Subject), count))
	}
	slices.Sort(lines)
	return fmt.Appendf(nil, "%s%d\n%s", headerPrefix, format, strings.Join(lines, ""))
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
	b, problems := salvage(content)
	if len(problems) > 0 {
		return nil, problems[0]
	}
	return b, nil
}

// salvage returns the entries that can be read, and an error for each line that cannot.
func salvage(content []byte) (b Baseline, problems []error) {
	b = Baseline{}
	number, format := 0, 0
	for line := range strings.Lines(decode(content)) {
		number++
		line = strings.TrimSpace(line)
		var err error
		switch {
		case line == "":
		case strings.HasPrefix(line, "<<<<<<<"):
			err = errors.New("the baseline has an unresolved merge conflict; keep the lines of both sides, or write it again with -write-baseline")
		case strings.HasPrefix(line, headerPrefix):
			format, err = parseFormat(line[len(headerPrefix):])
		case line[0] == '#':
		case format == 0:
			err = errNoHeader
		default:
			err = b.parseEntry(line, format)
		}
		if err != nil {
			problems = append(problems, fmt.Errorf("%d: %w", number, err))
		}
	}
	if format == 0 && len(problems) == 0 {
		problems = append(problems, fmt.Errorf("1: %w", errNoHeader))
	}
	return b, problems
}

var (
	errNoHeader = fmt.Errorf("not a baseline: it does not start with %q", headerPrefix+strconv.Itoa(version))
	errNewer    = errors.New("upgrade nulljsonlint")
)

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

// parseFormat gives a format even with an error, so that the entries can be salvaged.
func parseFormat(text string) (int, error) {
	n, err := strconv.Atoi(text)
	switch {
	case err != nil || n < 1:
		return version, fmt.Errorf("the baseline is damaged: %q is not a format version", text)
	case n > version:
		return version, fmt.Errorf("the baseline has format %d, and this nulljsonlint reads up to format %d; %w", n, version, errNewer)
	}
	return n, nil
}

func (b Baseline) parseEntry(line string, format int) error {
	if !utf8.ValidString(line) {
		return errors.New("the baseline is damaged: the line is not UTF-8")
	}
	words, ok := split(line)
	if !ok || len(words) != 4 {
		return errors.New("the baseline is damaged: want a file, a rule, a subject and a count")
	}
	digits, wide := strings.CutSuffix(words[3], wideMark)
	count, err := strconv.Atoi(digits)
	if err != nil || count < 1 {
		return fmt.Errorf("the baseline is damaged: %q is not a count", words[3])
	}
	// A merge that keeps both sides can leave an entry twice.
	id := check.Identity{File: words[0], Rule: config.RuleName(words[1]), Subject: words[2]}
	b[id] = Entry{Count: max(b[id].Count, count), Wide: b[id].Wide || wide || format == 1 && wideInFormat1(id.Rule)}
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

// A File is a baseline that is about to be written again.
type File struct {
	// Entries are those that can be read, and Damaged is the number of other lines.
	Entries Baseline
	Damaged int

	path string
	old  []byte
}

// Open reads the file at path, if there is one. It takes a damaged baseline,
// but not a newer one or any other kind of file.
func Open(path string) (*File, error) {
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("writing the baseline: %w", err)
	}
	file := &File{path: path, old: old}
	text := decode(old)
	if strings.TrimSpace(text) == "" {
		return file, nil
	}
	if !strings.Contains("\n"+text, "\n"+headerPrefix) {
		return nil, fmt.Errorf("%s is not a baseline, so it is not overwritten", path)
	}
	entries, problems := salvage(old)
	if i := slices.IndexFunc(problems, func(err error) bool { return errors.Is(err, errNewer) }); i >= 0 {
		return nil, fmt.Errorf("%s:%w", path, problems[i])
	}
	file.Entries, file.Damaged = entries, len(problems)
	return file, nil
}

// Replace returns the change that makes the file hold b.
func (f *File) Replace(b Baseline) source.Change {
	content := b.Format()
	if len(f.old) > 0 && utf8.Valid(f.old) { // keep the line ends, so that a diff shows only the entries
		content = (&source.File{Raw: f.old, Text: source.Clean(f.old)}).Restore(content)
	}
	return source.Change{Path: f.path, Old: f.old, New: content}
}
