package rawmessage

import (
	"go/types"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/rawuse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports an empty RawMessage that is encoded, and a length test that misses null.
var Rule = rule.Rule{
	Name:    "rawmessage",
	Preset:  config.PresetBugs,
	Summary: "an empty RawMessage that is encoded, or a length test that misses null",
	Doc:     doc,
	Run:     run,
}

type checker struct {
	*rule.Pass

	messages *rawuse.Index
}

func run(pass *rule.Pass) []rule.Finding {
	c := &checker{Pass: pass, messages: rawuse.New(pass.Flow)}
	return append(c.checkEncoded(), c.checkTests()...)
}

func (c *checker) display(field ssaquery.Field) string {
	if named, ok := types.Unalias(field.Owner).(*types.Named); ok {
		return c.TypeName(named.Origin().Obj().Type()) + "." + field.Var().Name()
	}
	for _, declared := range c.Fields() {
		if declared.Var == field.Var() {
			return declared.Display
		}
	}
	return field.Var().Name()
}
