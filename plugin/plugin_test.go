package plugin

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
)

// The plugin runs inside a real golangci-lint in the tests of internal/e2e.

func build(settings any) ([]*analysis.Analyzer, error) {
	construct, err := register.GetPlugin("nulljsonlint")
	if err != nil {
		return nil, err
	}
	p, err := construct(settings)
	if err != nil {
		return nil, err
	}
	return p.BuildAnalyzers()
}

func TestDiagnostics(t *testing.T) {
	dir, cleanup, err := analysistest.WriteFiles(map[string]string{"p/p.go": `package p

type T struct {
	A *int ` + "`json:\"a\"`" + ` // want "\\(nullable\\)$"
	B *int ` + "`json:\"b\"`" + ` //nolint:nulljsonlint // want "this comment silences a finding"
}
`})
	if err != nil {
		t.Fatal(err)
	}
	defer cleanup()
	// YAML makes nil of a bare null, which golangci-lint hands over only inside a list.
	analyzers, err := build(map[string]any{"policy": "omit", "overrides": []any{map[string]any{"packages": []any{"p"}, "policy": nil}}})
	if err != nil {
		t.Fatal(err)
	}
	fixes := analysistest.Run(t, dir, analyzers[0], "p")[0].Diagnostics[0].SuggestedFixes
	if len(fixes) != 1 || !strings.Contains(string(fixes[0].TextEdits[0].NewText), `nullable:"true"`) {
		t.Errorf("want the null policy's fix alone, got %+v", fixes)
	}
}

func TestWrongSetting(t *testing.T) {
	_, err := build(map[string]any{"enable": []any{"nulable"}})
	const want = `linters.settings.custom.nulljsonlint.settings: enable: unknown rule "nulable"; did you mean "nullable"?`
	if err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestCacheKeyFollowsSettingsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	names := func(content string) []string {
		if err := os.WriteFile(filepath.Join(".", config.FileName), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		analyzers, err := build(nil)
		if err != nil {
			t.Fatal(err)
		}
		if err := analysis.Validate(analyzers); err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, a := range analyzers {
			names = append(names, a.Name)
		}
		return names
	}
	bugs := names("preset: bugs")
	if !slices.Equal(bugs, names("preset: bugs")) || slices.Equal(bugs, names("preset: strict")) {
		t.Errorf("the names %v do not follow the settings", bugs)
	}
}
