package check

import (
	"go/scanner"
	"go/token"
	"slices"
	"sync"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/load"
)

// mentionsIn reads each of the user's packages when it is first asked about.
func mentionsIn(g *load.Graph) flow.Mentions {
	packages := slices.DeleteFunc(slices.Clone(g.Packages), func(p *load.Package) bool { return !p.Users })
	names := map[*load.Package]func() map[string]bool{}
	for _, p := range packages {
		names[p] = sync.OnceValue(func() map[string]bool { return exportedNames(g, p) })
	}
	return func(path string) func(string) bool {
		return func(name string) bool {
			return slices.ContainsFunc(packages, func(p *load.Package) bool { return p.Path != path && names[p]()[name] })
		}
	}
}

func exportedNames(g *load.Graph, p *load.Package) map[string]bool {
	names := map[string]bool{}
	for _, file := range p.Files {
		text, err := g.Files.Text(file)
		if err != nil {
			continue // type-checking the package reports it
		}
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(file, -1, len(text)), text, nil, 0)
		for _, kind, name := s.Scan(); kind != token.EOF; _, kind, name = s.Scan() {
			if kind == token.IDENT && token.IsExported(name) {
				names[name] = true
			}
		}
	}
	return names
}
