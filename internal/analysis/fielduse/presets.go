package fielduse

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A Preset is a value, not spelled as zero, that a field is given.
type Preset struct {
	Field *types.Var
	Value ast.Expr
}

// Presets lists what the fields of a decode's target, and of the structs in
// it, are always given beforehand. The target may be nil.
func (x *Index) Presets(target ast.Expr) []Preset {
	p := presetFinder{Index: x, seen: map[*types.Var]bool{}}
	p.value(target, maxPresetSteps)
	return p.found
}

// maxPresetSteps bounds the variables and calls through which a target is traced to its defaults.
const maxPresetSteps = 4

// A presetFinder traces a value to the literals and assignments that fill it.
type presetFinder struct {
	*Index

	found []Preset
	seen  map[*types.Var]bool
}

func (p *presetFinder) value(e ast.Expr, steps int) {
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		for _, elt := range e.Elts {
			if pair, ok := elt.(*ast.KeyValueExpr); ok {
				p.set(p.Var(pair.Key), pair.Value, steps)
			}
		}
	case *ast.UnaryExpr:
		p.value(e.X, steps)
	case *ast.StarExpr:
		p.value(e.X, steps)
	case *ast.CallExpr:
		if len(e.Args) == 1 && p.Info.Types[e.Fun].IsType() {
			p.value(e.Args[0], steps)
		} else if decl, ok := p.Decl(p.Callee(e)); ok && steps > 0 {
			for ret := range decl.Preorder((*ast.ReturnStmt)(nil)) {
				if stmt, _ := ret.Node().(*ast.ReturnStmt); len(stmt.Results) > 0 {
					p.value(stmt.Results[0], steps-1)
				}
			}
		}
	case *ast.Ident, *ast.SelectorExpr:
		if v := p.Var(e); v != nil && steps > 0 && !p.seen[v] {
			p.seen[v] = true
			p.variable(v, e, steps-1)
		}
	}
}

func (p *presetFinder) set(field *types.Var, value ast.Expr, steps int) {
	if field == nil || !field.IsField() {
		return
	}
	if !p.IsZero(value) {
		p.found = append(p.found, Preset{field, value})
	}
	if jsonmodel.KindOf(jsonmodel.Deref(field.Type())) == jsonmodel.Struct {
		p.value(value, steps)
	}
}

// variable collects what v holds where the expression at names it.
func (p *presetFinder) variable(v *types.Var, at ast.Expr, steps int) {
	if v.IsField() {
		for _, use := range p.Uses(v) {
			if _, initial := use.Literal(); initial {
				p.value(use.Value, steps)
			}
		}
		return
	}
	if initial, _ := p.Initial(v); initial != nil {
		p.value(initial, steps)
	}
	for _, arg := range p.Arguments(v) {
		p.value(arg, steps)
	}
	if v.Kind() != types.PackageVar {
		p.changes(v, at, steps)
	}
}

// changes collects what is always stored in or through v before at, or anywhere if at is nil.
func (p *presetFinder) changes(v *types.Var, at ast.Expr, steps int) {
	for _, ref := range p.Refs(v) {
		if at != nil && ref.Node().Pos() >= at.Pos() {
			break
		}
		path := PathFrom(ref)
		anchor := v.Pos()
		if at != nil {
			anchor = at.Pos()
		}
		if Conditional(path, anchor) {
			continue
		}
		expr, _ := path.Node().(ast.Expr)
		switch parent := path.Parent().Node().(type) {
		case *ast.AssignStmt:
			i := slices.Index(parent.Lhs, expr)
			if i < 0 || len(parent.Lhs) != len(parent.Rhs) {
				continue
			}
			if field := p.Var(expr); field != nil && field.IsField() {
				p.set(field, parent.Rhs[i], steps)
			} else {
				p.value(parent.Rhs[i], steps)
			}
		case *ast.CallExpr:
			if fn := p.Callee(parent); parent.Fun == expr && fn != nil && fn.Signature().Recv() != nil && steps > 0 {
				p.changes(fn.Signature().Recv(), nil, steps-1)
			}
		}
	}
}
