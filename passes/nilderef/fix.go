package nilderef

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

func fixes(pass *rule.Pass, found flow.NilDeref, use ast.Node) []rule.Fix {
	var fix rule.Fix
	switch keys := found.JSONPath.Keys; {
	case found.Harm == flow.WrittenTo:
		fix = makeMap(pass, found, use)
	case found.Harm != flow.Dereferenced || found.JSONPath.Embedded:
	case len(keys) == 0:
		fix = decodeIntoPointee(pass, found)
	case found.JSONPath.Depth > 0 && found.Callee == "":
		fix = skipElement(pass, use)
	}
	if len(fix.Edits) == 0 {
		return nil
	}
	return []rule.Fix{fix}
}

// decodeIntoPointee turns Decode(&p) into Decode(p), so that null cannot reach p itself.
func decodeIntoPointee(pass *rule.Pass, found flow.NilDeref) rule.Fix {
	address := decodeTarget(pass, found)
	if address == nil || pass.Flow.File(address.Pos()) != pass.Flow.File(found.Pos) {
		return rule.Fix{}
	}
	name, ok := address.X.(*ast.Ident)
	if !ok {
		return rule.Fix{}
	}
	pointer := pass.TypesInfo.Uses[name]
	declaration := pass.Flow.Enclosing(pointer.Pos())
	const specAndDecl = 3
	if len(declaration) <= specAndDecl || pointer.Parent() == pass.Pkg.Scope() || !onlyRead(pass, pointer, name) {
		return rule.Fix{}
	}
	fix := rule.Fix{
		Title:  fmt.Sprintf("Decode into %s, not &%[1]s: null leaves an empty value instead of nil", name.Name),
		Edits:  []analysis.TextEdit{{Pos: address.Pos(), End: name.Pos()}},
		Change: safety.Change{Before: "null panics", After: "it is read as an empty value", Effects: safety.Swaps, Nils: []safety.Nil{{Expr: name}}},
	}
	switch declared := declaration[1].(type) {
	case *ast.AssignStmt:
		if len(declared.Rhs) == 1 && allocates(pass, declared.Rhs[0]) {
			return fix
		}
	case *ast.ValueSpec:
		if len(declared.Values) == 1 && allocates(pass, declared.Values[0]) {
			return fix
		}
		star, isPointer := declared.Type.(*ast.StarExpr)
		decl, _ := declaration[2].(*ast.GenDecl)
		// In a loop, one allocation would be shared by all the documents.
		if isPointer && len(declared.Names) == 1 && len(declared.Values) == 0 && !decl.Lparen.IsValid() &&
			innermostLoop(pass, name.Pos()) == innermostLoop(pass, decl.Pos()) {
			fix.Edits = append([]analysis.TextEdit{
				{Pos: decl.Pos(), End: star.X.Pos(), NewText: []byte(name.Name + " := new(")},
				{Pos: star.End(), End: star.End(), NewText: []byte(")")},
			}, fix.Edits...)
			return fix
		}
	}
	return rule.Fix{}
}

func allocates(pass *rule.Pass, expr ast.Expr) bool {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		return expr.Op == token.AND
	case *ast.CallExpr:
		name, ok := expr.Fun.(*ast.Ident)
		return ok && pass.TypesInfo.Uses[name] == types.Universe.Lookup("new")
	}
	return false
}

// onlyRead reports whether, but for one mention, a local variable is never
// assigned, compared, or has its address taken.
func onlyRead(pass *rule.Pass, variable types.Object, except *ast.Ident) bool {
	is := func(expr ast.Expr) bool {
		name, ok := ast.Unparen(expr).(*ast.Ident)
		return ok && name != except && pass.TypesInfo.Uses[name] == variable
	}
	nodes := pass.Flow.Enclosing(variable.Pos())
	// The last node is the file, and the one before it the function.
	for node := range ast.Preorder(nodes[len(nodes)-2]) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			if slices.ContainsFunc(node.Lhs, is) {
				return false
			}
		case *ast.BinaryExpr:
			if is(node.X) || is(node.Y) {
				return false
			}
		case *ast.UnaryExpr:
			if is(node.X) {
				return false
			}
		}
	}
	return true
}

func innermostLoop(pass *rule.Pass, pos token.Pos) ast.Node {
	for _, node := range pass.Flow.Enclosing(pos) {
		switch node.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit:
			return node
		}
	}
	return nil
}

// pointerIn returns the variable that a use dereferences, if it is a plain one.
func pointerIn(use ast.Node) *ast.Ident {
	var name *ast.Ident
	switch use := use.(type) {
	case *ast.SelectorExpr:
		name, _ = use.X.(*ast.Ident)
	case *ast.StarExpr:
		name, _ = use.X.(*ast.Ident)
	}
	return name
}

// skipElement makes a loop pass over its null elements.
func skipElement(pass *rule.Pass, use ast.Node) rule.Fix {
	element := pointerIn(use)
	if element == nil {
		return rule.Fix{}
	}
	for _, node := range pass.Flow.Enclosing(use.Pos()) {
		loop, ok := node.(*ast.RangeStmt)
		if !ok {
			continue
		}
		value, ok := loop.Value.(*ast.Ident)
		if !ok || pass.TypesInfo.Defs[value] != pass.TypesInfo.Uses[element] {
			continue
		}
		// Where the index is used, skipping would leave a gap in something.
		if key, ok := loop.Key.(*ast.Ident); !ok || key.Name != "_" && jsonmodel.KindOf(pass.TypesInfo.TypeOf(loop.X)) != jsonmodel.Map {
			break
		}
		return rule.Fix{
			Title: "Skip null elements instead of panicking on them",
			Edits: []analysis.TextEdit{pass.Edit(loop.Pos()).InsertBefore(loop.Body.List[0], edit.IfNil(element.Name, "continue"))},
			Change: safety.Change{
				Before: "a null element panics", After: "it is skipped",
				Review: "a null element would get past whatever the loop checks or counts",
			},
		}
	}
	return rule.Fix{}
}

// makeMap makes a nil map just before it is written to.
func makeMap(pass *rule.Pass, found flow.NilDeref, use ast.Node) rule.Fix {
	index, ok := use.(*ast.IndexExpr)
	if !ok || len(found.Via) > 0 || found.JSONPath.Depth > 0 || !isVariableOrField(index.X) {
		return rule.Fix{}
	}
	// Assigning to a copy of the map would lose the entry.
	if _, isName := index.X.(*ast.Ident); isName != (len(found.JSONPath.Keys) == 0) {
		return rule.Fix{}
	}
	nodes := pass.Flow.Enclosing(use.Pos())
	at := slices.IndexFunc(nodes, func(node ast.Node) bool {
		_, isStatement := node.(ast.Stmt)
		return isStatement
	})
	switch nodes[at+1].(type) {
	case *ast.BlockStmt, *ast.CaseClause:
	default:
		return rule.Fix{}
	}
	file := pass.Edit(use.Pos())
	mapType, ok := file.Type(pass.TypesInfo.TypeOf(index.X), use.Pos())
	if !ok {
		return rule.Fix{}
	}
	name := types.ExprString(index.X)
	statement, _ := nodes[at].(ast.Stmt)
	return rule.Fix{
		Title:  fmt.Sprintf("Make %s if it is nil: null is read as {}", name),
		Edits:  append(file.ImportEdits(), file.InsertBefore(statement, edit.IfNil(name, name+" = "+mapType+"{}"))),
		Change: safety.Change{Before: "null panics", After: "it is read as {}"},
	}
}

func isVariableOrField(expr ast.Expr) bool {
	switch expr := expr.(type) {
	case *ast.Ident:
		return true
	case *ast.SelectorExpr:
		return isVariableOrField(expr.X)
	}
	return false
}
