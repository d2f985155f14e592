package tristate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
	"github.com/nulljsonlint/nulljsonlint/internal/fix/safety"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports partial updates in which a pointer stands for both "leave it" and "clear it".
var Rule = rule.Rule{
	Name:    "tristate",
	Preset:  config.PresetStrict,
	Summary: "a partial update uses a pointer, and so cannot tell an absent member from null",
	Doc:     doc,
	Run:     run,
}

type checker struct {
	pass  *rule.Pass
	index *fielduse.Index
	// intoMaps are the sites that decode into a map.
	intoMaps []*flow.Site
}

func run(pass *rule.Pass) []rule.Finding {
	if len(pass.TypeErrors) > 0 {
		return nil
	}
	c := checker{pass: pass}
	for _, site := range pass.Flow.Decodes() {
		if jsonmodel.KindOf(jsonmodel.Deref(site.Type)) == jsonmodel.Map {
			c.intoMaps = append(c.intoMaps, site)
		}
	}
	var members []member
	for _, field := range pass.Fields() {
		decodes, ok := c.incoming(field)
		if !ok {
			continue
		}
		c.index = pass.Index()
		if m, ok := c.partialUpdate(field, decodes); ok {
			members = append(members, m)
		}
	}
	return c.findings(members)
}

// A member is a field whose null an update ignores.
type member struct {
	rule.Field

	test fielduse.Use
	// plain says that it is stored in a string, which "" can still empty.
	plain bool
}

// manyPlain is how many plain members make a convention of their struct, and so one finding.
const manyPlain = 4

func (c checker) findings(members []member) []rule.Finding {
	plain := map[*ast.StructType][]*types.Var{}
	for _, m := range members {
		if m.plain {
			plain[m.Struct] = append(plain[m.Struct], m.Var)
		}
	}
	var findings []rule.Finding
	for _, m := range members {
		finding := c.finding(m.Field, m.test)
		if group := plain[m.Struct]; m.plain && len(group) >= manyPlain {
			if group[0] != m.Var {
				continue
			}
			finding.Message += rule.AndOthers(len(group) - 1)
			finding.Fields, finding.Fixes = group, nil
		}
		findings = append(findings, finding)
	}
	return findings
}

// incoming returns the sites that decode a pointer field, and false if no null can arrive in it unnoticed.
func (c checker) incoming(field rule.Field) ([]*flow.Site, bool) {
	if field.Role != jsonmodel.Keyed || jsonmodel.KindOf(field.Var.Type()) != jsonmodel.Pointer ||
		c.pass.Flow.Intent(field.Var).Required || jsonmodel.CustomDecoding(field.Owner) {
		return nil, false
	}
	sites := c.pass.Flow.Use(field.Var)
	// The package's own messages leave nil out.
	if len(sites.Encodes) > 0 && field.Codec.OmitsNil(field.Member) {
		return nil, false
	}
	return sites.Decodes, len(sites.Decodes) > 0 ||
		len(sites.Encodes) == 0 && field.Tag.Present && fielduse.NamesUpdate(fielduse.TypeName(field.Owner))
}

// partialUpdate finds the test after which the field's value is stored, and its nil ignored.
func (c checker) partialUpdate(field rule.Field, decodes []*flow.Site) (member, bool) {
	uses := c.index.Uses(field.Var)
	if slices.ContainsFunc(uses, c.demandsValue) || slices.ContainsFunc(decodes, c.seesPresence) {
		return member{}, false
	}
	for _, test := range uses {
		if test.Kind != fielduse.Test || test.Func == nil {
			continue
		}
		scope, ok := c.whenSet(test)
		if !ok || !c.inUpdate(field, test, decodes) {
			continue
		}
		for _, use := range uses {
			if !astquery.Within(scope, use.At.Node().Pos()) {
				continue
			}
			if to, ok := c.stores(field, use.At); ok && !c.clearsOtherwise(test.Func, to) {
				plain := to != nil && jsonmodel.KindOf(c.pass.TypesInfo.TypeOf(to)) == jsonmodel.String
				return member{Field: field, test: test, plain: plain}, true
			}
		}
	}
	return member{}, false
}

// whenSet returns the code that a test guards, if nothing else is done for nil.
func (c checker) whenSet(test fielduse.Use) (ast.Node, bool) {
	if call, ok := test.At.Parent().Node().(*ast.CallExpr); ok {
		// A helper in the manner of setIfGiven(&s.Name, req.Name).
		_, isStatement := test.At.Parent().Parent().Node().(*ast.ExprStmt)
		return call, isStatement
	}
	b, ok := c.index.BranchesOf(test.At)
	return b.NonZero, ok && b.NonZero != nil && b.Zero == nil
}

// demandsValue reports whether the use rejects nil, or rejects or passes over an empty value: such a member cannot be cleared.
func (c checker) demandsValue(use fielduse.Use) bool {
	switch use.Kind {
	case fielduse.Test:
		b, ok := c.index.BranchesOf(use.At)
		// "Nothing to update" tests all the members at once, and demands none.
		return ok && astquery.Leaves(b.Zero) && use.At.Parent().Parent() == b.Stmt
	case fielduse.Deref:
		value := use.At.Parent()
		if call, ok := value.Parent().Node().(*ast.CallExpr); ok && len(call.Args) == 1 && c.index.Builtin(call) == "" {
			value = value.Parent() // strings.TrimSpace and the like
		}
		_, compared := value.Parent().Node().(*ast.BinaryExpr)
		return compared && c.skipsEmpty(value) || c.rejectsEmpty(value)
	default:
		return false
	}
}

// rejectsEmpty reports whether the function ends if a comparison finds the value, or its length, to be zero.
func (c checker) rejectsEmpty(value inspector.Cursor) bool {
	if call, ok := value.Parent().Node().(*ast.CallExpr); ok && c.index.Builtin(call) == "len" {
		value = value.Parent()
	}
	_, compared := value.Parent().Node().(*ast.BinaryExpr)
	return compared && c.index.Rejects(value)
}

// skipsEmpty reports whether the value is put to use only if it is not empty, as in p != nil && *p != "".
func (c checker) skipsEmpty(value inspector.Cursor) bool {
	b, ok := c.index.BranchesOf(value)
	if !ok || b.NonZero == nil || b.Zero != nil {
		return false
	}
	// With a test for nil of its own around it, the empty value may be stored by other code.
	and, ok := value.Parent().Parent().Node().(*ast.BinaryExpr)
	return ok && and.Op == token.LAND && slices.ContainsFunc(astquery.Statements(b.NonZero), func(stmt ast.Stmt) bool {
		_, assigns := stmt.(*ast.AssignStmt)
		return assigns
	})
}

// seesPresence reports whether the function also decodes into a map, to learn which members were given.
func (c checker) seesPresence(site *flow.Site) bool {
	return slices.ContainsFunc(c.intoMaps, func(other *flow.Site) bool { return other.Call.Parent() == site.Call.Parent() })
}

func (c checker) inUpdate(field rule.Field, test fielduse.Use, decodes []*flow.Site) bool {
	funcs := []*ast.FuncDecl{test.Func}
	for _, caller := range c.index.Callers(test.Func) {
		fn := fielduse.FuncOf(caller)
		if fn != nil && slices.ContainsFunc(decodes, func(site *flow.Site) bool { return astquery.Within(fn, site.Syntax.Pos()) }) {
			funcs = append(funcs, fn)
		}
	}
	return fielduse.NamesUpdate(fielduse.TypeName(field.Owner)) || slices.ContainsFunc(funcs, func(fn *ast.FuncDecl) bool {
		return fielduse.NamesUpdate(fn.Name.Name) || c.index.MentionsMethod(fn, "PATCH") || c.routedAsPatch(fn)
	})
}

// routedAsPatch reports whether fn is an argument of a call that names the PATCH method.
func (c checker) routedAsPatch(fn *ast.FuncDecl) bool {
	return slices.ContainsFunc(c.index.Callers(fn), func(ref inspector.Cursor) bool {
		for call := range ref.Enclosing((*ast.CallExpr)(nil)) {
			return c.index.MentionsMethod(call.Node(), "PATCH")
		}
		return false
	})
}

// stores reports whether the value at c goes into something that null could sensibly clear.
// It returns the left side of the assignment, or nil if a call stores the value.
func (c checker) stores(field rule.Field, at inspector.Cursor) (ast.Expr, bool) {
	kind := jsonmodel.KindOf(jsonmodel.Deref(field.Var.Type()))
	isFlag := kind == jsonmodel.Bool
	for outer := range at.Enclosing((*ast.AssignStmt)(nil), (*ast.ExprStmt)(nil), (*ast.IfStmt)(nil)) {
		switch stmt := outer.Node().(type) {
		case *ast.AssignStmt:
			to := stmt.Lhs[0]
			slot := jsonmodel.KindOf(c.pass.TypesInfo.TypeOf(to))
			// A plain flag or number has no cleared state.
			hasNone := isFlag && slot != jsonmodel.Pointer || kind == jsonmodel.Number && slot == jsonmodel.Number
			return to, !hasNone && !c.isNew(to)
		case *ast.ExprStmt:
			call, ok := stmt.X.(*ast.CallExpr)
			if !ok || isFlag || c.index.Builtin(call) != "" {
				return nil, false
			}
			fn := c.index.Callee(call)
			return nil, fn == nil || !known.OnlyReads(fn)
		}
		break
	}
	return nil, false
}

// clearsOtherwise reports whether fn can also empty the field that the value is stored in, on a flag or a special value.
func (c checker) clearsOtherwise(fn *ast.FuncDecl, to ast.Expr) bool {
	v := c.index.Var(to)
	return v != nil && v.IsField() && slices.ContainsFunc(c.index.Uses(v), func(use fielduse.Use) bool {
		_, inLiteral := use.Literal()
		return use.Func == fn && use.Kind == fielduse.Set && !inLiteral && c.index.IsZero(use.Value) && fielduse.Conditional(use.At, fn.Pos())
	})
}

// isNew reports whether e is a field of a struct that the function has just built, as a create does.
func (c checker) isNew(e ast.Expr) bool {
	root := c.index.RootVar(e)
	if star, ok := e.(*ast.StarExpr); ok {
		e = star.X
	}
	if _, isField := e.(*ast.SelectorExpr); !isField || root == nil || root.Kind() != types.LocalVar {
		return false
	}
	initial, _ := c.index.Initial(root)
	_, built := astquery.Pointee(initial).(*ast.CompositeLit)
	return built && !fielduse.NamesUpdate(fielduse.TypeName(root.Type())) &&
		!slices.ContainsFunc(c.index.Uses(root), func(use fielduse.Use) bool {
			_, loaded := fielduse.Outermost(use.At).Parent().Node().(*ast.CallExpr)
			return loaded && use.At.Node().Pos() < e.Pos()
		})
}

func (c checker) finding(field rule.Field, test fielduse.Use) rule.Finding {
	finding := rule.Finding{
		Pos: field.Ident.Pos(),
		End: field.Ident.End(),
		Message: fmt.Sprintf("%s is nil after both {} and {%q:null}, so this update ignores the null instead of clearing it; use a three-state type such as nulljson.Optional",
			field.Display, field.Name),
		Subject: field.Display,
		Fields:  []*types.Var{field.Var},
		Related: []analysis.RelatedInformation{fielduse.Note(test.At.Node(), "null is taken here to mean no change")},
	}
	if !known.HasSchemaMarkers(c.pass.Files) {
		finding.Fixes = []rule.Fix{{
			Title:   fmt.Sprintf("Use nulljson.Optional: tell {%q:null} from {}", field.Name),
			Retypes: []edit.Retype{{Field: field.Var, Wrapper: edit.WrapOptional}},
			Change: safety.Change{
				Before: safety.Member(field.Name, "null") + " is read as absent", After: "it is read as null",
				Effects: safety.Retypes | safety.OmitsNull, Fields: finding.Fields,
			},
		}}
	}
	return finding
}
