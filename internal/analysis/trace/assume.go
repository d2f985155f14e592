package trace

import (
	"go/constant"
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// assume adds that the predicate holds for the part of v at path, and reports
// whether the path is still worth following.
func (w *walk) assume(cur *cursor, v ssa.Value, path access.Path, p Predicate) bool {
	if w.scouts {
		return true
	}
	if path == "" && p.isBool() {
		if possible, understood := w.assumeCondition(cur, v, p.Holds); understood {
			return possible
		}
	}
	if collection := ssaquery.LengthOf(v); collection != nil && p.Test == Equals && p.Literal == "0" {
		return w.assume(cur, collection, "", isEmpty(p.Holds))
	}
	if path == "" && p.Test == IsEmpty {
		if source := w.sameLengthAs(v); source != nil && !w.assume(cur, source, "", p) {
			return false
		}
	}
	c, possible := w.conditionOf(assumption{v, path, p})
	if c == nil {
		return possible
	}
	if verdict := w.kind.weigh(w, cur, v, c.ref, p); verdict != undecided {
		return verdict == goOn
	}
	return w.add(cur, c)
}

// An assumption is a predicate for the part of a value at a path.
type assumption struct {
	v    ssa.Value
	path access.Path
	p    Predicate
}

// A meaning is an assumption as a condition or, if the value's making decides it, as an answer.
type meaning struct {
	of        assumption
	condition *condition
	holds     bool
}

// conditionOf returns the condition that an assumption makes or, with none, whether it is true. Every walk meets the same branches.
func (t *Tracer) conditionOf(a assumption) (*condition, bool) {
	known := t.meanings[a.v]
	for i := range known {
		if known[i].of == a {
			return known[i].condition, known[i].holds
		}
	}
	m := meaning{of: a}
	if answer, certain := t.evaluate(a.v, a.path, a.p, 0); certain {
		m.holds = answer == a.p.Holds
	} else {
		m.condition = t.intern(condition{Predicate: a.p, ref: t.Ref(a.v, a.path)})
	}
	if _, isConst := a.v.(*ssa.Const); !isConst {
		t.meanings[a.v] = append(known, m)
	}
	return m.condition, m.holds
}

func (w *walk) assumeCondition(cur *cursor, v ssa.Value, holds bool) (possible, understood bool) {
	switch v := v.(type) {
	case *ssa.UnOp:
		if v.Op == token.NOT {
			return w.assume(cur, v.X, "", isTrue(!holds)), true
		}
	case *ssa.BinOp:
		op := v.Op
		if !holds {
			op = negations[op]
		}
		return w.assumeComparison(cur, v.X, op, v.Y)
	case *ssa.Extract:
		switch tuple := v.Tuple.(type) {
		case *ssa.TypeAssert:
			if v.Index == 1 && holds && w.wary {
				return w.assume(cur, tuple.X, "", isNil(tuple.X, false)), true
			}
		case *ssa.Next:
			if loop, ok := tuple.Iter.(*ssa.Range); ok && v.Index == 0 {
				return !holds || w.assume(cur, loop.X, "", isEmpty(false)), true
			}
		}
	case *ssa.Call:
		if fn := w.Call(v).Func; holds && fn != nil && known.MatchesError(fn) {
			cur.excused = true
		}
	}
	return false, false
}

var negations = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL, token.LSS: token.GEQ,
	token.GEQ: token.LSS, token.GTR: token.LEQ, token.LEQ: token.GTR,
}

var mirrors = map[token.Token]token.Token{
	token.EQL: token.EQL, token.NEQ: token.NEQ, token.LSS: token.GTR,
	token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ,
}

func (w *walk) assumeComparison(cur *cursor, x ssa.Value, op token.Token, y ssa.Value) (possible, understood bool) {
	if mirrors[op] == token.ILLEGAL {
		return false, false
	}
	if _, xIsConst := x.(*ssa.Const); xIsConst || ssaquery.LengthOf(y) != nil && ssaquery.LengthOf(x) == nil {
		x, op, y = y, mirrors[op], x
	}
	bound, isConst := y.(*ssa.Const)
	if value, ok := x.(*ssa.Const); ok && isConst && value.Value != nil && bound.Value != nil {
		return constant.Compare(value.Value, op, bound.Value), true
	}
	if collection := ssaquery.LengthOf(x); collection != nil {
		return w.assumeLength(cur, collection, op, bound), true
	}
	if op == token.EQL && !isConst && jsonmodel.StandsForError(x.Type()) {
		cur.excused = true
	}
	if !isConst {
		return false, false
	}
	equal, literal := op == token.EQL, w.literal(bound)
	switch {
	case op == token.GTR && literal == "0":
		return w.assume(cur, x, "", Predicate{Test: Equals, Literal: "0"}), true
	case !equal && op != token.NEQ:
		return false, false
	case bound.Value == nil:
		return !jsonmodel.KindOf(x.Type()).Nillable() || w.assume(cur, x, "", isNil(x, equal)), true
	case bound.Value.Kind() == constant.Bool:
		return w.assume(cur, x, "", isTrue(equal == constant.BoolVal(bound.Value))), true
	case literal == `""`:
		return w.assume(cur, x, "", isEmpty(equal)), true
	}
	return w.assume(cur, x, "", Predicate{Test: Equals, Literal: literal, Holds: equal}), true
}

// assumeLength adds what "len(collection) op bound" says; bound is nil if it is not constant.
func (w *walk) assumeLength(cur *cursor, collection ssa.Value, op token.Token, bound *ssa.Const) bool {
	if bound == nil || bound.Value == nil {
		return op != token.GTR || w.assume(cur, collection, "", isEmpty(false))
	}
	holdsFor := func(n int64) bool { return constant.Compare(constant.MakeInt64(n), op, bound.Value) }
	switch {
	case !holdsFor(0):
		return w.assume(cur, collection, "", isEmpty(false))
	case !holdsFor(1) && op != token.NEQ:
		return w.assume(cur, collection, "", isEmpty(true))
	}
	return true
}

// assumeSuccess adds that a return is not a failure; result is the value asked about.
func (w *walk) assumeSuccess(cur *cursor, ret *ssa.Return, result ssa.Value) bool {
	if len(ret.Results) < 2 {
		return true
	}
	last := ret.Results[len(ret.Results)-1]
	_, isZero := ssaquery.AsWritten(result, ret).(*ssa.Const)
	outcome, isConst := ssaquery.AsWritten(last, ret).(*ssa.Const)
	switch {
	case last == result:
		return true
	case jsonmodel.KindOf(last.Type()) == jsonmodel.Bool:
		return !isZero || isConst && literalOf(outcome) != "false"
	case !jsonmodel.StandsForError(last.Type()):
		return true
	}
	return (!isZero || isConst) && w.assume(cur, last, "", isNil(last, true))
}

// literal is literalOf for the constants of branches, which are spelled once.
func (t *Tracer) literal(c *ssa.Const) string {
	if c.Value == nil || c.Value.Kind() != constant.String {
		return literalOf(c)
	}
	literal, ok := t.literals[c]
	if !ok {
		literal = literalOf(c)
		t.literals[c] = literal
	}
	return literal
}

// literalOf spells a constant as JSON.
func literalOf(c *ssa.Const) string {
	if c.Value == nil {
		return "null"
	}
	if c.Value.Kind() == constant.String {
		return jsonpath.Quote(constant.StringVal(c.Value))
	}
	return c.Value.String()
}

// nameOf returns what the source calls a place, or nothing.
func nameOf(ref access.Ref) string {
	for _, place := range []access.Place{ref.Direct, ref.Source} {
		_, step := place.Path.Last()
		if name, ok := step.FieldName(); ok && token.IsIdentifier(name) {
			return name
		}
		switch root := place.Root.(type) {
		case *ssa.Parameter, *ssa.FreeVar, *ssa.Global:
			if place.Path == "" || place.Path == access.Deref {
				return root.Name()
			}
		case *ssa.Call:
			if fn := ssaquery.Named(root.Common()); fn != nil && place.Path.Len() < 2 {
				return "the result of " + fn.Name()
			}
		}
	}
	return ""
}
