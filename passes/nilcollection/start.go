package nilcollection

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// A filler writes the edits that make a value empty where it starts.
type filler struct {
	pass   *rule.Pass
	file   *edit.File
	pos    token.Pos
	edits  []analysis.TextEdit
	failed bool
}

func (f *filler) replace(pos, end token.Pos, text string) {
	f.edits = append(f.edits, analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)})
}

func (f *filler) fill(found flow.NilCollection) {
	var paths [][]string
	for _, null := range found.Nulls {
		paths = append(paths, null.Inside)
	}
	switch start := found.Start.(type) {
	case *ast.CompositeLit:
		f.extend(start, found.Type, paths)
	case *ast.Ident:
		if f.pass.TypesInfo.Defs[start] != nil {
			f.initialise(start, found.Type, paths)
		} else {
			f.replace(start.Pos(), start.End(), f.literal(found.Type, paths))
		}
	case *ast.CallExpr:
		f.fillCall(start, found.Type, paths)
	case *ast.IndexExpr:
		f.appendToEmpty(start, found.Type)
	default:
		f.failed = true
	}
}

// literal spells a value of type t in which the collection at each path is empty.
func (f *filler) literal(t types.Type, paths [][]string) string {
	name, ok := f.file.Type(t, f.pos)
	f.failed = f.failed || !ok
	return name + "{" + strings.Join(f.elements(t, paths), ", ") + "}"
}

func (f *filler) elements(t types.Type, paths [][]string) []string {
	var elements []string
	for _, field := range fieldsOn(t, paths) {
		f.failed = f.failed || !field.Exported() && field.Pkg() != f.pass.Pkg
		elements = append(elements, field.Name()+": "+f.literal(field.Type(), below(paths, field.Name())))
	}
	return elements
}

// fieldsOn lists the fields of t that the paths start with, as they are declared.
func fieldsOn(t types.Type, paths [][]string) []*types.Var {
	st, ok := jsonmodel.Underlying(t).(*types.Struct)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(st.Fields()), func(field *types.Var) bool { return below(paths, field.Name()) == nil })
}

func below(paths [][]string, name string) [][]string {
	var rest [][]string
	for _, path := range paths {
		if len(path) > 0 && path[0] == name {
			rest = append(rest, path[1:])
		}
	}
	return rest
}

// extend adds fields to a literal, and to the literals inside it.
func (f *filler) extend(literal *ast.CompositeLit, t types.Type, paths [][]string) {
	for _, element := range literal.Elts {
		pair, keyed := element.(*ast.KeyValueExpr)
		if !keyed {
			f.failed = true
			return
		}
		name := types.ExprString(pair.Key)
		if inside := below(paths, name); inside != nil {
			inner, ok := ast.Unparen(pair.Value).(*ast.CompositeLit)
			if !ok {
				f.failed = true
				return
			}
			f.extend(inner, typeInside(t, []string{name}), inside)
			paths = slices.DeleteFunc(slices.Clone(paths), func(path []string) bool { return len(path) > 0 && path[0] == name })
		}
	}
	added := f.elements(t, paths)
	line := func(pos token.Pos) int { return f.pass.Fset.PositionFor(pos, false).Line }
	switch count := len(literal.Elts); {
	case len(added) == 0:
	case count == 0:
		f.replace(literal.Lbrace+1, literal.Lbrace+1, strings.Join(added, ", "))
	case line(literal.Elts[count-1].End()) == line(literal.Rbrace):
		end := literal.Elts[count-1].End()
		f.replace(end, end, ", "+strings.Join(added, ", "))
	default:
		indent := strings.Repeat("\t", f.pass.Fset.PositionFor(literal.Rbrace, false).Column-1)
		f.replace(literal.Rbrace, literal.Rbrace, "\t"+strings.Join(added, ",\n\t"+indent)+",\n"+indent)
	}
}

// initialise gives a variable that is declared without a value an empty one.
func (f *filler) initialise(name *ast.Ident, t types.Type, paths [][]string) {
	nodes := f.pass.Flow.Enclosing(name.Pos())
	for i, node := range nodes {
		switch node := node.(type) {
		case *ast.GenDecl:
			spec, ok := nodes[i-1].(*ast.ValueSpec)
			if _, isLocal := nodes[i+1].(*ast.DeclStmt); !ok || len(spec.Values) > 0 || !isLocal && len(spec.Names) > 1 {
				f.failed = true
			} else if len(spec.Names) > 1 {
				f.replace(node.End(), node.End(), "\n"+name.Name+" = "+f.literal(t, paths))
			} else {
				f.initialiseSpec(node, spec, isLocal && !node.Lparen.IsValid(), f.elements(t, paths))
			}
			return
		case *ast.FuncDecl:
			f.edits = append(f.edits, f.file.Prepend(node.Body, name.Name+" = "+f.literal(t, paths)))
			return
		case *ast.FuncLit:
			f.edits = append(f.edits, f.file.Prepend(node.Body, name.Name+" = "+f.literal(t, paths)))
			return
		case ast.Stmt, *ast.StructType:
			f.failed = true
			return
		}
	}
	f.failed = true
}

// initialiseSpec turns "var x T" into "x := T{}", keeping the type as it is written.
func (f *filler) initialiseSpec(decl *ast.GenDecl, spec *ast.ValueSpec, short bool, elements []string) {
	operator := " = "
	if short {
		operator = " := "
		f.replace(decl.Pos(), spec.Pos(), "")
	}
	f.replace(spec.Names[0].End(), spec.Type.Pos(), operator)
	f.replace(spec.Type.End(), spec.Type.End(), "{"+strings.Join(elements, ", ")+"}")
}

func (f *filler) fillCall(call *ast.CallExpr, t types.Type, paths [][]string) {
	callee := typeutil.Callee(f.pass.TypesInfo, call)
	collect, isSelector := call.Fun.(*ast.SelectorExpr)
	switch _, isBuiltin := callee.(*types.Builtin); {
	case f.pass.TypesInfo.Types[call.Fun].IsType():
		f.replace(call.Pos(), call.End(), f.literal(t, paths))
	case isBuiltin && f.pass.TypesInfo.Types[call.Args[0]].IsType():
		f.replace(call.Pos(), call.End(), "&"+f.literal(t, paths))
	case callee == nil || isBuiltin:
		f.failed = true
	case isSelector && callee.Pkg().Path() == "slices" && callee.Name() == "Collect":
		f.replace(collect.Sel.Pos(), call.Lparen+1, "AppendSeq("+f.literal(t, nil)+", ")
	default:
		f.appendToEmpty(call, t)
	}
}

func (f *filler) appendToEmpty(list ast.Expr, t types.Type) {
	_, shadow := f.pass.Pkg.Scope().Innermost(list.Pos()).LookupParent("append", list.Pos())
	if jsonmodel.KindOf(t) != jsonmodel.Slice || shadow.Pkg() != nil {
		f.failed = true
		return
	}
	f.replace(list.Pos(), list.Pos(), "append("+f.literal(t, nil)+", ")
	f.replace(list.End(), list.End(), "...)")
}
