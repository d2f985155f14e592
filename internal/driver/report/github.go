package report

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
)

// The escapes of GitHub's workflow commands.
var (
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
)

// github prints workflow commands, which GitHub Actions shows as annotations.
func (r *Report) github(out *bytes.Buffer) {
	for _, f := range r.Findings {
		level := "warning"
		if r.advisory(f.Rule) || f.Unlikely != "" {
			level = "notice"
		}
		// The log shows only the message, so that names the place too.
		lines := []string{fmt.Sprintf("%s (%s)", r.placed(f.At, f.Message), f.Rule)}
		for _, related := range f.Related {
			lines = append(lines, r.placed(related.At, related.Message))
		}
		r.annotate(out, level, "nulljsonlint ("+string(f.Rule)+")", f.At, lines...)
	}
	for _, err := range r.Unmatched {
		r.annotate(out, "error", "nulljsonlint", source.Span{}, err.Error())
	}
	for _, failure := range r.Failures {
		first := failure.Errors[0]
		r.annotate(out, "error", "nulljsonlint", first.At, headline(failure)+": "+first.Message)
	}
}

func (r *Report) annotate(out *bytes.Buffer, level, title string, at source.Span, lines ...string) {
	fmt.Fprintf(out, "::%s ", level)
	if at.Path != "" {
		fmt.Fprintf(out, "file=%s,line=%d,endLine=%d,", githubProperty.Replace(Printable(slashed(r.Root, at.Path))), at.Start.Line, at.End.Line)
		if at.Start.Line == at.End.Line { // GitHub takes columns only then
			fmt.Fprintf(out, "col=%d,endColumn=%d,",
				r.columnIn(utf8.RuneCountInString, at.Path, at.Start), r.columnIn(utf8.RuneCountInString, at.Path, at.End))
		}
	}
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	fmt.Fprintf(out, "title=%s::%s\n", githubProperty.Replace(title), githubData.Replace(strings.Join(lines, "\n")))
}
