package lostvalue

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/astquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// replacedByDefault reports a field whose zero is left out on writing and
// comes back as a default on reading.
func (c *checker) replacedByDefault(f omitter) (rule.Finding, bool) {
	if len(f.sites.Encodes) == 0 || !c.zeroIsAValue(f) {
		return rule.Finding{}, false
	}
	for _, site := range f.sites.Decodes {
		if preset, ok := c.presetsOf(site)[f.Var.Origin()]; ok {
			finding := c.finding(f, preset, "the default is set here")
			finding.Related = append(finding.Related, fielduse.Note(site.Syntax, "decoded here"))
			finding.Message = roundTripMessage(finding.Subject, f, types.ExprString(preset))
			return finding, true
		}
	}
	return rule.Finding{}, false
}

func roundTripMessage(subject string, f omitter, preset string) string {
	advice := "remove " + f.option
	if f.collection() {
		advice = f.advice()
	}
	return fmt.Sprintf("%s comes back as its default, %s, after %s drops %s; %s", subject, preset, f.option, f.dropped(), advice)
}

// zeroIsAValue reports false where the zero stands for "not set": in a string,
// or in a field whose zero the package replaces or rejects.
func (c *checker) zeroIsAValue(f omitter) bool {
	return f.kind != jsonmodel.String && !slices.ContainsFunc(c.index.Uses(f.Var), func(use fielduse.Use) bool {
		return c.index.Defaults(f.Var, use) || f.kind != jsonmodel.Bool && c.index.Rejects(use.At) && c.failsThere(use)
	})
}

func (c *checker) failsThere(test fielduse.Use) bool {
	b, _ := c.index.BranchesOf(test.At)
	body := astquery.Statements(b.Zero)
	ret, ok := body[len(body)-1].(*ast.ReturnStmt)
	return ok && slices.ContainsFunc(ret.Results, func(e ast.Expr) bool {
		t := c.pass.TypesInfo.TypeOf(e)
		return t != nil && !c.index.IsNil(e) && jsonmodel.ImplementsError(t)
	})
}

// presetsOf returns the values other than zero that a decode's target holds beforehand, by field.
func (c *checker) presetsOf(site *flow.Site) map[*types.Var]ast.Expr {
	presets, ok := c.presets[site]
	if !ok {
		p := presetFinder{checker: c, found: map[*types.Var]ast.Expr{}, seen: map[*types.Var]bool{}}
		if site.Arg != nil {
			p.value(site.Arg, maxSteps)
		}
		presets = p.found
		c.presets[site] = presets
	}
	return presets
}

// maxSteps bounds the variables and calls through which a target is traced to its defaults.
const maxSteps = 4

// A presetFinder traces a value to the literals and assignments that fill it.
type presetFinder struct {
	*checker

	found map[*types.Var]ast.Expr
	seen  map[*types.Var]bool
}

func (p presetFinder) value(e ast.Expr, steps int) {
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		for _, elt := range e.Elts {
			if pair, ok := elt.(*ast.KeyValueExpr); ok {
				p.set(p.index.Var(pair.Key), pair.Value, steps)
			}
		}
	case *ast.UnaryExpr:
		p.value(e.X, steps)
	case *ast.StarExpr:
		p.value(e.X, steps)
	case *ast.CallExpr:
		if len(e.Args) == 1 && p.pass.TypesInfo.Types[e.Fun].IsType() {
			p.value(e.Args[0], steps)
		} else if decl, ok := p.index.Decl(p.index.Callee(e)); ok && steps > 0 {
			for ret := range decl.Preorder((*ast.ReturnStmt)(nil)) {
				if stmt, _ := ret.Node().(*ast.ReturnStmt); len(stmt.Results) > 0 {
					p.value(stmt.Results[0], steps-1)
				}
			}
		}
	case *ast.Ident, *ast.SelectorExpr:
		if v := p.index.Var(e); v != nil && steps > 0 && !p.seen[v] {
			p.seen[v] = true
			p.variable(v, e, steps-1)
		}
	}
}

func (p presetFinder) set(field *types.Var, value ast.Expr, steps int) {
	if field == nil || !field.IsField() {
		return
	}
	lit, isLiteral := value.(*ast.CompositeLit)
	switch kind := jsonmodel.KindOf(jsonmodel.Deref(field.Type())); {
	case kind == jsonmodel.Struct:
		p.value(value, steps)
	case kind == jsonmodel.Slice && isLiteral && len(lit.Elts) > 0,
		p.pass.TypesInfo.Types[value].Value != nil && !p.index.IsZero(value):
		p.found[field] = value
	}
}

// variable collects what v holds where the expression at names it.
func (p presetFinder) variable(v *types.Var, at ast.Expr, steps int) {
	if v.IsField() {
		for _, use := range p.index.Uses(v) {
			if _, initial := use.Literal(); initial {
				p.value(use.Value, steps)
			}
		}
		return
	}
	if initial, _ := p.index.Initial(v); initial != nil {
		p.value(initial, steps)
	}
	for _, arg := range p.index.Arguments(v) {
		p.value(arg, steps)
	}
	if v.Kind() != types.PackageVar {
		p.changes(v, at, steps)
	}
}

// changes collects what is always stored in or through v before at, or anywhere if at is nil.
func (p presetFinder) changes(v *types.Var, at ast.Expr, steps int) {
	for _, ref := range p.index.Refs(v) {
		if at != nil && ref.Node().Pos() >= at.Pos() {
			break
		}
		path := fielduse.PathFrom(ref)
		anchor := v.Pos()
		if at != nil {
			anchor = at.Pos()
		}
		if fielduse.Conditional(path, anchor) {
			continue
		}
		expr, _ := path.Node().(ast.Expr)
		switch parent := path.Parent().Node().(type) {
		case *ast.AssignStmt:
			i := slices.Index(parent.Lhs, expr)
			if i < 0 || len(parent.Lhs) != len(parent.Rhs) {
				continue
			}
			if field := p.index.Var(expr); field != nil && field.IsField() {
				p.set(field, parent.Rhs[i], steps)
			} else {
				p.value(parent.Rhs[i], steps)
			}
		case *ast.CallExpr:
			if fn := p.index.Callee(parent); parent.Fun == expr && fn != nil && fn.Signature().Recv() != nil && steps > 0 {
				p.changes(fn.Signature().Recv(), nil, steps-1)
			}
		}
	}
}
