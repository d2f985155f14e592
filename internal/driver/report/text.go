package report

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
)

func (r *Report) text(out *bytes.Buffer, style Style) {
	for _, f := range r.Findings {
		fmt.Fprintf(out, "%s %s %s\n", style.paint(bold, Printable(r.place(f.At))+":"),
			Printable(f.Message), style.paint(r.colourOf(f.Rule), "("+string(f.Rule)+")"))
		if !style.Terminal {
			continue
		}
		r.excerpt(out, style, f)
		for _, related := range f.Related {
			fmt.Fprintf(out, "  %s %s\n", style.paint(faint, Printable(r.place(related.At))+":"), Printable(related.Message))
		}
		if note := f.NotFixed; note != nil {
			fmt.Fprintf(out, "  %s %s\n", style.paint(bold, "not fixed:"), Printable(r.placed(note.At, note.Message)))
		} else if note := f.NeedsReview(); note != nil {
			fmt.Fprintf(out, "  %s %s\n", style.paint(bold, "the fix needs review:"), Printable(r.placed(note.At, note.Message)))
		}
		out.WriteByte('\n')
	}
	if style.Terminal {
		r.summary(out, style)
	}
}

func (r *Report) colourOf(name config.RuleName) colour {
	if r.advisory(name) {
		return cyan
	}
	return yellow
}

// summary closes with the count by rule, and how many of them have a fix of each kind.
func (r *Report) summary(out *bytes.Buffer, style Style) {
	scope := "in " + Count(r.Packages, "package")
	if r.Accepted > 0 {
		scope += fmt.Sprintf(", besides %d in the baseline", r.Accepted)
	}
	if len(r.Findings) == 0 {
		if len(r.Failures)+len(r.Unmatched) == 0 {
			fmt.Fprintf(out, "%s %s.\n", style.paint(green, "No findings"), scope)
		}
		return
	}
	byRule, width := map[config.RuleName]tally{}, 0
	var all tally
	for _, f := range r.Findings {
		byRule[f.Rule], all = byRule[f.Rule].with(f), all.with(f)
		width = max(width, len(f.Rule))
	}
	fmt.Fprintf(out, "%s %s:\n", style.paint(bold, Count(len(r.Findings), "finding")), scope)
	names := slices.SortedFunc(maps.Keys(byRule), func(a, b config.RuleName) int {
		return cmp.Or(cmp.Compare(byRule[b].findings, byRule[a].findings), cmp.Compare(a, b))
	})
	for _, name := range names {
		count := byRule[name]
		fmt.Fprintf(out, "  %s %4d", style.paint(r.colourOf(name), fmt.Sprintf("%-*s", width, name)), count.findings)
		if count.safe+count.review > 0 {
			fmt.Fprintf(out, "  (fixes: %d safe, %d for review)", count.safe, count.review)
		}
		out.WriteByte('\n')
		r.countKinds(out, name)
	}
	if all.safe > 0 {
		fmt.Fprintf(out, "%d can be fixed safely with -fix; -diff shows how.\n", all.safe)
	}
	if all.retyped > 0 {
		fmt.Fprintf(out, "-fix can repair up to %d by changing a field's type.\n", all.retyped)
	}
	if all.review > 0 {
		fmt.Fprintf(out, "%s.\n", awaitingReview(all.review))
	}
	fmt.Fprintf(out, "\"nulljsonlint explain %s\" says more.\n", names[0])
}

// WriteFailures names the patterns and packages that were not checked, with their errors.
func (r *Report) WriteFailures(w io.Writer) {
	const errorsShown = 10 // as the compiler does
	for _, err := range r.Unmatched {
		Say(w, "%v", err)
	}
	for _, failure := range r.Failures {
		Say(w, "%s:", headline(failure))
		for i, e := range failure.Errors {
			if i == errorsShown {
				fmt.Fprintf(w, "\tand %d more\n", len(failure.Errors)-i)
				break
			}
			fmt.Fprintf(w, "\t%s\n", Printable(r.placed(e.At, e.Message)))
		}
	}
}

// WriteGaps names the code that was left out, in whole or in part.
func (r *Report) WriteGaps(w io.Writer) {
	for _, gap := range r.Gaps {
		if gap.Reason == check.OverBudget { // the others name their file
			gap.Message = r.placed(gap.At, gap.Message)
		}
		Say(w, "warning: %s", gap.Message)
	}
}

// Say prints one line in the command's name.
func Say(w io.Writer, format string, args ...any) {
	fmt.Fprintln(w, "nulljsonlint:", Printable(strings.TrimSpace(fmt.Sprintf(format, args...))))
}
