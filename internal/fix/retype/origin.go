package retype

import (
	"go/ast"
	"go/types"
	"slices"
)

// origin checks that the pointer which from gives is settled, or exclusive.
func (t *tracer) origin(from source, d demand) *Obstacle {
	n := from.inner()
	if d == settled && t.origin(from, exclusive) == nil {
		return nil
	}
	each := func(values []node) *Obstacle {
		return firstObstacle(values, func(value node) *Obstacle { return t.origin(source{node: value}, d) })
	}
	switch v := n.variable(); {
	case n.isNil(), n.builtin() == "new", n.builtin() == "make", n.isAddress() && is[*ast.CompositeLit](n.first().inner()):
		return nil
	case is[*ast.CompositeLit](n) && is[*ast.CompositeLit](n.parent()) && isPointer(n.typ()):
		return nil
	case n.isAddress():
		return t.addressed(n, d)
	case n.isConversion():
		return each(n.arguments())
	case is[*ast.CallExpr](n) && n.builtin() == "":
		return t.result(n, from.result, d)
	case d == exclusive && (v == nil || from.kind != fromValue):
	case v != nil:
		return t.held(v, n, d)
	case is[*ast.CompositeLit](n), n.builtin() == "append":
		return each(n.arguments())
	case is[*ast.IndexExpr](n), is[*ast.SliceExpr](n), is[*ast.TypeAssertExpr](n):
		return t.origin(source{node: n.first()}, d)
	}
	return at(n, "the pointer may be shared")
}

// addressed checks the variable whose address n takes.
func (t *tracer) addressed(n node, d demand) *Obstacle {
	place := n.first().inner()
	holder, indirect := container(place)
	v := holder.variable()
	switch {
	case v == nil || v.Kind() == types.ResultVar || indirect && (d == exclusive || place.variable() == nil):
		return at(n, "the variable may be changed later")
	case !indirect && t.isSharedLoopVariable(v):
		return at(n, v.Name()+" is changed by the next iteration")
	case indirect:
		// Anybody may hold the struct, so nobody may assign the field.
		field := place.variable()
		written := firstObstacle(t.uses[t.key(field)], func(use node) *Obstacle {
			if is[*ast.Ident](use) || use == place || use.root().variable() == v && !t.after(use, n, v) {
				return nil
			}
			return t.access(accessOf(use), readOnly)
		})
		if written != nil {
			return written
		}
		return t.others(v, holder, d, func(use node, d demand) *Obstacle {
			if apart(use, place) {
				return nil
			}
			return t.use(use, d)
		})
	}
	return t.others(v, holder, d, func(use node, d demand) *Obstacle {
		if apart(use, place) {
			return nil
		}
		done := accessOf(use)
		if obstacle := t.access(done, d); obstacle == nil || done.kind != writes {
			return obstacle
		}
		return at(use, v.Name()+" is changed later")
	})
}

// isSharedLoopVariable reports whether one v serves all iterations of a range loop.
func (t *tracer) isSharedLoopVariable(v *types.Var) bool {
	declared, ok := t.declaration(v)
	return ok && is[*ast.RangeStmt](declared.parent()) && declared.file.before("go1.22")
}

// apart reports whether use, of the variable at the root of place, selects
// another of its fields than place does.
func apart(use, place node) bool {
	a, b := use.outer().parent().selection(), place.root().outer().parent().selection()
	return a != nil && b != nil && a.Kind() == types.FieldVal && b.Kind() == types.FieldVal && a.Index()[0] != b.Index()[0]
}

func (t *tracer) after(use, n node, v *types.Var) bool {
	declared, ok := t.declaration(v)
	return !ok || !isLocal(v) || mayRunAfter(use, n, declared)
}

// others checks the mentions of v other than n. Those before n may write, if
// they keep no pointer; those after may read, unless d is exclusive.
func (t *tracer) others(v *types.Var, n node, d demand, check func(node, demand) *Obstacle) *Obstacle {
	if d == exclusive && !isLocal(v) {
		return at(n, v.Name()+" is shared")
	}
	return firstObstacle(t.uses[t.key(v)], func(use node) *Obstacle {
		later := t.after(use, n, v)
		switch {
		case later && d == exclusive:
			return at(use, v.Name()+" is used again")
		case use == n, !later && check(use, borrowed) == nil:
			return nil
		case d == exclusive:
			return check(use, borrowed)
		}
		return check(use, readOnly)
	})
}

// held checks the pointer in v, which n mentions.
func (t *tracer) held(v *types.Var, n node, d demand) *Obstacle {
	if d == exclusive || isLocal(v) && t.assigned(v, exclusive) == nil {
		if obstacle := t.others(v, n, d, t.use); obstacle != nil {
			return obstacle
		}
		return t.assigned(v, exclusive)
	}
	if _, ours := t.declaration(v); !ours && !isScalar(pointee(v.Type())) {
		return at(n, v.Name()+" belongs to a library")
	}
	if obstacle := t.usesOf(v, readOnly); obstacle != nil {
		return obstacle
	}
	return t.assigned(v, settled)
}

// assigned checks every value that v is given.
func (t *tracer) assigned(v *types.Var, d demand) *Obstacle {
	return t.ask(question{about: t.key(v), demand: d}, func() *Obstacle {
		sources, complete := t.sources(v)
		if !complete {
			return &Obstacle{v.Pos(), "not all values of " + v.Name() + " can be seen"}
		}
		return firstObstacle(sources, func(from source) *Obstacle { return t.origin(from, d) })
	})
}

func (t *tracer) result(call node, result int, d demand) *Obstacle {
	bodies := t.bodies(call)
	if len(bodies) == 0 {
		return libraryResult(call)
	}
	return firstObstacle(bodies, func(fn function) *Obstacle {
		return t.ask(question{key(fn.pos()), result, d}, func() *Obstacle {
			values, named := returned(fn, result)
			if named != nil {
				kept := slices.ContainsFunc(t.uses[t.key(named)], func(use node) bool { return t.use(use, borrowed) != nil })
				if kept || t.captured(named, fn) {
					return at(call, "the result may be shared")
				}
				values = append(values, t.stores(named)...)
			}
			if d == settled {
				// Other callers may be given the same pointer.
				if obstacle := t.usesOfResult(fn, result, readOnly); obstacle != nil {
					return obstacle
				}
			}
			return firstObstacle(values, func(from source) *Obstacle { return t.origin(from, d) })
		})
	})
}
