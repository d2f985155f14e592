package nulleval

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"

	"golang.org/x/tools/go/ssa"
)

func (p *path) unary(op token.Token, x value) value {
	switch {
	case op == token.MUL && x.kind == pointer:
		return x.cells[0].load()
	case op == token.MUL && x.kind == nothing:
		return p.misuseNil(x, nilDereference)
	case op == token.NOT && x.kind == scalar:
		return scalarOf(constant.UnaryOp(op, x.constant, 0)).from(x.origin)
	}
	return value{}
}

func (p *path) binary(op *ssa.BinOp, x, y value) value {
	var result value
	switch {
	case x.kind == unknown || y.kind == unknown:
		return value{}
	case x.kind == nothing || y.kind == nothing:
		if x.kind == y.kind && max(x.origin, y.origin) != unrelated {
			p.recognise()
		}
		result = boolOf((x.kind == y.kind) == (op.Op == token.EQL))
	case x.kind != scalar || y.kind != scalar || family(x) != family(y):
		return value{}
	case op.Op.Precedence() == token.EQL.Precedence():
		if testsForBlank(op.Op, x, y) || testsForBlank(op.Op, y, x) {
			p.recognise()
		}
		result = boolOf(constant.Compare(x.constant, op.Op, y.constant))
	default:
		result = arithmetic(op, x, y)
	}
	return result.from(x.origin).from(y.origin)
}

// family tells constants that cannot be combined apart.
func family(v value) constant.Kind {
	return min(v.constant.Kind(), constant.Int)
}

// testsForBlank reports whether comparing x with y singles out what null left in x.
func testsForBlank(op token.Token, x, y value) bool {
	if x.origin == unrelated || y.origin != unrelated {
		return false
	}
	if op != token.EQL && op != token.NEQ {
		bound, ok := y.integer()
		return ok && x.isBlank() && (bound == 0 || bound == 1)
	}
	letter, _ := x.integer()
	return (x.isBlank() || letter == int(null[0])) && constant.Compare(x.constant, token.EQL, y.constant)
}

func arithmetic(op *ssa.BinOp, x, y value) value {
	if a, ok := x.text(); ok && op.Op == token.ADD {
		b, _ := y.text()
		return textOf(scalar, a+b)
	}
	if !hasInfo(op.Type(), types.IsInteger) || x.constant.Kind() != constant.Int || y.constant.Kind() != constant.Int {
		return value{}
	}
	operator := op.Op
	switch operator {
	case token.ADD, token.SUB, token.MUL:
	case token.QUO, token.REM:
		if constant.Sign(y.constant) == 0 {
			return value{}
		}
		if operator == token.QUO {
			operator = token.QUO_ASSIGN // go/constant's integer division
		}
	default:
		return value{}
	}
	return fitted(scalarOf(constant.BinaryOp(x.constant, operator, y.constant)), op.Type())
}

// fitted returns an integer if t is sure to hold it on every platform.
func fitted(v value, t types.Type) value {
	n, ok := v.integer()
	basic, isBasic := t.Underlying().(*types.Basic)
	if !ok || !isBasic || n < 0 && hasInfo(t, types.IsUnsigned) {
		return value{}
	}
	limit := math.MaxInt32
	switch basic.Kind() {
	case types.Int8, types.Uint8:
		limit = math.MaxInt8
	case types.Int16, types.Uint16:
		limit = math.MaxInt16
	default:
	}
	if n < -limit || n > limit {
		return value{}
	}
	return v
}

func convert(x value, from, to types.Type) value {
	isText := func(t types.Type) bool { return isString(t) || isBytes(t) }
	if text, ok := x.text(); ok && isText(from) && isText(to) {
		return textAs(to, text).from(x.origin)
	}
	if hasInfo(from, types.IsNumeric) && hasInfo(to, types.IsInteger|types.IsFloat) {
		return fitted(x, to)
	}
	x.lose()
	return value{}
}

func box(x value, t types.Type) value {
	if _, generic := types.Unalias(t).(*types.TypeParam); generic {
		x.lose()
		return value{}
	}
	return value{kind: boxed, dynamic: t, parts: []value{x}, origin: x.origin}
}

func (p *path) assert(op *ssa.TypeAssert, x value) value {
	switch {
	case x.kind == nothing && op.CommaOk:
		return tupleOf(zero(op.AssertedType).from(x.origin), boolOf(false).from(x.origin))
	case x.kind == nothing:
		return p.misuseNil(x, "the nil that null leaves in an interface is asserted to a type")
	case x.kind != boxed || types.IsInterface(op.AssertedType) || !types.Identical(x.dynamic, op.AssertedType):
		x.lose()
		return value{}
	case op.CommaOk:
		return tupleOf(x.parts[0], boolOf(true).from(x.origin))
	}
	return x.parts[0]
}
