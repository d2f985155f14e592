package report

import (
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func TestWriteRule(t *testing.T) {
	r := rule.Rule{Name: "r", Preset: "bugs", Summary: "short", Doc: "**Bold `x`.** A `*T` and a `*U` are *not*\n[the same](a.md) type at all.\n\n" +
		"```go\nP *int `json:\"p\"`\n\t- kept\n```\n\n- one that\n  goes on\n- two\n\n| Tag | Fix | Note |\n|---|---|---|\n| `a\\|b` | | c |\n"}
	const want = "r (preset bugs): short\n\nBold x. A *T and a *U are not\nthe same type at all.\n\n" +
		"    P *int `json:\"p\"`\n        - kept\n\n- one that goes on\n- two\n\n- Tag: a|b\n  Note: c\n"
	for _, colour := range []bool{false, true} {
		var out strings.Builder
		if err := WriteRule(&out, Style{Width: 30, Colour: colour}, r); err != nil {
			t.Fatal(err)
		}
		if got := escapes.ReplaceAllString(out.String(), ""); got != want || (got != out.String()) != colour {
			t.Errorf("colour %v: got\n%s\nwant\n%s", colour, &out, want)
		}
	}
}
