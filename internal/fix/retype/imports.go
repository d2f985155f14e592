package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// unusedImports removes the imports whose last mentions the changes replace.
func (p *patch) unusedImports(added []analysis.TextEdit) []textChange {
	info := p.file.pkg.Info
	lost := map[*types.Package]bool{}
	replaced := map[*ast.Ident]bool{}
	for _, change := range p.changes {
		if change.pos == change.end {
			continue
		}
		around, ok := p.file.root.FindByPos(change.pos, change.end)
		if !ok {
			continue
		}
		for c := range around.Preorder((*ast.Ident)(nil)) {
			if id := c.Node().(*ast.Ident); change.pos <= id.Pos() && id.Pos() < change.end {
				if pkg := p.importedBy(node{c, p.file}); pkg != nil {
					lost[pkg], replaced[id] = true, true
				}
			}
		}
	}
	if len(lost) == 0 {
		return nil
	}
	for c := range p.file.root.Preorder((*ast.Ident)(nil)) {
		if !replaced[c.Node().(*ast.Ident)] {
			delete(lost, p.importedBy(node{c, p.file}))
		}
	}

	var changes []textChange
	for c := range p.file.root.Preorder((*ast.ImportSpec)(nil)) {
		spec := c.Node().(*ast.ImportSpec)
		if name := info.PkgNameOf(spec); name != nil && lost[name.Imported()] && name.Name() != "_" && !p.spells(name) {
			changes = append(changes, p.removal(spec, c.Parent().Node().(*ast.GenDecl), added))
		}
	}
	return changes
}

// importedBy returns the package whose import the identifier n needs, if any.
func (p *patch) importedBy(n node) *types.Package {
	switch obj := n.info().Uses[n.Node().(*ast.Ident)].(type) {
	case nil:
	case *types.PkgName:
		return obj.Imported()
	default:
		sel, _ := n.parent().Node().(*ast.SelectorExpr)
		dotted := obj.Pkg() != nil && obj.Pkg() != p.file.pkg.Types && obj.Parent() == obj.Pkg().Scope()
		if dotted && (sel == nil || sel.Sel != n.Node()) {
			return obj.Pkg()
		}
	}
	return nil
}

// spells reports whether a type written into the file needs the import.
func (p *patch) spells(name *types.PkgName) bool {
	words := strings.FieldsFunc(p.spelled, func(r rune) bool { return strings.ContainsRune(" []()*,{}", r) })
	return slices.ContainsFunc(words, func(word string) bool {
		if name.Name() == "." {
			return name.Imported().Scope().Lookup(word) != nil
		}
		return strings.HasPrefix(word, name.Name()+".")
	})
}

// removal deletes an import with the line break before it.
func (p *patch) removal(spec *ast.ImportSpec, decl *ast.GenDecl, added []analysis.TextEdit) textChange {
	pos, end := spec.Pos(), spec.End()
	receives := func(e analysis.TextEdit) bool { return decl.Pos() < e.Pos && e.Pos < decl.End() }
	if len(decl.Specs) == 1 && !slices.ContainsFunc(added, receives) {
		pos, end = decl.Pos(), decl.End()
	}
	start := pos
	for b := p.file.byteBefore(start); b == ' ' || b == '\t'; b = p.file.byteBefore(start) {
		start--
	}
	insertedThere := slices.ContainsFunc(added, func(e analysis.TextEdit) bool { return e.Pos == pos })
	if p.file.byteBefore(start) != '\n' || insertedThere || spec.Comment != nil {
		return textChange{pos: pos, end: end}
	}
	// Outside parentheses, the blank line before the declaration goes too.
	for lines := 0; p.file.byteBefore(start) == '\n' && (lines == 0 || pos == decl.Pos()); lines++ {
		start -= token.Pos(len("\n"))
		if p.file.byteBefore(start) == '\r' {
			start--
		}
	}
	return textChange{pos: start, end: end}
}
