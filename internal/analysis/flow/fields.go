package flow

import (
	"go/ast"
	"go/types"
	"strconv"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A fieldFact is what importers cannot read from a field's type.
type fieldFact struct {
	Intent known.Intent
	Declared

	// Own is set in every fact: the field is in one of the user's packages.
	Own bool
	// AssignedWhen is the strongest test under which the package assigns the field.
	AssignedWhen trace.Emptiness
	NilTested    bool
}

// Declared is what the package that declares a field knows about it.
type Declared struct {
	// Editable says that the field is the user's, and not in a generated file.
	// From another package it is not known for a field of a predeclared type.
	Editable         bool
	Encoded, Decoded bool
}

func (*fieldFact) AFact() {}

func (*fieldFact) String() string { return "field" }

// Use says how one package is seen to encode and decode a field.
type Use struct {
	// Encodes and Decodes are the sites whose type reaches the field.
	Encodes, Decodes []*Site
}

// Use returns the sites of this package that reach the field.
func (in *Info) Use(field *types.Var) Use { return in.uses[field.Origin()] }

// Intent returns what the tags and comment markers of a field say, in this
// package or in one of the user's that it imports.
func (in *Info) Intent(field *types.Var) known.Intent { return in.fact(field).Intent }

// Declared lets a rule tell whether a field of any package was judged where it is declared.
func (in *Info) Declared(field *types.Var) Declared { return in.fact(field).Declared }

// onlyDecoded reports whether this package and the field's own decode it, and neither encodes it.
func (in *Info) onlyDecoded(field *types.Var) bool {
	declared, use := in.Declared(field), in.Use(field)
	return (declared.Decoded || len(use.Decodes) > 0) && !declared.Encoded && len(use.Encodes) == 0
}

func (in *Info) fact(field *types.Var) fieldFact {
	field = field.Origin()
	var fact fieldFact
	switch {
	case in.pass == nil || field.Pkg() == nil:
	case field.Pkg() != in.pass.Pkg:
		in.pass.ImportObjectFact(field, &fact)
	default:
		use := in.uses[field]
		fact = fieldFact{in.intents[field], Declared{!in.isGenerated(field.Pos()), len(use.Encodes) > 0, len(use.Decodes) > 0}, true, in.assignedWhen[field], in.nilTested[field]}
	}
	return fact
}

func (in *Info) readIntents() {
	in.intents = map[*types.Var]known.Intent{}
	for _, file := range in.pass.Files {
		for node := range ast.Preorder(file) {
			if syntax, ok := node.(*ast.StructType); ok {
				in.readStructIntents(syntax)
			}
		}
	}
}

func (in *Info) readStructIntents(syntax *ast.StructType) {
	for _, field := range syntax.Fields.List {
		var tag string
		if field.Tag != nil {
			tag, _ = strconv.Unquote(field.Tag.Value)
		}
		intent := known.IntentOf(tag, field.Doc, field.Comment)
		for _, name := range FieldNames(field) {
			if v, ok := in.pass.TypesInfo.Defs[name].(*types.Var); ok {
				in.intents[v] = intent
			}
		}
	}
}

// FieldNames returns the identifiers that declare a field: its names, or else the name of its type.
func FieldNames(field *ast.Field) []*ast.Ident {
	if len(field.Names) > 0 {
		return field.Names
	}
	for expr := field.Type; ; {
		switch e := ast.Unparen(expr).(type) {
		case *ast.Ident:
			return []*ast.Ident{e}
		case *ast.SelectorExpr:
			expr = e.Sel
		case *ast.StarExpr:
			expr = e.X
		case *ast.IndexExpr:
			expr = e.X
		case *ast.IndexListExpr:
			expr = e.X
		default:
			return []*ast.Ident{{NamePos: field.Pos(), Name: "_"}}
		}
	}
}

func (in *Info) indexUses() {
	in.uses = map[*types.Var]Use{}
	for field, sites := range sitesByField(in.encodes, jsonmodel.CustomEncoding) {
		in.uses[field] = Use{Encodes: sites}
	}
	for field, sites := range sitesByField(in.decodes, jsonmodel.CustomDecoding) {
		in.uses[field] = Use{Encodes: in.uses[field].Encodes, Decodes: sites}
	}
}

// sitesByField lists the sites at which a codec visits each field, up to custom methods.
func sitesByField(sites []*Site, custom func(types.Type) bool) map[*types.Var][]*Site {
	byField := map[*types.Var][]*Site{}
	fieldsOf := map[types.Type]map[*types.Var]bool{}
	for _, site := range sites {
		root := jsonmodel.Deref(site.Type)
		if fieldsOf[root] == nil {
			fieldsOf[root] = fieldsIn(root, jsonmodel.Walker{Codec: site.Codec, Opaque: custom})
		}
		for field := range fieldsOf[root] {
			byField[field] = append(byField[field], site)
		}
	}
	return byField
}

func fieldsIn(root types.Type, walker jsonmodel.Walker) map[*types.Var]bool {
	fields := map[*types.Var]bool{}
	walker.Walk(root, func(at jsonmodel.Path) bool {
		for _, embedded := range at.Member.Via {
			fields[embedded.Origin()] = true
		}
		fields[at.Member.Var.Origin()] = true
		return true
	})
	return fields
}

func (in *Info) exportFieldFacts() {
	if in.pass.Pkg.Name() == "main" {
		return
	}
	for field := range in.intents {
		fact := in.fact(field)
		// Most fields are plain scalars, and facts cost time in every driver.
		_, isScalar := field.Type().(*types.Basic)
		if field.Exported() && (!isScalar || fact.Intent != known.Intent{} || fact.Encoded || fact.Decoded) {
			in.pass.ExportObjectFact(field, &fact)
		}
	}
}
