package rule_test

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/ruletest"
)

const doc = "The rule that CONTRIBUTING.md shows."

var Rule = rule.Rule{
	Name:    "requirednull",
	Preset:  config.PresetBugs,
	Summary: "a required field that can be sent as null",
	Doc:     doc,
	Run:     run,
}

func run(pass *rule.Pass) []rule.Finding {
	var findings []rule.Finding
	for _, field := range pass.Fields() {
		if !pass.Flow.Intent(field.Var).Required || pass.AlwaysFills(field.Owner, field.Var) {
			continue
		}
		for _, site := range pass.Flow.Use(field.Var).Encodes {
			writesNull := !site.Codec.OmitsNil(field.Member) && site.Codec.NilAs(field.Var.Type()) == "null"
			if writesNull && !pass.Flow.GuardsSend(site, field.Var) {
				finding := rule.FindingOn(field)
				finding.Message = field.Display + " is required, but is sent as null when it is nil; set it first"
				finding.Related = []analysis.RelatedInformation{fielduse.Note(site.Syntax, "encoded here")}
				findings = append(findings, finding)
				break
			}
		}
	}
	return findings
}

func TestRule(t *testing.T) { ruletest.Run(t, Rule, "requirednull") }

func TestGuideShowsThisRule(t *testing.T) {
	t.Parallel()
	_, source, _ := strings.Cut(read(t, "guide_test.go"), "\nvar Rule")
	source, _, _ = strings.Cut(source, "\nfunc TestRule")
	if guide := strings.ReplaceAll(read(t, "../../../CONTRIBUTING.md"), "\n   ", "\n"); !strings.Contains(guide, source) {
		t.Errorf("CONTRIBUTING.md lacks:\nvar Rule%s", source)
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}
