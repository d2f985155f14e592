package report

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// WriteRule prints a rule's page for a terminal.
func WriteRule(w io.Writer, style Style, r rule.Rule) error {
	const usual, widest = 80, 100
	p := page{style: style, width: min(cmp.Or(style.Width, usual), widest)}
	heading := "**" + string(r.Name) + "**"
	if r.Preset != "" {
		heading += " (preset " + string(r.Preset) + ")"
	}
	p.paragraph("", "", heading+": "+r.Summary)
	p.WriteByte('\n')
	p.markdown(strings.Split(strings.TrimSpace(r.Doc), "\n"))
	_, err := io.WriteString(w, p.String())
	return err
}

// A page lays out the Markdown that the rules' docs use.
type page struct {
	strings.Builder

	style Style
	width int
}

var (
	listMarker = regexp.MustCompile(`^(- |\d+\. )`)
	blockStart = regexp.MustCompile("^($|- |\\d+\\. |#|\\||```)")
	// inline matches code, strong and emphasised text, and links.
	inline    = regexp.MustCompile("``(.+?)``|`([^`]+)`|\\*\\*(.+?)\\*\\*|\\B\\*(\\w[^*]*)\\*\\B|\\[([^\\]]+)\\]\\([^)]+\\)")
	escapes   = regexp.MustCompile(`\x1b\[\d+m`)
	tableCell = regexp.MustCompile(`((?:\\.|[^|\\])*)\|`)
)

func (p *page) markdown(lines []string) {
	// until takes the lines up to the next that ends the block.
	until := func(ends func(string) bool) (block []string) {
		for len(lines) > 0 && !ends(lines[0]) {
			block, lines = append(block, lines[0]), lines[1:]
		}
		return block
	}
	isFence := func(line string) bool { return strings.HasPrefix(line, "```") }
	for len(lines) > 0 {
		first := lines[0]
		lines = lines[1:]
		switch {
		case first == "":
			p.WriteByte('\n')
		case isFence(first):
			for _, code := range until(isFence) {
				fmt.Fprintln(p, strings.TrimRight("    "+strings.ReplaceAll(code, "\t", "    "), " "))
			}
			lines = lines[min(1, len(lines)):]
		case first[0] == '|':
			p.table(first, until(func(line string) bool { return !strings.HasPrefix(line, "|") }))
		case first[0] == '#':
			p.paragraph("", "", "**"+strings.TrimLeft(first, "# ")+"**")
		default:
			marker := listMarker.FindString(first)
			text := append([]string{first[len(marker):]}, until(blockStart.MatchString)...)
			p.paragraph(marker, strings.Repeat(" ", len(marker)), strings.Join(text, " "))
		}
	}
}

// table prints a list item for each row, since the cells are too long to stand side by side.
func (p *page) table(header string, rows []string) {
	cells := func(row string) (all []string) {
		for _, cell := range tableCell.FindAllStringSubmatch(row[1:], -1) {
			all = append(all, strings.ReplaceAll(strings.TrimSpace(cell[1]), `\|`, "|"))
		}
		return all
	}
	names := cells(header)
	for _, row := range rows[min(1, len(rows)):] {
		marker := "- "
		for i, cell := range cells(row) {
			if cell == "" {
				continue
			}
			if i < len(names) && names[i] != "" {
				cell = names[i] + ": " + cell
			}
			p.paragraph(marker, "    ", cell)
			marker = "  "
		}
	}
}

func (p *page) paragraph(first, indent, text string) {
	line, column, empty := first, len(first), true
	for word := range strings.FieldsSeq(p.spans(text)) {
		length := utf8.RuneCountInString(escapes.ReplaceAllString(word, ""))
		switch {
		case empty:
		case column+1+length > p.width:
			fmt.Fprintln(p, line)
			line, column = indent, len(indent)
		default:
			line, column = line+" ", column+1
		}
		line, column, empty = line+word, column+length, false
	}
	fmt.Fprintln(p, line)
}

func (p *page) spans(text string) string {
	return inline.ReplaceAllStringFunc(text, func(span string) string {
		parts := inline.FindStringSubmatch(span)
		if code := strings.TrimSpace(parts[1] + parts[2]); code != "" {
			return p.style.paint(cyan, code)
		}
		if parts[3] != "" {
			return p.style.paint(bold, p.spans(parts[3]))
		}
		return p.spans(parts[4] + parts[5])
	})
}
