package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/nulljsonlint/nulljsonlint/internal/suite"
)

func TestDriversAgreeWhereNoImporterMatters(t *testing.T) {
	t.Parallel()
	shop := project(t, "shop")
	standalone := shop.lint(t, linter.get(t))
	sameLines(t, sorted(standalone, finding.place), sorted(marked(t, shop, "want"), finding.place))
	for _, rule := range suite.Names() {
		if !slices.Contains(sorted(standalone, ruleOf), string(rule)) {
			t.Errorf("testdata/shop.txtar draws no finding of %s", rule)
		}
	}
	want := sorted(standalone, finding.String)

	t.Run("go vet", func(t *testing.T) {
		sameLines(t, sorted(shop.vet(t), finding.String), want)
	})
	t.Run("golangci-lint", func(t *testing.T) {
		slow(t)
		sameLines(t, sorted(shop.underGolangci(t).golangciLint(t), finding.String), want)
	})
	t.Run("gopls", func(t *testing.T) {
		slow(t)
		e := startEditor(t, shop)
		for _, name := range shop.goFiles(t) {
			e.open(name)
		}
		sameLines(t, sorted(e.findings(), finding.String), want)
	})
}

// The command differs from the other drivers in two ways. It reports a nil at its cause, where they report it in the
// package that sends it or wires it in. And it drops a finding that importers refute.
func TestHowTheCommandDiffers(t *testing.T) {
	t.Parallel()
	wired := project(t, "wired")
	all := wired.lint(t, linter.get(t))
	sameLines(t, sorted(all, finding.place), sorted(marked(t, wired, "want"), finding.place))
	sameLines(t, sorted(wired.lint(t, linter.get(t), "./internal/store"), finding.String), sorted(all, finding.String))
	wired.expect(t, 0, linter.get(t), ".", "./internal/api", "./internal/model")

	want := sorted(marked(t, wired, "others"), finding.place)
	t.Run("go vet", func(t *testing.T) {
		sameLines(t, sorted(wired.vet(t), finding.place), want)
	})
	t.Run("golangci-lint", func(t *testing.T) {
		slow(t)
		sameLines(t, sorted(wired.underGolangci(t).golangciLint(t), finding.place), want)
	})
	t.Run("gopls", func(t *testing.T) {
		slow(t)
		e := startEditor(t, wired)
		for _, name := range wired.goFiles(t) {
			e.open(name)
		}
		sameLines(t, sorted(e.findings(), finding.place), want)
	})
}

// marked returns the findings that a project's "// WORD RULE..." comments ask for.
func marked(t *testing.T, project shell, word string) []finding {
	t.Helper()
	var findings []finding
	for _, name := range project.goFiles(t) {
		for i, line := range strings.Split(project.read(t, name), "\n") {
			_, rules, _ := strings.Cut(line, "// "+word+" ")
			for rule := range strings.FieldsSeq(rules) {
				findings = append(findings, finding{file: name, line: i + 1, rule: rule})
			}
		}
	}
	return findings
}

// Drivers keep results between runs, and know nothing of our settings file.
func TestChangedSettingsTakeEffect(t *testing.T) {
	t.Parallel()
	check := func(t *testing.T, small shell, run func(*testing.T) []finding) {
		t.Helper()
		wantRules(t, run(t), "nullable", "tagtypo")
		small.write(t, ".nulljsonlint.yaml", "preset: bugs\n")
		wantRules(t, run(t), "tagtypo")
		small.write(t, ".nulljsonlint.yaml", "disable: [tagtypo]\n")
		wantRules(t, run(t), "nullable")
	}
	t.Run("go vet", func(t *testing.T) {
		small := project(t, "small")
		check(t, small, small.vet)
	})
	t.Run("golangci-lint", func(t *testing.T) {
		slow(t)
		small := project(t, "small").underGolangci(t)
		check(t, small, small.golangciLint)
	})
	t.Run("gopls, restarted", func(t *testing.T) {
		slow(t)
		small := project(t, "small")
		check(t, small, func(t *testing.T) []finding {
			e := startEditor(t, small)
			e.open(userFile)
			return e.findings()
		})
	})
}

func TestExample(t *testing.T) {
	t.Parallel()
	check := func(t *testing.T, module shell) {
		t.Helper()
		wantRules(t, module.lint(t, linter.get(t), "./examples/..."), "nilcollection", "nilderef", "nullable", "omitempty", "sqlnull")
	}
	check(t, readmeExample(t))
	t.Run("in the checkout", func(t *testing.T) {
		slow(t)
		check(t, checkout.get(t).shell)
	})
}
