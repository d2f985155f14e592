package fielduse

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/flow"
)

// Sites drops the sites in test files from use, unless tests is set.
func Sites(fset *token.FileSet, use flow.Use, tests bool) flow.Use {
	if tests {
		return use
	}
	return flow.Use{Encodes: outsideTests(fset, use.Encodes), Decodes: outsideTests(fset, use.Decodes)}
}

func outsideTests(fset *token.FileSet, sites []*flow.Site) []*flow.Site {
	inTest := func(site *flow.Site) bool { return InTestFile(fset, site.Syntax.Pos()) }
	if !slices.ContainsFunc(sites, inTest) {
		return sites
	}
	return slices.DeleteFunc(slices.Clone(sites), inTest)
}

// Note attaches a remark to a piece of syntax.
func Note(n ast.Node, remark string) analysis.RelatedInformation {
	return analysis.RelatedInformation{Pos: n.Pos(), End: n.End(), Message: remark}
}
