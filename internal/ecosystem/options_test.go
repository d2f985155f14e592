package ecosystem_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/bytedance/sonic"
	"github.com/bytedance/sonic/encoder"
)

func TestSonicWritesNoNull(t *testing.T) {
	if sonic.APIKind != sonic.UseSonicJSON {
		t.Skip("here sonic falls back on encoding/json")
	}
	var value struct {
		List []int
		Map  map[string]int
	}
	const want = `{"List":[],"Map":{}}`
	if got, err := (sonic.Config{NoNullSliceOrMap: true}).Froze().Marshal(value); string(got) != want {
		t.Errorf("with the configuration: %s, %v", got, err)
	}
	if got, err := encoder.Encode(value, encoder.NoNullSliceOrMap); string(got) != want {
		t.Errorf("with the option: %s, %v", got, err)
	}
}

// TestOptions lints calls whose options decide what is sent.
func TestOptions(t *testing.T) {
	command := buildCommand(t)
	check(t, command, fixturesIn(t, "testdata/options/sonic"), nil)
	check(t, command, fixturesIn(t, "testdata/options/v2"), withV2)
}

func fixturesIn(t *testing.T, dir string) fixtures {
	t.Helper()
	names, err := filepath.Glob(dir + "/*/*.go")
	if err != nil || len(names) == 0 {
		t.Fatalf("no fixtures in %s: %v", dir, err)
	}
	files := fixtures{}
	for _, name := range names {
		files[strings.TrimPrefix(filepath.ToSlash(name), dir+"/")] = readFile(t, name)
	}
	return files
}
