package fielduse

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// An Outcome says what a build leaves in one field when the value is put to use.
type Outcome int

// The outcomes.
const (
	Unused   Outcome = iota // the value is overwritten, compared, or goes with an error
	Filled                  // the field has been given a value other than nil
	Unfilled                // the field may still be zero
)

// maxMentions bounds how many mentions of one variable are examined.
const maxMentions = 256

func (x *Index) mentions(v *types.Var) []inspector.Cursor {
	refs := x.refs[v]
	return refs[:min(len(refs), maxMentions)]
}

// Fills says whether a build gives the field a value, in its literal or on
// every path from there to where the struct is handed on. Calls for which
// overwrites is true, such as decoders, take the value out of the count.
func (x *Index) Fills(b Build, field *types.Var, overwrites func(*ast.CallExpr) bool) Outcome {
	if value := x.ValueIn(b.Literal, field); value != nil && x.gives(field, value) {
		return Filled
	}
	if b.Holder == nil {
		return x.handover(Outermost(b.At), field, overwrites)
	}
	if b.Holder.Name() == "_" {
		return Unused
	}
	spans := spansOf(x.fillers(b, field))
	outcome, filledAfter := Unused, token.NoPos
	for i, s := range spans {
		outcome = Filled
		// What is filled in the block that builds it stays filled after that block.
		if astquery.Within(s.block, b.At.Node().Pos()) {
			spans[i].to, filledAfter = FileOf(b.At).FileEnd, s.from
		}
	}
	for _, ref := range x.mentions(b.Holder) {
		pos := ref.Node().Pos()
		whole, ok := x.wholeValue(ref)
		if !ok || (b.Holder.Kind() != types.PackageVar && pos < b.At.Node().End()) {
			continue
		}
		if call := callAround(whole); call != nil && overwrites(call) {
			return Unused
		}
		if pos < filledAfter && x.prepares(whole, b) {
			continue
		}
		if !spans.contain(pos) && x.handover(whole, field, overwrites) == Unfilled {
			return Unfilled
		}
	}
	return outcome
}

// prepares reports whether the mention at c lends a value that is being built
// to a call that goes on building it: a method which is not seen to hand it on, or a library that makes no JSON.
func (x *Index) prepares(c inspector.Cursor, b Build) bool {
	call := callAround(c)
	if call == nil || x.Callee(call) == nil {
		return false
	}
	fn := x.Callee(call)
	if call.Fun != c.Node() {
		return known.MakesNoJSON(fn)
	}
	receiver := fn.Signature().Recv()
	return receiver != nil && jsonmodel.KindOf(receiver.Type()) == jsonmodel.Pointer && !Conditional(c, b.At.Node().Pos()) &&
		!slices.ContainsFunc(x.mentions(receiver), func(ref inspector.Cursor) bool {
			_, handsOn := x.wholeValue(ref)
			return handsOn
		})
}

// MayBeNil reports whether e is nil, or a local variable that starts as nil and
// is neither tested nor assigned on every path to e. A list that is appended to
// gets the benefit of the doubt: whether that happens takes an analysis of flow.
func (x *Index) MayBeNil(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	if !ok || x.IsNil(e) {
		return x.IsNil(e)
	}
	v := x.Var(id)
	if v == nil || v.Kind() != types.LocalVar || !jsonmodel.KindOf(v.Type()).Nillable() {
		return false
	}
	if value, ok := x.Initial(v); !ok || value != nil {
		return false
	}
	var sets []inspector.Cursor
	for _, use := range x.Uses(v) {
		switch use.Kind {
		case Test, Address:
			return false
		case Set:
			if x.Builtin(use.Value) == "append" {
				return false
			}
			sets = append(sets, use.At)
		default:
		}
	}
	return !spansOf(sets).contain(e.Pos())
}

// fillers lists the places after a build that give its field a value.
func (x *Index) fillers(b Build, field *types.Var) []inspector.Cursor {
	var places []inspector.Cursor
	for _, ref := range x.mentions(b.Holder) {
		if ref.Node().Pos() < b.At.Node().End() {
			continue
		}
		path := PathFrom(ref)
		expr, _ := path.Node().(ast.Expr)
		if kind, i := path.ParentEdge(); kind == edge.AssignStmt_Lhs {
			assign, _ := path.Parent().Node().(*ast.AssignStmt)
			v, value := x.Var(expr), valueAt(assign.Rhs, i)
			if path == ref || slices.Contains(b.Parts, v) || v == field.Origin() && x.gives(field, value) || x.setsPart(field, expr, value) {
				places = append(places, path)
			}
		} else if call := callAround(withAddress(path)); call != nil && (x.assigns(x.Callee(call), field) || x.queriesInto(call, expr, field)) {
			places = append(places, path)
		}
	}
	return places
}

// queriesInto reports whether a call is a query that makes the list in the field which expr selects.
func (x *Index) queriesInto(call *ast.CallExpr, expr ast.Expr, field *types.Var) bool {
	fn := x.Callee(call)
	return fn != nil && len(call.Args) > 0 && call.Args[0] != expr && astquery.Pointee(call.Args[0]) == expr && x.Var(expr) == field.Origin() &&
		jsonmodel.KindOf(field.Type()) == jsonmodel.Slice && known.MakesRows(fn, types.NewPointer(field.Type()))
}

// assigns reports whether the body of fn assigns the field outside a literal.
func (x *Index) assigns(fn *types.Func, field *types.Var) bool {
	decl, ok := x.Decl(fn)
	if !ok {
		return false
	}
	body, _ := decl.Node().(*ast.FuncDecl)
	return x.assigners(field)[body]
}

// assigners returns the functions that assign the field whatever their input.
func (x *Index) assigners(field *types.Var) map[*ast.FuncDecl]bool {
	field = field.Origin()
	funcs, ok := x.assignedIn[field]
	if !ok {
		funcs = map[*ast.FuncDecl]bool{}
		for _, use := range x.Uses(field) {
			if _, inLiteral := use.Literal(); use.Kind == Set && !inLiteral && use.Func != nil &&
				x.gives(field, use.Value) && !Conditional(use.At, use.Func.Pos()) {
				funcs[use.Func] = true
			}
		}
		x.assignedIn[field] = funcs
	}
	return funcs
}

// PathFrom extends a variable's mention over the selections made on it.
func PathFrom(c inspector.Cursor) inspector.Cursor {
	for {
		c = outside(c)
		if kind, _ := c.ParentEdge(); kind != edge.SelectorExpr_X && kind != edge.StarExpr_X {
			return c
		}
		c = c.Parent()
	}
}

// wholeValue extends a variable's mention to the expression that hands on a
// struct, and reports false if only a plain field is touched.
func (x *Index) wholeValue(ref inspector.Cursor) (inspector.Cursor, bool) {
	path := PathFrom(ref)
	if kind, _ := path.ParentEdge(); kind == edge.AssignStmt_Lhs {
		return path, false
	}
	if sel, ok := path.Node().(*ast.SelectorExpr); ok {
		if v := x.Var(sel); v != nil && jsonmodel.KindOf(jsonmodel.Deref(v.Type())) != jsonmodel.Struct {
			return path, false
		}
	}
	return Outermost(path), true
}

// callAround returns the call of which c is the function or an argument.
func callAround(c inspector.Cursor) *ast.CallExpr {
	call, _ := c.Parent().Node().(*ast.CallExpr)
	return call
}

// handover says what comes of passing on a value whose field is still zero.
func (x *Index) handover(c inspector.Cursor, field *types.Var, overwrites func(*ast.CallExpr) bool) Outcome {
	switch parent := c.Parent().Node().(type) {
	case *ast.BinaryExpr:
		return Unused
	case *ast.CallExpr:
		fn := x.Callee(parent)
		switch {
		case overwrites(parent), fn != nil && fn.Pkg() != nil && fn.Pkg().Path() == "reflect":
			return Unused
		case x.assigns(fn, field), x.Builtin(parent) == "append" && x.assignedAfter(c, field):
			return Filled
		}
	case *ast.ReturnStmt:
		if x.reportsFailure(c, parent) {
			return Unused
		}
		callers := x.Callers(FuncOf(c))
		if len(callers) > 0 && !slices.ContainsFunc(callers, func(caller inspector.Cursor) bool {
			return !x.assigners(field)[FuncOf(caller)]
		}) {
			return Filled
		}
	case *ast.AssignStmt, *ast.ValueSpec:
		if id, ok := Destination(c).(*ast.Ident); ok && id.Name == "_" {
			return Unused
		}
	}
	return Unfilled
}

// assignedAfter reports whether the code that follows c assigns the field, under no further condition.
func (x *Index) assignedAfter(c inspector.Cursor, field *types.Var) bool {
	fn, pos := FuncOf(c), c.Node().Pos()
	return slices.ContainsFunc(x.Uses(field), func(use Use) bool {
		_, inLiteral := use.Literal()
		return use.Kind == Set && !inLiteral && use.Func == fn && use.At.Node().Pos() > pos && !Conditional(use.At, pos)
	})
}

// reportsFailure reports whether the result at c only stands beside an error or a false.
func (x *Index) reportsFailure(c inspector.Cursor, ret *ast.ReturnStmt) bool {
	last := ret.Results[len(ret.Results)-1]
	if last == c.Node() || x.IsNil(last) {
		return false
	}
	if value := x.Info.Types[last].Value; value != nil {
		return value.String() == "false"
	}
	if t := x.Info.TypeOf(last); t == nil || !jsonmodel.ImplementsError(t) {
		return false
	}
	lit, isLiteral := c.Node().(*ast.CompositeLit)
	decl := FuncOf(c)
	return isLiteral && len(lit.Elts) == 0 || decl != nil && Conditional(c, decl.Pos())
}

// A span is the rest of a block.
type span struct {
	block    ast.Node
	from, to token.Pos
}

type spans []span

func (s spans) contain(pos token.Pos) bool {
	return slices.ContainsFunc(s, func(s span) bool { return s.from <= pos && pos < s.to })
}

// spansOf returns the code that runs only after one of the places has.
func spansOf(places []inspector.Cursor) spans {
	var result spans
	done := map[ast.Node]bool{}
	for _, place := range places {
		for stmt := range place.Enclosing() {
			if _, top := stmt.Node().(*ast.FuncDecl); top {
				break
			}
			block := stmt.Parent().Node()
			if _, isClause := stmt.Node().(*ast.CaseClause); isClause || astquery.Statements(block) == nil {
				continue
			}
			if done[block] || !isSimple(stmt.Node(), place.Node().Pos()) && !allBranches(stmt.Node(), done) {
				break
			}
			done[block] = true
			result = append(result, span{block, stmt.Node().Pos(), block.End()})
		}
	}
	return result
}

// isSimple reports whether the code at pos runs whenever the statement does.
func isSimple(stmt ast.Node, pos token.Pos) bool {
	switch stmt := stmt.(type) {
	case *ast.AssignStmt, *ast.ExprStmt, *ast.DeclStmt, *ast.ReturnStmt, *ast.BlockStmt:
		return true
	case *ast.IfStmt:
		return pos < stmt.Body.Pos()
	}
	return false
}

// allBranches reports whether every branch of an if or a switch is done or leaves.
func allBranches(n ast.Node, done map[ast.Node]bool) bool {
	switch n := n.(type) {
	case *ast.BlockStmt:
		return done[n] || astquery.Leaves(n)
	case *ast.IfStmt:
		return n.Else != nil && allBranches(n.Body, done) && allBranches(n.Else, done)
	case *ast.SwitchStmt:
		return allClauses(n.Body, done)
	case *ast.TypeSwitchStmt:
		return allClauses(n.Body, done)
	}
	return false
}

func allClauses(body *ast.BlockStmt, done map[ast.Node]bool) bool {
	hasDefault := false
	for _, stmt := range body.List {
		clause, ok := stmt.(*ast.CaseClause)
		if !ok || !done[clause] && !astquery.Leaves(clause) {
			return false
		}
		hasDefault = hasDefault || clause.List == nil
	}
	return hasDefault
}
