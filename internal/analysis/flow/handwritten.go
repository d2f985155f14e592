package flow

import "go/types"

// A handwrittenFact marks a struct type of the user's that no generator wrote.
type handwrittenFact struct{}

func (*handwrittenFact) AFact() {}

func (*handwrittenFact) String() string { return "handwritten" }

// Handwritten reports whether obj is declared in one of the user's files that
// is not generated. Of other packages, it knows only the struct types.
func (in *Info) Handwritten(obj types.Object) bool {
	if obj.Pkg() != in.pass.Pkg {
		return obj.Pkg() != nil && in.pass.ImportObjectFact(obj, new(handwrittenFact))
	}
	return in.File(obj.Pos()) != nil && !in.isGenerated(obj.Pos())
}

// EncodedWhereDeclared reports whether a field belongs to another package that encodes it too.
func (in *Info) EncodedWhereDeclared(field *types.Var) bool {
	return field.Pkg() != in.pass.Pkg && in.Declared(field).Encoded
}

func (in *Info) exportHandwrittenFacts() {
	scope := in.pass.Pkg.Scope()
	for _, name := range scope.Names() {
		obj, ok := scope.Lookup(name).(*types.TypeName)
		if !ok || obj.IsAlias() {
			continue
		}
		if _, isStruct := obj.Type().Underlying().(*types.Struct); isStruct && in.Handwritten(obj) {
			in.pass.ExportObjectFact(obj, new(handwrittenFact))
		}
	}
}
