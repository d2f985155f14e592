package e2e

import (
	"strings"
	"testing"
)

func TestGolangciFix(t *testing.T) {
	slow(t)
	t.Parallel()
	for policy, want := range map[string]string{
		"omit": "`json:\"nick,omitempty\"`",
		"null": "`json:\"nick\" nullable:\"true\"`",
	} {
		t.Run(policy, func(t *testing.T) {
			small := project(t, "small").underGolangci(t)
			small.setPluginSetting(t, `policy: "`+policy+`"`)
			small.golangciRun(t, 0, "--fix")
			if got := small.read(t, userFile); !strings.Contains(got, want) || !strings.Contains(got, "`json:\"name,omitempty\"`") {
				t.Errorf("after --fix:\n%s", got)
			}
			small.golangciRun(t, 0)
		})
	}
}

// golangci-lint drops all of a file's fixes if two of them overlap.
func TestGolangciFixesWhatTheCommandFixes(t *testing.T) {
	slow(t)
	t.Parallel()
	plugin, command := project(t, "shop").underGolangci(t), project(t, "shop")
	plugin.golangciRun(t, 1, "--fix")
	command.expect(t, 1, linter.get(t), "-fix")
	for _, name := range command.goFiles(t) {
		sameLines(t, strings.Split(plugin.read(t, name), "\n"), strings.Split(command.read(t, name), "\n"))
	}
	plugin.run(t, "go", "build", "./...")
}

func TestGolangciNolint(t *testing.T) {
	slow(t)
	t.Parallel()
	small := project(t, "small").underGolangci(t)
	small.write(t, userFile, strings.Replace(small.read(t, userFile), "\"nick\"`", "\"nick\"` //nolint:nulljsonlint // null means none", 1))
	wantRules(t, small.golangciLint(t), "tagtypo")

	// nolintlint must see that the comment silences something.
	out := small.golangciRun(t, 1, "--enable-only=nolintlint")
	if strings.Contains(out.stdout, "nolintlint") {
		t.Errorf("the comment is taken for unused:\n%s", out.stdout)
	}
}

func TestGolangciSettings(t *testing.T) {
	slow(t)
	t.Parallel()
	small := project(t, "small").underGolangci(t)
	small.write(t, ".nulljsonlint.yaml", "preset: strict\n")
	small.setPluginSetting(t, "preset: bugs")
	wantRules(t, small.golangciLint(t), "tagtypo")

	for setting, nearest := range map[string]string{"prest: bugs": "preset", "policy: omitt": "omit", "disable: [nulable]": "nullable"} {
		small.setPluginSetting(t, setting)
		const failure = 3
		// Its log quotes the message.
		if out := small.golangciRun(t, failure); !strings.Contains(strings.ReplaceAll(out.stderr, `\"`, `"`), `"`+nearest+`"`) {
			t.Errorf("%s: the error does not suggest %q:\n%s", setting, nearest, out.stderr)
		}
	}
}

// setPluginSetting puts one line under the sample configuration's "settings".
func (s shell) setPluginSetting(t *testing.T, setting string) {
	t.Helper()
	const commented = "# preset: bugs"
	sample := checkout.get(t).read(t, "examples/.golangci.yml")
	if !strings.Contains(sample, commented) {
		t.Fatalf("the sample .golangci.yml has no line %q", commented)
	}
	s.write(t, ".golangci.yml", strings.Replace(sample, commented, setting, 1))
}
