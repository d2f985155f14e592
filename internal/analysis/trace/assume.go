package trace

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/jsonpath"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// assume adds that the predicate holds for the part of v at path, and reports
// whether the way is still worth following.
func (w *walk) assume(cur *cursor, v ssa.Value, path access.Path, p Predicate) bool {
	if path == "" && p.isBool() {
		if possible, understood := w.assumeCondition(cur, v, p.Holds); understood {
			return possible
		}
	}
	if collection := LengthOf(v); collection != nil && p.Test == Equals && p.Literal == "0" {
		return w.assume(cur, collection, "", isEmpty(p.Holds))
	}
	if path == "" && p.Test == IsEmpty {
		if source := w.sameLengthAs(v); source != nil && !w.assume(cur, source, "", p) {
			return false
		}
	}
	if answer, certain := w.evaluate(v, path, p, 0); certain {
		return answer == p.Holds
	}
	ref := w.places.Ref(v, path)
	if w.goal == FindZero && !w.assumeForZero(cur, v, ref, p) {
		return false
	}
	if w.goal == FindBoxed {
		if p.Test == IsNil && p.Boxed && !p.Holds && cur.root != nil && cur.ref.Same(ref) {
			w.screens.NilTested = true
		}
		// The search for nil that follows weighs the way again. Only what it
		// cannot know, the conditions on a helper's parameters, is worth keeping.
		if _, isParameter := ref.Source.Root.(*ssa.Parameter); !isParameter || ref.Source.Path != "" {
			return true
		}
	}
	return w.add(cur, w.intern(claim{p, ref}))
}

// assumeForZero drops the ways on which a nil collection is no fault, and
// notes why the collection is empty on the others.
func (w *walk) assumeForZero(cur *cursor, v ssa.Value, ref access.Ref, p Predicate) bool {
	if p.Test == IsNil && !p.Holds && isError(v.Type()) {
		return cur.excused
	}
	if p.Test != IsEmpty || !p.Holds || jsonmodel.KindOf(v.Type()) == jsonmodel.String {
		return true
	}
	if list, ok := jsonmodel.Underlying(v.Type()).(*types.Slice); ok && (IsFunc(list.Elem()) || isMeasure(list.Elem())) {
		// Whether there are options is for each caller to say, and a vector or a shape has a fixed length.
		return false
	}
	if isMapValueInLoop(v) {
		// A list that is present in a map was put there to hold something.
		return cur.root != nil && cur.ref.Same(ref)
	}
	if name := nameOf(ref); name != "" && cur.explaining && cur.when == "" {
		cur.when = name + " is empty"
	}
	return true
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
			if v.Index == 1 && holds && w.goal == FindDecoded {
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
	if _, xIsConst := x.(*ssa.Const); xIsConst || LengthOf(y) != nil && LengthOf(x) == nil {
		x, op, y = y, mirrors[op], x
	}
	bound, isConst := y.(*ssa.Const)
	if value, ok := x.(*ssa.Const); ok && isConst && value.Value != nil && bound.Value != nil {
		return constant.Compare(value.Value, op, bound.Value), true
	}
	if collection := LengthOf(x); collection != nil {
		return w.assumeLength(cur, collection, op, bound), true
	}
	if op == token.EQL && !isConst && isError(x.Type()) {
		cur.excused = true
	}
	if !isConst {
		return false, false
	}
	equal := op == token.EQL
	switch {
	case op == token.GTR && literalOf(bound) == "0":
		return w.assume(cur, x, "", Predicate{Test: Equals, Literal: "0"}), true
	case !equal && op != token.NEQ:
		return false, false
	case bound.Value == nil:
		return !jsonmodel.KindOf(x.Type()).Nillable() || w.assume(cur, x, "", isNil(x, equal)), true
	case bound.Value.Kind() == constant.Bool:
		return w.assume(cur, x, "", isTrue(equal == constant.BoolVal(bound.Value))), true
	case literalOf(bound) == `""`:
		return w.assume(cur, x, "", isEmpty(equal)), true
	}
	return w.assume(cur, x, "", Predicate{Test: Equals, Literal: literalOf(bound), Holds: equal}), true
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
	_, isZero := asWritten(result, ret).(*ssa.Const)
	outcome, isConst := asWritten(last, ret).(*ssa.Const)
	switch {
	case last == result:
		return true
	case jsonmodel.KindOf(last.Type()) == jsonmodel.Bool:
		return !isZero || isConst && literalOf(outcome) != "false"
	case !isError(last.Type()):
		return true
	}
	return (!isZero || isConst) && w.assume(cur, last, "", isNil(last, true))
}

// isMeasure holds for the numbers that programs compute with, as against those that name things.
func isMeasure(t types.Type) bool {
	basic, ok := types.Unalias(t).(*types.Basic)
	return ok && (basic.Info()&types.IsFloat != 0 || basic.Kind() == types.Int32 && basic.Name() != "rune")
}

func isMapValueInLoop(v ssa.Value) bool {
	element, ok := v.(*ssa.Extract)
	if !ok {
		return false
	}
	_, ok = element.Tuple.(*ssa.Next)
	return ok
}

// IsFunc reports whether t is a function type.
func IsFunc(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

// asWritten returns the value that a return statement names. In a function that
// defers, SSA stores it in a variable and returns what is loaded from there.
func asWritten(result ssa.Value, ret *ssa.Return) ssa.Value {
	if load, ok := result.(*ssa.UnOp); ok {
		for _, instr := range slices.Backward(ret.Block().Instrs) {
			if store, ok := instr.(*ssa.Store); ok && store.Addr == load.X {
				return store.Val
			}
		}
	}
	return result
}

// LengthOf returns the operand of len, if v is a call of it.
func LengthOf(v ssa.Value) ssa.Value {
	if call, ok := v.(*ssa.Call); ok && builtinName(call.Common()) == "len" {
		return call.Call.Args[0]
	}
	return nil
}

func builtinName(call *ssa.CallCommon) string {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		return builtin.Name()
	}
	return ""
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

// isError holds for error and for the types that functions return in its place.
func isError(t types.Type) bool {
	if t == jsonmodel.ErrorType {
		return true
	}
	if kind := jsonmodel.KindOf(t); kind != jsonmodel.Pointer && kind != jsonmodel.Interface {
		return false
	}
	named, ok := types.Unalias(jsonmodel.Deref(t)).(*types.Named)
	if !ok {
		return false
	}
	if strings.HasSuffix(named.Obj().Name(), "Error") {
		return true
	}
	method, _, _ := types.LookupFieldOrMethod(t, false, nil, "Error")
	_, isMethod := method.(*types.Func)
	return isMethod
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
			if fn := calledFunc(root.Common()); fn != nil && place.Path.Len() < 2 {
				return "the result of " + fn.Name()
			}
		}
	}
	return ""
}
