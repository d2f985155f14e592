package rule

import (
	"go/types"
	"slices"
	"strings"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fate"
)

// Importable reports whether other modules can import the package.
func (p *Pass) Importable() bool {
	return p.Pkg.Name() != "main" && !slices.Contains(strings.Split(p.Pkg.Path(), "/"), "internal")
}

// Exported lists the package's exported declarations.
func (p *Pass) Exported() []types.Object {
	var objects []types.Object
	scope := p.Pkg.Scope()
	for _, name := range scope.Names() {
		// The scope also has the declarations of test files that are not being checked.
		if obj := scope.Lookup(name); obj.Exported() && p.FileAt(obj.Pos()) != nil {
			objects = append(objects, obj)
		}
	}
	return objects
}

// ExposedFields collects the fields that another module can reach through the package.
func (p *Pass) ExposedFields() map[*types.Var]bool {
	if p.exposed == nil && p.Importable() {
		reach := fate.NewReach(p.Flow.Tracer().IsUsers, true)
		for _, obj := range p.Exported() {
			reach.Add(obj.Type())
		}
		p.exposed = reach.Fields
	}
	return p.exposed
}
