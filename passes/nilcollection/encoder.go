package nilcollection

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// replaceAtEncoder gives each encoder an empty value in place of the nil, and
// leaves the nil to all other code.
func replaceAtEncoder(pass *rule.Pass, found flow.NilCollection, change safety.Change) (rule.Fix, bool) {
	r := replacer{filler: filler{pass: pass, file: pass.Edit(found.Node.Pos())}}
	for _, site := range pass.Flow.Encodes() {
		nulls := slices.DeleteFunc(slices.Clone(found.Nulls), func(null flow.Null) bool {
			return null.Sent != site.Syntax.Lparen && !slices.Contains(null.AlsoSent, site.Syntax.Lparen)
		})
		if len(nulls) == 0 || slices.Contains(r.done, site.Syntax) {
			continue
		}
		if site.Arg == nil || pass.FileAt(site.Arg.Pos()) != pass.FileAt(found.Node.Pos()) {
			return rule.Fix{}, false
		}
		r.done, r.pos = append(r.done, site.Syntax), site.Arg.Pos()
		r.replaceIn(site, nulls)
		change.Nils = append(change.Nils, safety.Nil{Expr: site.Arg})
	}
	fix := rule.Fix{Title: "Send it empty, and keep the nil", Edits: append(r.file.ImportEdits(), r.edits...), Change: change, Substitute: true}
	return fix, len(r.edits) > 0 && !r.failed
}

// A replacer writes the edits at the encoders.
type replacer struct {
	filler

	done []*ast.CallExpr
	// copies are the variables that it has declared.
	copies []string
}

// An operand is an expression in an encoder's argument that is nil, or whose fields are.
type operand struct {
	expr   ast.Expr
	fields []*types.Var
}

func (r *replacer) replaceIn(site *flow.Site, nulls []flow.Null) {
	var operands []operand
	for _, null := range nulls {
		found, ok := r.locate(site.Arg, null)
		if !ok || null.Element {
			r.failed = true
			return
		}
		if i := slices.IndexFunc(operands, func(o operand) bool { return o.expr == found.expr }); i >= 0 {
			operands[i].fields = append(operands[i].fields, found.fields...)
		} else {
			operands = append(operands, found)
		}
	}
	call, _ := r.pass.Index().Root().FindNode(site.Syntax)
	stmt, canInsert := astquery.StatementBefore(call)
	var inserted []string
	for _, o := range operands {
		switch t := r.pass.TypesInfo.TypeOf(o.expr); {
		case canInsert && r.isLastUse(o.expr, call, stmt):
			inserted = append(inserted, r.guards(types.ExprString(o.expr), t, o.fields)...)
		case jsonmodel.KindOf(t) == jsonmodel.Slice:
			r.appendToEmpty(o.expr, t)
		case canInsert && r.canHoist(o.expr, stmt):
			name := edit.UnusedName(fielduse.FileOf(call), "sent", r.copies...)
			r.copies = append(r.copies, name)
			inserted = append(append(inserted, name+" := "+types.ExprString(o.expr)), r.guards(name, t, o.fields)...)
			r.replace(o.expr.Pos(), o.expr.End(), name)
		default:
			r.failed = true
		}
	}
	if len(inserted) > 0 {
		r.edits = append(r.edits, r.file.InsertBefore(stmt, strings.Join(inserted, "\n")))
	}
}

// locate finds the operand that has a nil: e itself, or an element of a literal in e.
func (r *replacer) locate(e ast.Expr, null flow.Null) (operand, bool) {
	info := r.pass.TypesInfo
	literal, ok := ast.Unparen(astquery.Pointee(e)).(*ast.CompositeLit)
	if !ok {
		t := info.TypeOf(e)
		if null.Field == nil {
			return operand{expr: e}, jsonmodel.KindOf(t) == null.Kind && null.Name == "" && !info.Types[e].IsNil()
		}
		field := fieldInside(t, []string{null.Field.Name()})
		return operand{e, []*types.Var{field}}, field != nil && field.Origin() == null.Field && jsonmodel.KindOf(field.Type()) == null.Kind
	}
	var found []operand
	for _, element := range literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			continue
		}
		if null.Field != nil && r.pass.Index().Var(pair.Key) == null.Field {
			return operand{expr: pair.Value}, jsonmodel.KindOf(info.TypeOf(pair.Value)) == null.Kind && !info.Types[pair.Value].IsNil()
		}
		if key := info.Types[pair.Key].Value; null.Field == nil && key != nil && key.ExactString() != strconv.Quote(null.Key) {
			continue
		}
		if inner, ok := r.locate(pair.Value, null); ok {
			found = append(found, inner)
		}
	}
	if len(found) != 1 {
		return operand{}, false
	}
	return found[0], true
}

func (r *replacer) guards(name string, t types.Type, fields []*types.Var) []string {
	if len(fields) == 0 {
		return []string{edit.IfNil(name, name+" = "+r.literal(t, nil))}
	}
	var guards []string
	for _, field := range fields {
		guards = append(guards, r.guards(name+"."+field.Name(), field.Type(), nil)...)
	}
	return guards
}

// isLastUse reports whether e is a local variable that nothing looks at once the call is made.
func (r *replacer) isLastUse(e ast.Expr, call inspector.Cursor, stmt ast.Stmt) bool {
	index := r.pass.Index()
	v := index.Var(e)
	if _, isName := e.(*ast.Ident); !isName || v == nil || v.Kind() != types.LocalVar && v.Kind() != types.ParamVar || v.Pos() > stmt.Pos() {
		return false
	}
	repeats := func(c inspector.Cursor, kinds ...ast.Node) bool {
		for outer := range c.Enclosing(kinds...) {
			return outer.Node().Pos() > v.Pos()
		}
		return false
	}
	if repeats(call, (*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		return false
	}
	return !slices.ContainsFunc(index.Uses(v), func(use fielduse.Use) bool {
		at := use.At.Node()
		return at != e && (at.Pos() > stmt.Pos() || use.Kind == fielduse.Address || repeats(use.At, (*ast.FuncLit)(nil)))
	})
}

// canHoist reports whether e can be evaluated before the statement, as a copy
// of its own: it is a variable or a field that is declared by then.
func (r *replacer) canHoist(e ast.Expr, stmt ast.Stmt) bool {
	root := r.pass.Index().RootVar(e)
	return astquery.IsFieldPath(e) && root != nil && !astquery.Within(stmt, root.Pos())
}
