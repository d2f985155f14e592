package rule

import (
	"go/ast"
	"go/types"
)

// Home is what the package that declares a field knows about it.
type Home struct {
	// Editable says that the field is the user's, and not in a generated file.
	Editable         bool
	Encoded, Decoded bool
}

// Home lets a rule tell whether a field was judged where it is declared. A
// field of another package is taken to have been, by its tags alone.
func (p *Pass) Home(field *types.Var) Home {
	file := p.FileAt(field.Pos())
	if field.Pkg() != p.Pkg || file == nil {
		return Home{Editable: true}
	}
	use := p.Flow.Use(field)
	return Home{Editable: !ast.IsGenerated(file), Encoded: len(use.Encodes) > 0, Decoded: len(use.Decodes) > 0}
}
