// Gendocs writes the files under docs/ that are derived from the code: the
// page of rules and the JSON Schema of the settings.
package main

//go:generate go run . ../../../docs

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: gendocs DIR")
	}
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), content, 0o666); err != nil {
			log.Fatal(err)
		}
	}
}

func generate() (map[string][]byte, error) {
	schema, err := config.Schema(suite.Names())
	return map[string][]byte{
		"rules.md":                 rulesPage(suite.Documented()),
		"nulljsonlint.schema.json": schema,
	}, err
}

const introduction = `<!-- Generated from passes/*/doc.go by "go generate ./internal/cmd/gendocs". Do not edit. -->

# Rules

The table gives the smallest preset that includes each rule: ` + "`bugs`, then `default`, then `strict`" + `.
[Settings](settings.md) says how to pick rules and how to silence a finding.
` + "`nulljsonlint explain RULE`" + ` prints a rule's section.

| Rule | Preset | Reports |
|---|---|---|
`

func rulesPage(rules []rule.Rule) []byte {
	page := bytes.NewBufferString(introduction)
	for _, r := range rules {
		fmt.Fprintf(page, "| [%s](#%[1]s) | %s | %s |\n", r.Name, r.Preset, strings.ReplaceAll(r.Summary, "|", `\|`))
	}
	for _, r := range rules {
		fmt.Fprintf(page, "\n## %s\n\n%s\n", r.Name, strings.TrimSpace(r.Doc))
	}
	return page.Bytes()
}
