package trace

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// indexPackage finds what package-level variables start as, and which types
// stand behind the package's interfaces.
func (t *Tracer) indexPackage() {
	t.globals, t.boxed = map[*ssa.Global]ssa.Value{}, map[types.Type][]types.Type{}
	initializer := t.config.Pkg.Func("init")
	t.EachInstruction(func(instr ssa.Instruction) {
		switch instr := instr.(type) {
		case *ssa.Store:
			if global, ok := instr.Addr.(*ssa.Global); ok && instr.Parent() == initializer {
				t.globals[global] = instr.Val
			}
		case *ssa.MakeInterface:
			t.noteImplementation(instr)
		}
	})
}

// IsValue reports whether the package uses a function other than by calling it.
func (t *Tracer) IsValue(fn *ssa.Function) bool { return t.asValues[fn] }

// IsCalled reports whether the package calls a function by name.
func (t *Tracer) IsCalled(fn *ssa.Function) bool { return t.called[fn] }

func (t *Tracer) indexFuncs() {
	t.asValues, t.called = map[*ssa.Function]bool{}, map[*ssa.Function]bool{}
	var buffer []*ssa.Value
	t.EachInstruction(func(instr ssa.Instruction) {
		buffer = instr.Operands(buffer[:0])
		operands := buffer
		switch instr := instr.(type) {
		case *ssa.MakeClosure:
			if t.Handed(instr) != nil {
				t.asValues[t.FuncOf(instr)] = true
			}
			return
		case ssa.CallInstruction:
			t.called[t.Call(instr).Local] = true
			operands = operands[1:]
		}
		for _, operand := range operands {
			if fn, ok := (*operand).(*ssa.Function); ok {
				t.asValues[t.FuncOf(fn)] = true
			}
		}
	})
}

// EachInstruction visits the package's code, that of its variables' initial values included.
func (t *Tracer) EachInstruction(visit func(ssa.Instruction)) {
	for _, fn := range append(slices.Clip(t.config.Funcs), t.config.Pkg.Func("init")) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				visit(instr)
			}
		}
	}
}

func (t *Tracer) noteImplementation(boxing *ssa.MakeInterface) {
	iface, ok := types.Unalias(boxing.Type()).(*types.Named)
	if !ok || iface == jsonmodel.ErrorType {
		return
	}
	list := t.boxed[iface]
	if len(list) <= maxImplementations && !slices.ContainsFunc(list, func(t types.Type) bool { return types.Identical(t, boxing.X.Type()) }) {
		t.boxed[iface] = append(list, boxing.X.Type())
	}
}
