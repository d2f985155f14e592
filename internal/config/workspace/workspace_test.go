package workspace

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

func extract(t *testing.T, archive string) string {
	t.Helper()
	t.Setenv("GOWORK", "")
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

const modules = `
-- work/go.work --
use (
	./app
	./lib
	./tools
)
-- work/app/go.mod --
module example.com/app
require example.com/dep v1.0.0
require example.com/lib v0.0.0
-- work/tools/go.mod --
module example.com/tools
require example.com/other v1.0.0
-- work/tools/nulljson/a.go --
-- work/app/internal/nulljson/a.go --
-- work/app/api/a_test.go --
-- work/lib/go.mod --
module example.com/lib
-- work/lib/nulljson/a.go --
-- work/lib/internal/nulljson/a.go --
-- replacing/go.mod --
module example.com/app
replace example.com/lib => ../work/lib
-- vendored/go.mod --
module example.com/app
require example.com/dep v1.0.0
-- vendored/vendor/modules.txt --
-- vendored/vendor/example.com/dep/used/a.go --
`

func TestCanImport(t *testing.T) {
	root := extract(t, modules)
	for _, test := range []struct {
		dir, path string
		want      bool
	}{
		{"work/app/api", "example.com/app/internal/nulljson", true},
		{"work/app/api", "example.com/app/missing", false},
		{"work/app/api", "example.com/lib/nulljson", true},
		{"work/app/api", "example.com/tools/nulljson", false},
		{"work/app/api", "example.com/other/nulljson", false},
		{"work/app/api", "example.com/lib/internal/nulljson", false},
		{"work/app/api", "example.com/dep/nulljson", true},
		{"work/app/api", "example.com/department/nulljson", false},
		{"work/app/api", config.DefaultWrappers, false},
		{"vendored", "example.com/dep/used", true},
		{"vendored", "example.com/dep/nulljson", false},
		{".", "example.com/dep/nulljson", false},
	} {
		if got := Of(filepath.Join(root, test.dir)).CanImport("example.com/app/api", test.path); got != test.want {
			t.Errorf("in %s, %s can be imported: %v", test.dir, test.path, got)
		}
	}
	t.Setenv("GOWORK", "off")
	if Of(filepath.Join(root, "work/app")).Shared() {
		t.Error("GOWORK=off has no effect")
	}
}

func TestSettingsDigest(t *testing.T) {
	root := extract(t, modules)
	dir := filepath.Join(root, "work/app/api")
	last := SettingsDigest(dir)
	plain := SettingsDigest(filepath.Join(root, "vendored"))
	if plain != SettingsDigest(root) {
		t.Error("plain projects without settings have different digests")
	}
	if plain == last || plain == SettingsDigest(filepath.Join(root, "replacing")) {
		t.Error("the digest does not tell which modules are the main ones")
	}
	for _, step := range []struct {
		dir, content string
		changes      bool
	}{
		{".", "a", true},
		{"work/app", "a", true},
		{"work/app", "b", true},
		{"work/app/internal/nulljson", "a", true},
		{"work/lib/nulljson", "a", true},
		{"vendored", "a", false},
	} {
		if err := os.WriteFile(filepath.Join(root, step.dir, config.FileName), []byte(step.content), 0o666); err != nil {
			t.Fatal(err)
		}
		digest := SettingsDigest(dir)
		if changed := digest != last; changed != step.changes {
			t.Errorf("writing settings in %s changes the digest: %v", step.dir, changed)
		}
		last = digest
	}
}
