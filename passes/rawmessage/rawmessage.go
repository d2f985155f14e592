package rawmessage

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

// Rule reports an empty RawMessage that is encoded, and a length test that misses null.
var Rule = rule.Rule{
	Name:    "rawmessage",
	Preset:  config.PresetBugs,
	Summary: "an empty RawMessage that is encoded, or a length test that misses null",
	Doc:     doc,
	Run:     run,
}

// maxSteps is how far a value is followed, in operations and calls.
const maxSteps = 8

type checker struct {
	*rule.Pass

	// stores and tests are those of RawMessage values, in source order.
	stores []ssa.Instruction
	tests  []test
	reads  map[*types.Var][]ssa.Value
	// These are built on first use.
	storedIn func() map[*types.Var][]ssa.Value
	callers  func() map[*ssa.Function][]*ssa.Call
}

func run(pass *rule.Pass) []rule.Finding {
	c := &checker{Pass: pass, reads: map[*types.Var][]ssa.Value{}}
	c.callers = sync.OnceValue(func() map[*ssa.Function][]*ssa.Call {
		callers := map[*ssa.Function][]*ssa.Call{}
		c.eachInstruction(func(instr ssa.Instruction) {
			if call, ok := instr.(*ssa.Call); ok && callee(call) != nil {
				callers[callee(call)] = append(callers[callee(call)], call)
			}
		})
		return callers
	})
	c.storedIn = sync.OnceValue(func() map[*types.Var][]ssa.Value {
		stored := map[*types.Var][]ssa.Value{}
		c.eachInstruction(func(instr ssa.Instruction) {
			if store, ok := instr.(*ssa.Store); ok {
				if m, ok := memberAt(store.Addr); ok {
					stored[m.Var] = append(stored[m.Var], store.Val)
				}
			}
		})
		return stored
	})
	c.eachInstruction(c.collect)
	return append(c.checkEncoded(), c.checkTests()...)
}

func (c *checker) eachInstruction(visit func(ssa.Instruction)) {
	for _, fn := range c.Flow.Funcs() {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				visit(instr)
			}
		}
	}
}

func (c *checker) collect(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Store:
		if isRaw(instr.Val) {
			c.stores = append(c.stores, instr)
		}
	case *ssa.MapUpdate:
		if isRaw(instr.Value) {
			c.stores = append(c.stores, instr)
		}
	case *ssa.BinOp:
		if t, ok := asTest(instr); ok {
			c.tests = append(c.tests, t)
		}
	case *ssa.UnOp, *ssa.Field:
		v, _ := instr.(ssa.Value)
		if !isRaw(v) {
			break
		}
		if m, ok := memberRead(v); ok {
			c.reads[m.Var] = append(c.reads[m.Var], v)
		}
	}
}

func isRaw(v ssa.Value) bool { return jsonmodel.IsRawMessage(v.Type()) }

// A member is a field, and the struct through which it is reached.
type member struct {
	jsonmodel.Member

	role  jsonmodel.Role
	owner types.Type
}

func memberOf(holder ssa.Value, i int) (member, bool) {
	owner := jsonmodel.Deref(holder.Type())
	st, ok := jsonmodel.Underlying(owner).(*types.Struct)
	if !ok {
		return member{}, false
	}
	m, role := jsonmodel.Codec{}.Field(st, i)
	m.Var = m.Var.Origin()
	return member{m, role, owner}, true
}

func memberAt(addr ssa.Value) (member, bool) {
	if field, ok := addr.(*ssa.FieldAddr); ok {
		return memberOf(field.X, field.Field)
	}
	return member{}, false
}

func memberRead(v ssa.Value) (member, bool) {
	if field, ok := v.(*ssa.Field); ok {
		return memberOf(field.X, field.Field)
	}
	return memberAt(loaded(v))
}

func (c *checker) display(m member) string {
	if named, ok := types.Unalias(m.owner).(*types.Named); ok {
		return c.TypeName(named.Origin().Obj().Type()) + "." + m.Var.Name()
	}
	for _, field := range c.Fields() {
		if field.Var == m.Var {
			return field.Display
		}
	}
	return m.Var.Name()
}

// loaded returns the address that v is read from, or nil.
func loaded(v ssa.Value) ssa.Value {
	if load, ok := v.(*ssa.UnOp); ok && load.Op == token.MUL {
		return load.X
	}
	return nil
}

func referrers(v ssa.Value) []ssa.Instruction {
	if all := v.Referrers(); all != nil {
		return *all
	}
	return nil
}

// callee returns the code of the package's function that a call runs, or nil.
func callee(call *ssa.Call) *ssa.Function {
	fn := call.Call.StaticCallee()
	if fn != nil && fn.Origin() != nil {
		fn = fn.Origin()
	}
	if fn == nil || fn.Pkg == nil || len(fn.Blocks) == 0 || len(fn.Params) != len(call.Call.Args) {
		return nil
	}
	return fn
}

// calleeName returns the full name of the function or built-in that a call names.
func calleeName(call *ssa.Call) string {
	if builtin, ok := call.Call.Value.(*ssa.Builtin); ok {
		return builtin.Name()
	}
	if fn := call.Call.StaticCallee(); fn != nil {
		if obj, ok := fn.Object().(*types.Func); ok {
			return obj.FullName()
		}
	}
	return ""
}

// arguments lists what the package's calls pass for a parameter.
func (c *checker) arguments(param *ssa.Parameter) []ssa.Value {
	i := slices.Index(param.Parent().Params, param)
	var args []ssa.Value
	for _, call := range c.callers()[param.Parent()] {
		args = append(args, call.Call.Args[i])
	}
	return args
}

func integer(v ssa.Value) (int64, bool) {
	if c, ok := v.(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.Int {
		return constant.Int64Val(c.Value)
	}
	return 0, false
}

func text(v ssa.Value) (string, bool) {
	if c, ok := v.(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.String {
		return constant.StringVal(c.Value), true
	}
	return "", false
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}
