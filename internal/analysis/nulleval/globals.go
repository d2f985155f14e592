package nulleval

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// global returns the value of a package-level variable that nothing changes:
// a list of layouts, a table of names, a sentinel error.
func (p *path) global(g *ssa.Global) value {
	if p.handsBack(g) {
		return p.giveUp()
	}
	t, ok := g.Type().Underlying().(*types.Pointer)
	switch {
	case !ok:
		return value{}
	case g.Pkg != p.pkg:
		if jsonmodel.IsError(t.Elem()) {
			return value{kind: failure}
		}
		return value{}
	case p.initials == nil:
		p.initials = initialValues(p.pkg, p.funcs)
	}
	return p.literal(p.initials[g])
}

// initialValues finds the variables that only their declaration sets.
func initialValues(pkg *ssa.Package, funcs []*ssa.Function) map[*ssa.Global]ssa.Value {
	initials := map[*ssa.Global]ssa.Value{}
	initializer := pkg.Func("init")
	if initializer == nil {
		return initials
	}
	for store := range ssaquery.All[*ssa.Store](initializer) {
		if g, ok := store.Addr.(*ssa.Global); ok {
			initials[g] = store.Val
		}
	}
	var operands []*ssa.Value
	for _, fn := range funcs {
		if fn == initializer {
			continue
		}
		for instr := range ssaquery.Instructions(fn) {
			operands = instr.Operands(operands[:0])
			for _, operand := range operands {
				if g, ok := (*operand).(*ssa.Global); ok && !onlyReads(instr) {
					delete(initials, g)
				}
			}
		}
	}
	return initials
}

// onlyReads reports whether instr loads a value whose elements are then left as they are.
func onlyReads(instr ssa.Instruction) bool {
	load, ok := instr.(ssa.Value)
	if !ok || ssaquery.LoadedFrom(load) == nil {
		return false
	}
	_, isMap := load.Type().Underlying().(*types.Map)
	for _, use := range ssaquery.Users(load) {
		switch use := use.(type) {
		case *ssa.Lookup, *ssa.Range, *ssa.DebugRef:
		case *ssa.IndexAddr:
			if len(ssaquery.StoresTo(use)) > 0 {
				return false
			}
		case *ssa.MakeInterface: // to be printed
		default:
			if isMap {
				return false
			}
		}
	}
	return true
}

// literal evaluates an initializer that is made of constants.
func (p *path) literal(v ssa.Value) value {
	p.steps++
	switch v := v.(type) {
	case *ssa.Const:
		return p.get(v)
	case *ssa.ChangeType:
		return p.literal(v.X)
	case *ssa.Convert:
		return convert(p.literal(v.X), v.X.Type(), v.Type())
	case *ssa.MakeInterface:
		return box(value{}, v.X.Type())
	case *ssa.Slice:
		return p.listLiteral(v)
	case *ssa.MakeMap:
		return p.mapLiteral(v)
	case *ssa.Call:
		args := make([]value, len(v.Call.Args))
		for i, arg := range v.Call.Args {
			args[i] = p.literal(arg)
		}
		if callee := ssaquery.Named(&v.Call); callee != nil {
			result, _ := p.modelled(callee.Origin(), args)
			return result
		}
	}
	return value{}
}

func (p *path) listLiteral(v *ssa.Slice) value {
	array, ok := v.X.(*ssa.Alloc)
	if !ok || v.Low != nil || v.High != nil || isBytes(v.Type()) {
		return value{}
	}
	result := elements(p.compute(array))
	if result.kind != record {
		return value{}
	}
	result.kind = list
	for _, use := range ssaquery.Users(array) {
		if addr, ok := use.(*ssa.IndexAddr); ok {
			i, ok := p.literal(addr.Index).integer()
			if !ok || i >= len(result.cells) {
				return value{}
			}
			// An element that is built field by field stays unknown.
			result.cells[i].value = value{}
			for _, store := range ssaquery.StoresTo(addr) {
				result.cells[i].value = p.literal(store.Val)
			}
		}
	}
	return result
}

func (p *path) mapLiteral(v *ssa.MakeMap) value {
	result := value{kind: table}
	for _, use := range ssaquery.Users(v) {
		if update, ok := use.(*ssa.MapUpdate); ok {
			key := p.literal(update.Key)
			if key.kind != scalar {
				return value{}
			}
			result.parts = append(result.parts, key, p.literal(update.Value))
		}
	}
	if len(result.parts) == 0 {
		return value{} // a registry, which other packages may fill
	}
	return result
}
