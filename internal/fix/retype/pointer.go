package retype

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/fix/edit"
)

// pointer rewrites a pointer field. If nothing writes through the field, it may
// share its pointers with other readers. Otherwise it must be their only holder.
func (r *rewriter) pointer(stores []store, others []node) {
	f := r.current
	f.firstWrite = nil
	var lent []node
	for _, use := range others {
		if test, ok := nilTest(use); ok {
			r.nilTest(use, test)
		} else if up := use.outer().parent(); up.isAddress() {
			r.addressOfField(up)
		} else if done, ok := accessThrough(use); ok && done.kind == reads {
			r.dereference(use)
		} else if cause := r.tracer.use(use, readOnly); cause == nil {
			lent = append(lent, use)
			r.asPointer(use, "Ptr")
		} else {
			r.writeThrough(use, cause)
		}
	}

	need := settled
	if f.firstWrite != nil {
		need = exclusive
		written := at(*f.firstWrite, "it is written through")
		for _, use := range lent {
			if r.lend(use) != nil {
				r.failBecause(use, "its pointer is kept here, and a copy would miss a change", written)
			}
		}
		if copied := r.structUse().copied[f.key]; copied != nil {
			r.failBecause(*f.firstWrite, "it is written through, and copies of the struct share the pointer", copied)
		}
	}
	for _, s := range stores {
		if cause := r.tracer.origin(s.from, need); cause != nil {
			r.failBecause(s.target, "the wrapper would hold a copy of what is assigned", cause)
		}
		if r.tracer.origin(s.from, exclusive) != nil || !isScalar(f.content()) && !startsEmpty(s.from.node) {
			r.checkNotDecodedLater(s.target, "it is set")
		}
		r.pointerStore(s)
	}
}

func (r *rewriter) nilTest(use node, test *ast.BinaryExpr) {
	whole := use.outer().parent()
	if isNamed(whole.typ()) {
		// Only a comparison is assignable to a named bool.
		r.call(use, "Ptr")
		return
	}
	not := ""
	if test.Op == token.EQL {
		not = "!"
	}
	if test.X == use.outer().Node() {
		r.surround(whole, asRead, not, "")
		r.replace(whole, test.X.End(), test.End(), "")
	} else {
		r.replace(whole, test.Pos(), test.Y.Pos(), not)
	}
	r.call(use, "IsSet")
}

// addressOfField leaves &x.F as it is where the callee can fill a wrapper too.
func (r *rewriter) addressOfField(address node) {
	to := destinationOf(address)
	if to.kind != toArgument || !decodesArgument(to) && (r.current.wrapper != edit.WrapOptional || !scansColumn(to)) {
		r.fail(address, "its address is taken")
	}
}

func (r *rewriter) dereference(use node) {
	r.call(use, "V")
	star := use.outer().parent()
	if !is[*ast.StarExpr](star) {
		return
	}
	// Parentheses around a literal may be what lets it stand in an if statement.
	around := star.outer()
	if is[*ast.CompositeLit](use.root()) {
		around = star
	}
	r.replace(around, around.pos(), use.outer().pos(), "")
	if around != star {
		r.replace(around, star.end(), around.end(), "")
	}
}

// asPointer rewrites a use that needs the pointer itself.
func (r *rewriter) asPointer(use node, method string) {
	if to := destinationOf(use); to.kind == toVariable && r.peer(to.variable) != nil {
		return
	}
	r.call(use, method)
	if _, dereferenced := accessThrough(use); isNamed(use.typ()) && !dereferenced {
		r.convert(use, asRead, use.typ())
	}
}

// lend checks that the pointer is not held beyond the expression that uses it.
func (r *rewriter) lend(use node) *Obstacle {
	pointer := use
	if done, ok := accessThrough(use); ok && done.kind == addresses {
		pointer = done.at
	} else if ok {
		return r.tracer.access(done, borrowed)
	}
	to := destinationOf(pointer)
	if to.kind != toArgument {
		return at(use, "the pointer is kept")
	}
	// A callee that is given the struct as well could assign the field meanwhile.
	holder := use.root().variable()
	given := append(to.node.arguments(), to.node.first())
	if holder != nil && slices.ContainsFunc(given, func(n node) bool {
		if sel := n.selection(); sel != nil && sel.Kind() == types.MethodVal {
			n = n.first()
		} else if n.isAddress() {
			n = n.first()
		} else if !isPointer(n.typ()) {
			return false
		}
		return n.variable() == holder
	}) {
		return at(use, "the callee is given its struct too")
	}
	return r.tracer.use(pointer, borrowed)
}

func (r *rewriter) writeThrough(use node, cause *Obstacle) {
	f := r.current
	if r.lend(use) != nil {
		r.failBecause(use, "its pointer is passed on, and a copy would not do", cause)
		return
	}
	if f.firstWrite == nil {
		f.firstWrite = &use
	}
	if !r.isOriginal(use) {
		r.fail(use, "it is written through a copy of its struct")
	}
	if !isScalar(f.content()) {
		r.checkNotDecodedLater(use, "it is filled")
	}
	if star := use.outer().parent(); is[*ast.StarExpr](star) {
		if assign, ok := soleAssignment(star); ok && star.outer() == star {
			r.replace(star, star.pos(), use.outer().pos(), "")
			r.assignByMethod(star, assign, "Set", assign.Rhs[0].Pos())
			return
		}
	}
	r.asPointer(use, "Ref")
}

// isOriginal reports whether the field that use selects can be assigned, and
// is not that of a copy made by a call, a range loop or a type switch.
func (r *rewriter) isOriginal(use node) bool {
	holder, indirect := container(use)
	if indirect {
		_, inMap := underlying(holder.typ()).(*types.Map)
		return !inMap
	}
	return holder.variable() != nil && !r.isImplicitCopy(holder.variable())
}

// assignByMethod turns `target = value` into a call. The argument starts at from.
func (r *rewriter) assignByMethod(target node, assign *ast.AssignStmt, method string, from token.Pos) {
	statement := target.outer().parent()
	r.replace(statement, assign.Lhs[0].End(), from, "."+method+"(")
	r.surround(statement, asStored, "", ")")
}

func (r *rewriter) pointerStore(s store) {
	f, value := r.current, s.from.node
	if s.from.kind != fromValue {
		r.fail(s.target, "it is assigned one of several values")
		return
	}
	if r.peer(value.variable()) != nil {
		return
	}
	assign, alone := soleAssignment(s.target)
	// The & can go, unless it is part of the rewriting of its operand.
	direct := value.isAddress() && !r.isChanging(value.first().variable())
	switch {
	case alone && value.isNil():
		r.replace(value, assign.Lhs[0].End(), value.end(), ".Unset()")
	case alone && direct:
		r.assignByMethod(s.target, assign, "Set", value.first().pos())
	case alone:
		r.assignByMethod(s.target, assign, "SetPtr", value.pos())
	case value.isNil():
		if _, ok := s.inLiteral(); ok {
			r.replace(value, value.pos(), value.end(), r.instance(value, f, "", s.typ)+"{}")
		} else {
			r.surround(value, asStored, r.instance(value, f, "FromPtr", s.typ)+"(", ")")
		}
	case direct:
		r.replace(value, value.pos(), value.first().pos(), r.wrappers(value)+string(f.wrapper)+"Of(")
		r.surround(value, asStored, "", ")")
	case value.builtin() == "new" && !allocatesZero(value):
		r.replace(value, value.pos(), value.first().end(), r.wrappers(value)+string(f.wrapper)+"Of")
	default:
		r.surround(value, asStored, r.wrappers(value)+string(f.wrapper)+"FromPtr(", ")")
	}
}
