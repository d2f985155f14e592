// Package rawuse says what a package does with its json.RawMessage values:
// which may be empty where they are encoded, and which tests take null for a value.
package rawuse

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An Index answers questions about one package.
type Index struct {
	flow   *flow.Info
	tracer *trace.Tracer

	// writes and tests are those of messages, in source order.
	writes []ssa.Instruction
	tests  []test
	// reads are of the fields that hold a message; stores are to any field.
	reads  map[*types.Var][]ssa.Value
	stores map[*types.Var][]*ssa.Store
}

// New indexes a package. One that does not type-check has no messages.
func New(info *flow.Info) *Index {
	x := &Index{flow: info, tracer: info.Tracer(), reads: map[*types.Var][]ssa.Value{}, stores: map[*types.Var][]*ssa.Store{}}
	for _, fn := range info.Funcs() {
		for instr := range ssaquery.Instructions(fn) {
			x.add(instr)
		}
	}
	return x
}

func (x *Index) add(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Store:
		if field, ok := ssaquery.FieldAt(instr.Addr); ok {
			x.stores[field.Var()] = append(x.stores[field.Var()], instr)
		}
		if isRaw(instr.Val) {
			x.writes = append(x.writes, instr)
		}
	case *ssa.MapUpdate:
		if isRaw(instr.Value) {
			x.writes = append(x.writes, instr)
		}
	case *ssa.BinOp:
		if t, ok := asTest(instr); ok {
			x.tests = append(x.tests, t)
		}
	case ssa.Value:
		if field, ok := ssaquery.FieldRead(instr); ok && isRaw(instr) {
			x.reads[field.Var()] = append(x.reads[field.Var()], instr)
		}
	}
}

func isRaw(v ssa.Value) bool { return jsonmodel.IsRawMessage(v.Type()) }

// Member returns a field as encoding/json sees it.
func Member(field ssaquery.Field) (jsonmodel.Member, jsonmodel.Role) {
	return jsonmodel.Codec{}.Field(field.Struct, field.Index)
}
