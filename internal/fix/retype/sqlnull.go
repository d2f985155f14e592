package retype

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
)

const validField = "Valid"

// sqlNull rewrites a field of one of the Null types of database/sql.
func (r *rewriter) sqlNull(stores []store, others []node) {
	// A Null type can keep a value beside Valid == false, and Optional cannot.
	var dropsValue, bareRead *node
	for _, s := range stores {
		if r.sqlNullStore(s) {
			dropsValue = &s.target
		}
	}
	for _, use := range others {
		up := use.outer().parent()
		sel := up.selection()
		switch {
		case up.isAddress():
			r.addressOfField(up)
		case sel == nil:
			r.asSQLNull(use)
		case sel.Kind() != types.FieldVal:
			if name := sel.Obj().Name(); name != "Scan" && name != "Value" {
				r.fail(up, "Optional has no method "+name)
			}
		case accessOf(up).kind != reads:
			if r.sqlNullWrite(use, up) {
				dropsValue = &use
			}
		case sel.Obj().Name() == validField:
			r.renameSelector(up, "IsSet()")
		default:
			r.renameSelector(up, "V()")
			if !testedBefore(use, others) {
				bareRead = &use
			}
		}
	}
	if dropsValue != nil && bareRead != nil {
		r.failBecause(*bareRead, "its value is read without a look at Valid", at(*dropsValue, "one may be left beside Valid == false"))
	}
}

func (r *rewriter) renameSelector(selector node, text string) {
	name := selector.Node().(*ast.SelectorExpr).Sel
	r.replace(selector, name.Pos(), name.End(), text)
}

// testedBefore reports whether the function around use has read Valid by then.
func testedBefore(use node, uses []node) bool {
	fn, ok := use.function()
	return ok && slices.ContainsFunc(uses, func(other node) bool {
		if !fn.holds(other.pos()) || other.pos() >= use.pos() {
			return false
		}
		flag := other.outer().parent()
		return flag.selection() != nil && flag.selection().Obj().Name() == validField && accessOf(flag).kind == reads
	})
}

// repeatable returns the text of n, if evaluating it twice is harmless and
// nothing in it but its last selector is being rewritten.
func (r *rewriter) repeatable(n node) (string, bool) {
	for c := range n.Preorder() {
		part := node{c, n.file}
		switch c.Node().(type) {
		case *ast.SelectorExpr:
			if v := part.variable(); part != n.inner() && r.isChanging(v) && r.changing[r.key(v)].shape != collectionShape {
				return "", false
			}
		case *ast.Ident, *ast.BasicLit, *ast.IndexExpr, *ast.ParenExpr, *ast.StarExpr:
		default:
			return "", false
		}
	}
	text := types.ExprString(n.Node().(ast.Expr))
	if is[*ast.StarExpr](n) {
		text = "(" + text + ")"
	}
	return text, true
}

// asSQLNull rebuilds the Null value for a use that needs it whole.
func (r *rewriter) asSQLNull(use node) {
	to := destinationOf(use)
	if to.kind == toNothing || to.kind == toVariable && r.peer(to.variable) != nil || to.kind == toArgument && bindsColumn(to) {
		return
	}
	text, ok := r.repeatable(use)
	if !ok {
		r.fail(use, "it is needed as a "+shortType(use.typ()))
		return
	}
	before := r.spell(use, use.typ()) + "{" + valueName(use.typ()) + ": "
	after := ".V(), " + validField + ": " + text + ".IsSet()}"
	if to.kind != toArgument && use.outer() == use && inHeader(use) {
		before, after = "("+before, after+")"
	}
	r.surround(use, asRead, before, after)
}

func valueName(t types.Type) string { return t.Underlying().(*types.Struct).Field(0).Name() }

// inHeader reports whether n lies between a keyword such as if and its block.
func inHeader(n node) bool {
	statement := n.statement()
	if _, simple := statement.Node().(*ast.AssignStmt); simple {
		statement = statement.parent()
	}
	return is[*ast.IfStmt](statement) || is[*ast.SwitchStmt](statement) || is[*ast.ForStmt](statement)
}

// sqlNullWrite rewrites `x.F.Valid = false`, and the pair of statements that
// assign the value and set Valid. It reports whether a value is dropped.
func (r *rewriter) sqlNullWrite(use, member node) bool {
	assign, ok := soleAssignment(member)
	if !ok || member.outer() != member {
		r.fail(member, "Optional's parts cannot be changed separately")
		return false
	}
	statement := member.parent()
	if member.variable().Name() == validField {
		valid, constant := boolValue(statement.child(assign.Rhs[0]))
		if constant && !valid {
			r.replace(statement, use.outer().end(), statement.end(), ".SetNull()")
			return true
		}
		if partner, paired := r.partner(use, statement); constant && paired {
			// The partner becomes Set, and takes this statement's place.
			switch {
			case partner.pos() < statement.pos() && !commented(statement.file, partner, statement):
				r.replace(statement, partner.end(), statement.end(), "")
			case partner.pos() > statement.pos() && !commented(statement.file, statement, partner):
				r.replace(statement, statement.pos(), partner.pos(), "")
			default:
				r.replace(statement, statement.pos(), statement.end(), "")
			}
			return false
		}
	} else if _, paired := r.partner(use, statement); paired {
		r.replace(statement, use.outer().end(), assign.Rhs[0].Pos(), ".Set(")
		r.surround(statement, asStored, "", ")")
		return false
	}
	r.fail(member, "Optional's parts cannot be changed separately")
	return false
}

// commented reports whether a comment starts between two statements.
func commented(f *file, first, second node) bool {
	return slices.ContainsFunc(f.syntax.Comments, func(g *ast.CommentGroup) bool {
		return first.end() <= g.Pos() && g.Pos() < second.pos()
	})
}

// partner returns the neighbouring statement that assigns the other part of use.
func (r *rewriter) partner(use, statement node) (node, bool) {
	text, ok := r.repeatable(use)
	if kind, _ := statement.ParentEdge(); !ok || kind != edge.BlockStmt_List && kind != edge.CaseClause_Body {
		return node{}, false
	}
	previous, hasPrevious := statement.PrevSibling()
	next, hasNext := statement.NextSibling()
	var neighbours []node
	if hasPrevious {
		neighbours = append(neighbours, node{previous, use.file})
	}
	if hasNext {
		neighbours = append(neighbours, node{next, use.file})
	}
	for _, other := range neighbours {
		if !is[*ast.AssignStmt](other) || other.first().selection() == nil {
			continue
		}
		assign, sole := soleAssignment(other.first())
		if !sole || types.ExprString(other.first().first().Node().(ast.Expr)) != text || other.first().variable() == statement.first().variable() {
			continue
		}
		flag := statement.Node().(*ast.AssignStmt).Rhs[0]
		setter := statement
		if other.first().variable().Name() == validField {
			flag, setter = assign.Rhs[0], other
		}
		if valid, _ := boolValue(setter.child(flag)); valid {
			return other, true
		}
	}
	return node{}, false
}

func boolValue(n node) (value, isConstant bool) {
	v := n.info().Types[n.Node().(ast.Expr)].Value
	if v == nil || v.Kind() != constant.Bool {
		return false, false
	}
	return constant.BoolVal(v), true
}

// sqlNullStore rewrites a store, and reports whether it may drop a value.
func (r *rewriter) sqlNullStore(s store) bool {
	value := s.from.inner()
	switch text, repeatable := r.repeatable(value); {
	case s.from.kind != fromValue:
		r.fail(s.target, "it is assigned one of several values")
	case r.peer(value.variable()) != nil:
	case is[*ast.CompositeLit](value):
		return r.sqlNullLiteral(value, s.typ)
	case repeatable && !r.isChanging(value.variable()):
		r.replace(value, value.pos(), value.end(), r.wrappers(value)+"OptionalWhen("+text+"."+valueName(s.typ)+", "+text+"."+validField+")")
		r.patch(value.file).spelled += " " + text
	default:
		r.fail(s.target, "it is assigned a "+shortType(s.typ)+" that cannot be taken apart here")
	}
	return false
}

func (r *rewriter) sqlNullLiteral(literal node, t types.Type) (dropsValue bool) {
	var value, flag *node
	for _, part := range literal.arguments() {
		if v := destinationOf(part).variable; v != nil && v.Name() == validField {
			flag = &part
		} else {
			value = &part
		}
	}
	valid, constant := false, true
	if flag != nil {
		valid, constant = boolValue(*flag)
	}
	// name spells a constructor, with its type argument unless that can be inferred.
	name := func(suffix string) string {
		if value != nil && inferable(*value, r.current.arguments(t)[0]) {
			return r.wrappers(literal) + "Optional" + suffix
		}
		return r.instance(literal, r.current, suffix, t)
	}
	switch {
	case value == nil && constant && !valid:
		r.replace(literal, literal.pos(), literal.end(), r.instance(literal, r.current, "Null", t)+"()")
	case value == nil && constant:
		r.replace(literal, literal.pos(), literal.end(), r.wrappers(literal)+"OptionalFromPtr(new("+r.spell(literal, r.current.arguments(t)[0])+"))")
	case value == nil, !constant && flag.pos() < value.pos():
		r.fail(literal, "the literal does not give its value before Valid")
	case constant:
		opening, closing := name("Of")+"(", ")"
		if !valid {
			opening, closing = name("When")+"(", ", false)"
		}
		r.replace(literal, literal.pos(), value.pos(), opening)
		r.replace(literal, value.end(), literal.end(), closing)
	default:
		r.replace(literal, literal.pos(), value.pos(), name("When")+"(")
		r.replace(literal, value.end(), flag.pos(), ", ")
		r.replace(literal, flag.end(), literal.end(), ")")
	}
	return value != nil && !valid && !zeroWhenInvalid(*value, flag)
}

// zeroWhenInvalid recognises {Value: v, Valid: v != ""} and its like.
func zeroWhenInvalid(value node, flag *node) bool {
	isZero := func(e ast.Expr) bool {
		v := value.info().Types[e].Value
		return v != nil && slices.Contains([]string{`""`, "0", "false"}, v.ExactString())
	}
	if isZero(value.Node().(ast.Expr)) {
		return true
	}
	if flag == nil {
		return false
	}
	test, ok := flag.inner().Node().(*ast.BinaryExpr)
	return ok && test.Op == token.NEQ && isZero(test.Y) && types.ExprString(test.X) == types.ExprString(value.Node().(ast.Expr))
}

// inferable reports whether passing n to a generic function infers t.
func inferable(n node, t types.Type) bool {
	// An untyped operand takes its default type, which is right only for a string.
	if n.info().Types[n.Node().(ast.Expr)].Value != nil || is[*ast.BinaryExpr](n.inner()) || is[*ast.UnaryExpr](n.inner()) || n.isNil() {
		return types.Identical(t, types.Typ[types.String])
	}
	return types.Identical(n.typ(), t)
}
