package nulleval

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// A path is one run through a function and its callees.
type path struct {
	*Evaluator

	pkg *ssa.Package
	// choices are the edges taken at unknown branches: first those to replay, then new ones.
	choices []bool
	chosen  int
	// loops are the tests of the loops that it has entered by choice.
	loops  []ssa.Value
	steps  int
	passed budget.Budget
	stack  []*frame
	at     token.Pos

	// blame is what an error would be put down to if it were returned now.
	blame Verdict
	// tested says that a branch has depended on the input.
	tested bool
	// ended says that the path panicked, as ending describes, or was given up.
	ended  bool
	ending Verdict
}

type frame struct {
	fn       *ssa.Function
	values   map[ssa.Value]value
	deferred []*ssa.Defer
}

func (p *path) run(fn *ssa.Function, args []value) Verdict {
	result := p.enter(fn, args, nil)
	if p.ended {
		return p.ending
	}
	if result.kind == tuple {
		result = result.parts[len(result.parts)-1]
	}
	if result.kind != failure && result.kind != boxed {
		return Verdict{}
	}
	p.blame.Fails = true
	return p.blame
}

func (p *path) giveUp() value {
	p.ended = true
	return value{}
}

func (p *path) here(cause Cause, reason string) Verdict {
	verdict := Verdict{Failure: Failure{Cause: cause, Reason: reason}, Pos: p.at}
	for _, f := range p.stack {
		verdict.Within = append(verdict.Within, f.fn)
	}
	return verdict
}

func (p *path) panicWith(cause Cause, reason string) value {
	mayRecover := slices.ContainsFunc(p.stack, func(f *frame) bool { return len(f.deferred) > 0 })
	if !p.ended && !mayRecover {
		p.ending = p.here(cause, reason)
		p.ending.Fails, p.ending.Panics = true, true
	}
	return p.giveUp()
}

// misuse ends the path at an operation that panics on its operand.
func (p *path) misuse(operand value, reason string) value {
	if operand.origin == unrelated {
		return p.giveUp()
	}
	return p.panicWith(Accident, reason)
}

func (p *path) misuseNil(operand value, reason string) value {
	p.misuse(operand, reason)
	p.ending.NilUse = p.ending.Panics
	return value{}
}

// refuse notes that a callee has failed on something that came from the input.
func (p *path) refuse(o origin, cause Cause, reason string) {
	switch {
	case o == unrelated:
		return
	case o == fromMember && cause == Accident:
		cause = Blanket
	case o == fromMember:
		cause = Deliberate
	}
	p.blame, p.tested = p.here(cause, reason), true
}

// recognise notes that the code has tested for null, or for what null leaves, and found it.
func (p *path) recognise() { p.blame, p.tested = Verdict{}, true }

func (p *path) branch(test ssa.Value) bool {
	if condition := p.get(test); condition.kind == scalar && condition.constant.Kind() == constant.Bool {
		const reason = "null is none of the forms that it accepts"
		if !p.tested {
			p.refuse(condition.origin, Blanket, reason)
		}
		if condition.origin == fromInput && asksForKind(test) {
			if p.blame.Cause == Blanket {
				p.refuse(condition.origin, Overlooked, reason)
				p.blame.OneKind = true
			} else {
				p.blame.OneKind = false
			}
		}
		return constant.BoolVal(condition.constant)
	}
	if p.leavesLoop(test) {
		return false
	}
	if p.chosen == len(p.choices) {
		p.choices = append(p.choices, false)
	}
	p.chosen++
	return p.choices[p.chosen-1]
}

// leavesLoop reports whether a test is that of a loop of unknown length which has had its one trip: more show nothing new.
func (p *path) leavesLoop(test ssa.Value) bool {
	instr, ok := test.(ssa.Instruction)
	if !ok || !ssaquery.IsLoopHeader(instr.Block()) || !ssaquery.IsOnlyBranchedTo(instr.Block().Succs[0]) {
		return false
	}
	if i := slices.Index(p.loops, test); i >= 0 {
		p.loops = slices.Delete(p.loops, i, i+1)
		return true
	}
	if p.chosen < len(p.choices) && p.choices[p.chosen] {
		p.loops = append(p.loops, test)
	}
	return false
}

// asksForKind reports whether a condition tells kinds of JSON value apart: by
// the type that was decoded, or by the byte that opens a string, list or object.
func asksForKind(test ssa.Value) bool {
	switch test := test.(type) {
	case *ssa.Extract:
		_, asserted := test.Tuple.(*ssa.TypeAssert)
		return asserted
	case *ssa.BinOp:
		opener, ok := ssaquery.Int(test.Y)
		return ok && isByte(test.Y.Type()) && slices.Contains([]int64{'"', '[', '{'}, opener) ||
			ok && opener == '0' && jsonmodel.IsJSONText(test.Y.Type(), "Kind")
	}
	return false
}

// enter interprets a function of the package.
func (p *path) enter(fn *ssa.Function, args, bindings []value) value {
	if len(p.stack) == budget.RunDepth.Size {
		p.passed = budget.RunDepth
		return p.giveUp()
	}
	if len(args) != len(fn.Params) || len(bindings) != len(fn.FreeVars) {
		return p.giveUp()
	}
	f := &frame{fn: fn, values: map[ssa.Value]value{}}
	for i, param := range fn.Params {
		f.values[param] = args[i]
	}
	for i, free := range fn.FreeVars {
		f.values[free] = bindings[i]
	}
	p.stack = append(p.stack, f)
	defer func() { p.stack = p.stack[:len(p.stack)-1] }()

	for block := fn.Blocks[0]; ; {
		for _, instr := range block.Instrs[:len(block.Instrs)-1] {
			if p.step(f, instr); p.ended {
				return value{}
			}
		}
		if p.steps++; p.steps > budget.RunSteps.Size {
			p.passed = budget.RunSteps
			return p.giveUp()
		}
		next := 0
		switch last := block.Instrs[len(block.Instrs)-1].(type) {
		case *ssa.If:
			if !p.branch(last.Cond) {
				next = 1
			}
		case *ssa.Return:
			return results(p.getAll(last.Results))
		case *ssa.Panic:
			p.at = last.Pos()
			return p.panicWith(p.blame.Cause, p.blame.Reason)
		}
		p.cross(f, block, block.Succs[next])
		block = block.Succs[next]
	}
}

func results(values []value) value {
	if len(values) == 1 {
		return values[0]
	}
	return tupleOf(values...)
}

// cross sets the φ-nodes of a block, all at once.
func (p *path) cross(f *frame, from, to *ssa.BasicBlock) {
	edge := slices.Index(to.Preds, from)
	var phis, sources []ssa.Value
	for _, instr := range to.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		phis, sources = append(phis, phi), append(sources, phi.Edges[edge])
	}
	for i, v := range p.getAll(sources) {
		f.values[phis[i]] = v
	}
}

func (p *path) get(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Const:
		if v.Value == nil {
			return zero(v.Type())
		}
		if v.Value.Kind() == constant.Complex || v.Value.Kind() == constant.Unknown {
			return value{}
		}
		return scalarOf(v.Value)
	case *ssa.Function:
		return value{kind: closure, fn: v}
	case *ssa.Global:
		return pointerTo(&cell{value: p.global(v), frozen: true})
	}
	return p.stack[len(p.stack)-1].values[v]
}

func (p *path) getAll(vs []ssa.Value) []value {
	values := make([]value, len(vs))
	for i, v := range vs {
		values[i] = p.get(v)
	}
	return values
}

func (p *path) step(f *frame, instr ssa.Instruction) {
	p.steps++
	if instr.Pos().IsValid() {
		p.at = instr.Pos()
	}
	switch instr := instr.(type) {
	case *ssa.Phi, *ssa.DebugRef:
	case *ssa.Store:
		p.store(p.get(instr.Addr), p.get(instr.Val))
	case *ssa.MapUpdate:
		switch m := p.get(instr.Map); m.kind {
		case nothing:
			p.misuseNil(m, "a map that null leaves nil is written to")
		case unknown:
			p.opaque(instr)
		default:
			p.giveUp()
		}
	case *ssa.Defer:
		f.deferred = append(f.deferred, instr)
	case *ssa.RunDefers:
		for _, deferred := range slices.Backward(f.deferred) {
			p.call(&deferred.Call)
		}
		f.deferred = nil
	case ssa.Value:
		f.values[instr] = p.compute(instr)
	default:
		p.opaque(instr)
	}
}

// opaque stands for an instruction that is not modelled.
func (p *path) opaque(instr ssa.Instruction) {
	for _, operand := range instr.Operands(nil) {
		if *operand != nil {
			p.get(*operand).lose()
		}
	}
}

const nilDereference = "a pointer that null leaves nil is dereferenced"

func (p *path) store(addr, v value) {
	switch {
	case addr.kind == nothing:
		p.misuseNil(addr, nilDereference)
	case addr.kind != pointer:
		v.lose()
	case addr.cells[0].frozen:
		p.giveUp()
	default:
		addr.cells[0].store(v)
	}
}

func (p *path) compute(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Alloc:
		if t, ok := v.Type().Underlying().(*types.Pointer); ok {
			return pointerTo(&cell{value: zero(t.Elem())})
		}
	case *ssa.Call:
		return p.call(&v.Call)
	case *ssa.UnOp:
		return p.unary(v.Op, p.get(v.X))
	case *ssa.BinOp:
		return p.binary(v, p.get(v.X), p.get(v.Y))
	case *ssa.ChangeType:
		return p.get(v.X)
	case *ssa.ChangeInterface:
		return p.get(v.X)
	case *ssa.Convert:
		return convert(p.get(v.X), v.X.Type(), v.Type())
	case *ssa.MakeInterface:
		return box(p.get(v.X), v.X.Type())
	case *ssa.TypeAssert:
		return p.assert(v, p.get(v.X))
	case *ssa.MakeClosure:
		return value{kind: closure, fn: p.get(v.Fn).fn, parts: p.getAll(v.Bindings)}
	case *ssa.Extract:
		if all := p.get(v.Tuple); all.kind == tuple && v.Index < len(all.parts) {
			return all.parts[v.Index]
		}
	default:
		return p.access(v)
	}
	return value{}
}
