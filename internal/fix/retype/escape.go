package retype

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A demand is something to be shown of a pointer. A wrapper holds a copy of
// what the field pointed to, so a rewrite is sound when nobody can tell the
// copy from the original: either nobody writes, or nobody shares.
type demand int

const (
	// Of the pointer's uses:
	readOnly demand = iota // nothing is written through it; it may be kept
	borrowed               // it is not kept; things may be written through it
	// Of its origin:
	settled   // what it points to no longer changes
	exclusive // nothing else points there
)

// traceBudget bounds the questions behind one answer. Beyond it there is no fix.
const traceBudget = 2000

// A question asks a demand of a variable, a field or a function's result.
type question struct {
	about  key
	result int
	demand demand
}

// A tracer follows pointers forward to their uses and back to their origins.
// Its methods return nil if the demand is met.
type tracer struct {
	*Index
	answers map[question]*Obstacle
	// assumed holds the questions that are open, or were answered yes while one
	// was open. Recursion takes them as met; if one fails, so may those after it.
	assumed []question
	depth   int
	spent   int
}

func newTracer(ix *Index) *tracer {
	return &tracer{Index: ix, answers: map[question]*Obstacle{}}
}

func (t *tracer) ask(q question, answer func() *Obstacle) *Obstacle {
	if known, ok := t.answers[q]; ok {
		return known
	}
	if t.depth == 0 {
		t.assumed, t.spent = t.assumed[:0], 0
	}
	if t.spent++; t.spent > traceBudget {
		return &Obstacle{token.Pos(q.about), "it is shared too widely to follow"}
	}
	mark := len(t.assumed)
	t.assumed = append(t.assumed, q)
	t.answers[q] = nil
	t.depth++
	obstacle := answer()
	t.depth--
	if obstacle != nil {
		for _, doubted := range t.assumed[mark:] {
			delete(t.answers, doubted)
		}
		t.assumed = t.assumed[:mark]
		t.answers[q] = obstacle
	}
	return obstacle
}

// firstObstacle returns the first obstacle that check finds among items.
func firstObstacle[T any](items []T, check func(T) *Obstacle) *Obstacle {
	for _, item := range items {
		if obstacle := check(item); obstacle != nil {
			return obstacle
		}
	}
	return nil
}

func at(n node, reason string) *Obstacle { return &Obstacle{n.pos(), reason} }

// usesOf checks each use of v, which holds the pointer.
func (t *tracer) usesOf(v *types.Var, d demand) *Obstacle {
	return t.ask(question{about: t.key(v), demand: d}, func() *Obstacle {
		if declared, ok := t.declaration(v); ok && v.Kind() == types.ResultVar {
			if fn, ok := declared.function(); ok {
				for i := range fn.signature.Results().Len() {
					if t.key(fn.signature.Results().At(i)) != t.key(v) {
						continue
					}
					if obstacle := t.usesOfResult(fn, i, d); obstacle != nil {
						return obstacle
					}
				}
			}
		}
		return firstObstacle(t.uses[t.key(v)], func(use node) *Obstacle { return t.use(use, d) })
	})
}

// use checks what is done with n, whose value is the pointer, or an interface
// or a collection that holds it.
func (t *tracer) use(n node, d demand) *Obstacle {
	n = n.outer()
	up := n.parent()
	if _, assigned := assignedTo(n); assigned {
		return nil
	}
	if _, ok := nilTest(n); ok {
		return nil
	}
	if done, ok := accessThrough(n); ok {
		return t.access(done, d)
	}
	if up.isAddress() {
		// Scanning into a pointer variable gives it a new pointer.
		if to := destinationOf(up); to.kind == toArgument && scansColumn(to) {
			return nil
		}
	}
	switch syntax := up.Node().(type) {
	case *ast.ExprStmt, *ast.DeferStmt, *ast.GoStmt:
		return nil
	case *ast.SelectorExpr:
		if sel := up.selection(); sel != nil && sel.Kind() == types.MethodVal {
			return t.access(access{callsOn, up}, d)
		}
		return t.part(up, d)
	case *ast.TypeAssertExpr:
		if syntax.Type != nil {
			return t.part(up, d)
		}
		if assign, ok := up.parent().Node().(*ast.AssignStmt); ok {
			return firstObstacle(t.uses[key(assign.Lhs[0].Pos())], func(use node) *Obstacle { return t.part(use, d) })
		}
		return nil
	case *ast.IndexExpr, *ast.SliceExpr:
		if up.first() == n {
			return t.part(up, d)
		}
		return at(n, "the pointer is a map key")
	case *ast.RangeStmt:
		if syntax.Value == nil || isPointer(n.typ()) {
			return nil
		}
		return t.flow(up, assignment(up.child(syntax.Value), true), d)
	case *ast.BinaryExpr, *ast.SwitchStmt, *ast.CaseClause:
		return at(n, "the pointer is compared with another")
	}
	return t.flow(n, destinationOf(n), d)
}

// part is use for something taken out of an interface or a collection, which
// may be of a type that cannot hold the pointer.
func (t *tracer) part(n node, d demand) *Obstacle {
	if _, ok := underlying(n.typ()).(*types.Basic); ok {
		return nil
	}
	return t.use(n, d)
}

func (t *tracer) access(done access, d demand) *Obstacle {
	switch done.kind {
	case reads:
	case writes:
		if d == readOnly {
			return at(done.at, "the value is written")
		}
	case slicesInto:
		return at(done.at, "the array is sliced")
	case addresses:
		return t.use(done.at, d)
	case callsOn:
		method := done.at.selection().Obj().(*types.Func)
		if call, called := callOf(done.at); d == borrowed && (!called || runsLater(call)) {
			return at(done.at, "method "+method.Name()+" keeps the pointer for later")
		}
		bodies := t.implementations(method)
		if len(bodies) == 0 {
			return libraryMethod(done.at, method, d)
		}
		return firstObstacle(bodies, func(fn function) *Obstacle {
			if recv := fn.signature.Recv(); isPointer(recv.Type()) {
				return t.usesOf(recv, d)
			}
			return nil
		})
	}
	return nil
}

func runsLater(call node) bool {
	kind, _ := call.ParentEdge()
	return kind == edge.GoStmt_Call || kind == edge.DeferStmt_Call
}

// flow follows the pointer from n to where it goes.
func (t *tracer) flow(n node, to destination, d demand) *Obstacle {
	switch to.kind {
	case toNothing:
		return nil
	case toConversion:
		if _, basic := underlying(to.typ).(*types.Basic); !basic {
			return t.use(to.node, d)
		}
	case toVariable:
		if d == borrowed && !t.staysIn(to.variable, n) {
			return at(n, "the pointer is kept in "+to.variable.Name())
		}
		if _, ours := t.declaration(to.variable); !ours && !isScalar(pointee(n.typ())) {
			return at(n, "the pointer is handed to a library in "+to.variable.Name())
		}
		return t.usesOf(to.variable, d)
	case toElement:
		if is[*ast.CompositeLit](to.node) {
			return t.use(to.node, d)
		}
		if v := to.node.root().variable(); is[*ast.IndexExpr](to.node) && to.node.first().variable() != nil && (d == readOnly || isLocal(v) && !isParameter(v)) {
			return t.flow(n, assignment(to.node.first(), false), d)
		}
	case toResult:
		if fn := functionsAt(to.node); fn != nil {
			return t.usesOfResult(fn[0], to.index, d)
		}
	case toArgument:
		return t.argument(n, to, d)
	case toChannel, toOperand:
	}
	return at(n, "the pointer goes where it cannot be followed")
}

// staysIn reports whether v lives no longer than the function around n.
func (t *tracer) staysIn(v *types.Var, n node) bool {
	fn, ok := n.function()
	if !ok || !isLocal(v) || !fn.holds(token.Pos(t.key(v))) {
		return false
	}
	return !t.captured(v, fn)
}

// captured reports whether a function literal inside fn mentions v.
func (t *tracer) captured(v *types.Var, fn function) bool {
	for _, use := range t.uses[t.key(v)] {
		if in, _ := use.function(); in.node != fn.node {
			return true
		}
	}
	return false
}

func (t *tracer) usesOfResult(fn function, result int, d demand) *Obstacle {
	return t.ask(question{key(fn.pos()), result, d}, func() *Obstacle {
		calls, complete := t.callers(fn)
		if !complete || d == borrowed {
			return at(fn.node, "the pointer is returned")
		}
		return firstObstacle(calls, func(call node) *Obstacle {
			if fn.signature.Results().Len() == 1 || is[*ast.ExprStmt](call.parent()) {
				return t.use(call, d)
			}
			return t.flow(call, destinationOfResult(call, result), d)
		})
	})
}

func (t *tracer) argument(n node, to destination, d demand) *Obstacle {
	switch to.node.builtin() {
	case "len", "cap", "print", "println":
		return nil
	case "append":
		return t.use(to.node, d)
	}
	if d == borrowed && runsLater(to.node) {
		return at(n, "the pointer is kept for a later call")
	}
	bodies := t.bodies(to.node)
	if len(bodies) == 0 {
		return libraryArgument(n, to, d)
	}
	return firstObstacle(bodies, func(fn function) *Obstacle {
		param, ok := to.parameter(fn)
		if !ok || d == borrowed && t.captured(param, fn) {
			return at(n, "the pointer is kept by the function that it is passed to")
		}
		return t.usesOf(param, d)
	})
}

// isScalar reports whether t is a number, a string, a bool or a time.
func isScalar(t types.Type) bool {
	_, basic := underlying(t).(*types.Basic)
	return basic || jsonmodel.IsNamed(t, "time", "Time")
}
