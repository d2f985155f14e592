package driver

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
)

// BenchmarkRetypeNested wraps each link of a chain of types. The result is nested by
// value, which go/types checks in cubic time; that sets the pace from a few hundred on.
func BenchmarkRetypeNested(b *testing.B) {
	for _, depth := range []int{30, 300} {
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			var text strings.Builder
			text.WriteString("package m\n\nimport \"encoding/json\"\n\nfunc Encode(t T0) ([]byte, error) { return json.Marshal(t) }\n")
			for i := range depth {
				fmt.Fprintf(&text, "\ntype T%d struct {\n\tNext *T%d `json:\"next\"`\n\tList []int `json:\"list\"`\n}\n", i, i+1)
			}
			fmt.Fprintf(&text, "\ntype T%d struct{ N int }\n", depth)
			b.Chdir(b.TempDir())
			for name, content := range map[string]string{"go.mod": "module m\n\ngo 1.26\n", "m.go": text.String()} {
				if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
					b.Fatal(err)
				}
			}
			command := func(want int, args ...string) {
				if code, err := run(b.Context(), args, io.Discard, io.Discard); code != want || err != nil {
					b.Fatalf("%s: exit code %d, %v", args, code, err)
				}
			}
			command(exitClean, "wrappers", "nulljson")
			for b.Loop() {
				command(exitFindings, "-diff", "-unsafe-fixes", "-policy=zero", "-wrappers=m/nulljson", ".")
			}
		})
	}
}
