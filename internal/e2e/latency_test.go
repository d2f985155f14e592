package e2e

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/generated"
)

// plainGopls is the path of the release that "nulljsonlint gopls" builds on, as it is.
var plainGopls = shared[string]{create: func(t testing.TB) string {
	dir := filepath.Join(workDir, "plain")
	shell{dir: workDir}.with("GOBIN="+dir).run(t, "go", "install", "-trimpath", "golang.org/x/tools/gopls@v0.23.0")
	return filepath.Join(dir, executable("gopls"))
}}

// BenchmarkEdit times gopls from an edit in a client library to the end of its diagnostics.
func BenchmarkEdit(b *testing.B) {
	const name = "client.go"
	for _, files := range []int{5, 50} {
		for _, server := range []struct {
			name    string
			program *shared[string]
		}{{"plain", &plainGopls}, {"nulljsonlint", &gopls}} {
			b.Run(fmt.Sprintf("%d000_lines/%s", files, server.name), func(b *testing.B) {
				library := shell{dir: b.TempDir(), env: []string{"GOPROXY=off"}}
				_, err := generated.Client(library.dir, files)
				must(b, err)
				e := startEditorWith(b, server.program.get(b), library)
				e.open(name)
				saved := e.buffers[name]
				for edits := 0; b.Loop(); edits++ {
					e.setText(name, saved+fmt.Sprintf("\ntype Edit%d struct{ P *int `json:\"p,omitemtpy\"` }\n", edits))
				}
				if found := len(e.ours(name)) > 0; found != (server.program == &gopls) {
					b.Errorf("the last edit draws %+v", e.diagnostics[e.uri(name)])
				}
			})
		}
	}
}
