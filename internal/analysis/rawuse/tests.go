package rawuse

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A test asks whether a message is missing, by its length or by comparing it with nil.
type test struct {
	op      *ssa.BinOp
	message ssa.Value
	// trueIfMissing is false for the opposite question.
	trueIfMissing bool
}

func asTest(op *ssa.BinOp) (test, bool) {
	if ssaquery.IsNil(op.Y) && isRaw(op.X) {
		return test{op, op.X, op.Op == token.EQL}, true
	}
	message := ssaquery.LengthOf(op.X)
	bound, isConstant := ssaquery.Int(op.Y)
	switch {
	case message == nil || !isConstant || !isRaw(message):
	case bound == 0 && (op.Op == token.EQL || op.Op == token.LEQ), bound == 1 && op.Op == token.LSS:
		return test{op, message, true}, true
	case bound == 0 && (op.Op == token.NEQ || op.Op == token.GTR), bound == 1 && op.Op == token.GEQ:
		return test{op, message, false}, true
	}
	return test{}, false
}

// A BlindTest asks whether a decoded message is missing, and goes wrong for null.
type BlindTest struct {
	// Pos is that of the comparison's operator.
	Pos token.Pos
	// TrueIfMissing is false for the opposite question.
	TrueIfMissing bool
	Subject       Subject
	Mistake       Mistake
}

// A Subject is a decoded message: a field, a variable that is the decoder's
// whole target or, with neither set, the entry of a map under Key.
type Subject struct {
	Field *ssaquery.Field
	// Variable is the name that is declared at Declared.
	Variable string
	Declared token.Pos
	Key      string
}

// BlindTests lists the blind tests of the messages that the package never compares with null.
func (x *Index) BlindTests() []BlindTest {
	var blind []BlindTest
	for _, t := range x.tests {
		subject, reads, ok := x.subjectOf(t.message, 0)
		if !ok {
			continue
		}
		reads = append([]ssa.Value{t.message}, reads...)
		if mistake := x.mistakeOf(t, reads); mistake != harmless && !slices.ContainsFunc(reads, x.knowsNull) {
			blind = append(blind, BlindTest{t.op.Pos(), t.trueIfMissing, subject, mistake})
		}
	}
	return blind
}

// maxCalls is how many calls may lie between a test and its subject.
const maxCalls = 2

// subjectOf returns the decoded message that v is, and the package's reads of it.
func (x *Index) subjectOf(v ssa.Value, depth int) (subject Subject, reads []ssa.Value, ok bool) {
	if field, ok := ssaquery.FieldRead(v); ok {
		return Subject{Field: &field}, x.reads[field.Var()], x.isDecodedField(field)
	}
	if variable, ok := ssaquery.LoadedFrom(v).(*ssa.Alloc); ok && x.isTarget(variable) {
		for _, user := range ssaquery.Users(variable) {
			if load, ok := user.(*ssa.UnOp); ok {
				reads = append(reads, load)
			}
		}
		name := ssaquery.VariableName(variable)
		return Subject{Variable: name, Declared: variable.Pos()}, reads, isRaw(v) && name != ""
	}
	switch v := v.(type) {
	case *ssa.Extract:
		return x.subjectOf(v.Tuple, depth)
	case *ssa.Lookup:
		key, ok := ssaquery.String(v.Index)
		return Subject{Key: key}, nil, ok && x.isDecodedMap(v.X)
	}
	for _, source := range x.acrossCall(v) {
		if depth < maxCalls && !x.knowsNull(source) {
			if subject, reads, ok := x.subjectOf(source, depth+1); ok {
				return subject, reads, true
			}
		}
	}
	return Subject{}, nil, false
}

// acrossCall lists what the package passes for a parameter, or the messages
// that a callee returns, but for its parameters, which may be another caller's.
func (x *Index) acrossCall(v ssa.Value) []ssa.Value {
	var values []ssa.Value
	switch v := v.(type) {
	case *ssa.Parameter:
		slot, _ := ssaquery.Slot(v)
		for _, call := range x.tracer.Callers(v.Parent()) {
			values = append(values, call.Args[slot].Value)
		}
	case *ssa.Call:
		if callee := x.tracer.Call(v).Local; callee != nil {
			for _, ret := range ssaquery.Returns(callee) {
				values = append(values, slices.DeleteFunc(returned(ret), func(v ssa.Value) bool {
					_, given := v.(*ssa.Parameter)
					return given || !isRaw(v)
				})...)
			}
		}
	}
	return values
}

// isDecodedField also counts a tagged field that the package only declares.
func (x *Index) isDecodedField(field ssaquery.Field) bool {
	m, role := Member(field)
	use := x.flow.Use(field.Var())
	onlyDeclared := m.Tag.Present && len(use.Encodes) == 0 && len(x.stores[field.Var()]) == 0 && !jsonmodel.CustomDecoding(field.Owner)
	return role == jsonmodel.Keyed && (len(use.Decodes) > 0 || onlyDeclared)
}

func (x *Index) isTarget(addr ssa.Value) bool {
	return slices.ContainsFunc(x.flow.Decodes(), func(site *flow.Site) bool { return site.Value != nil && site.Value == addr })
}

func (x *Index) isDecodedMap(v ssa.Value) bool {
	if field, ok := ssaquery.FieldRead(v); ok {
		return len(x.flow.Use(field.Var()).Decodes) > 0
	}
	return x.isTarget(ssaquery.LoadedFrom(v))
}
