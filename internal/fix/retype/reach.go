package retype

import "go/types"

// A reach is the set of fields that reflection can get at from some arguments.
type reach struct {
	ix *Index
	// fields holds, for each, the first argument that leads to it.
	fields   map[key]*Obstacle
	followed map[key]bool
	// open says of each type met whether it holds an interface, and so may lead to more.
	open map[types.Type]bool
}

func newReach(ix *Index) *reach {
	return &reach{ix, map[key]*Obstacle{}, map[key]bool{}, map[types.Type]bool{}}
}

func (r *reach) add(arg node, reason string) {
	obstacle := at(arg, reason)
	r.ix.walkBack(source{node: arg}, r.followed, func(from source) bool {
		t := from.valueType()
		if t == nil {
			return false
		}
		t = pointee(t).Underlying()
		if _, met := r.open[t]; !met {
			r.open[t] = r.mark(t, obstacle)
		}
		return r.open[t]
	})
}

func (r *reach) mark(t types.Type, obstacle *Obstacle) (open bool) {
	walkTypes(t, func(t types.Type) {
		open = open || types.IsInterface(t)
		if st, ok := t.(*types.Struct); ok {
			for field := range st.Fields() {
				if k := r.ix.key(field); r.fields[k] == nil {
					r.fields[k] = obstacle
				}
			}
		}
	})
	return open
}

// maxInstanceNesting stops generic types that expand for ever, which only code
// with errors has.
const maxInstanceNesting = 8

// walkTypes visits the underlying types that t is made of, through exported fields.
func walkTypes(t types.Type, visit func(types.Type)) {
	seen := map[types.Type]bool{}
	nesting := map[*types.Named]int{}
	var walk func(types.Type)
	walk = func(t types.Type) {
		if seen[t.Underlying()] {
			return
		}
		seen[t.Underlying()] = true
		if named, ok := types.Unalias(t).(*types.Named); ok && named.TypeArgs().Len() > 0 {
			if isNulljson(named) {
				// What a wrapper holds is as much in reach as before it was wrapped.
				for argument := range named.TypeArgs().Types() {
					walk(argument)
				}
				return
			}
			if nesting[named.Origin()] == maxInstanceNesting {
				return
			}
			nesting[named.Origin()]++
			defer func() { nesting[named.Origin()]-- }()
		}
		visit(t.Underlying())
		switch t := t.Underlying().(type) {
		case *types.Struct:
			for field := range t.Fields() {
				if field.Exported() || field.Embedded() {
					walk(field.Type())
				}
			}
		case interface{ Elem() types.Type }:
			walk(t.Elem())
		}
	}
	walk(t)
}
