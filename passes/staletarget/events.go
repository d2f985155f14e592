package staletarget

import (
	"cmp"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/fielduse"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/flow"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An action is what an event does to its place. The events of one instruction
// are taken to happen in this order.
type action int

const (
	write    action = iota
	truncate        // s = s[:0], which keeps the old elements for the decoder to find
	decode
	read
)

// An event is one thing that a function does to a place, itself or in a callee.
type event struct {
	action action
	place  place
	at     ssa.Instruction
	// user and value are the instruction that makes a read and its operand.
	user  ssa.Instruction
	value ssa.Value
	// site is the call of a decode; it lies in a callee if lifted is set.
	site   *flow.Site
	lifted bool
	// sweeping marks a write made key by key or element by element, so in a loop that may not run.
	sweeping bool
}

// A history is the events of one function by root, each list in block and then instruction order.
type history struct {
	byRoot  map[ssa.Value][]*event
	decodes []*event
	// outward are the events that a caller can see, each action on a place once.
	outward []*event
}

// maxOutward bounds the events that a call passes to its caller.
const maxOutward = 200

// historyOf lists the events of fn. A recursive call has none.
func (c *checker) historyOf(fn *ssa.Function) *history {
	if h, ok := c.histories[fn]; ok {
		return h
	}
	h := &history{byRoot: map[ssa.Value][]*event{}}
	c.histories[fn] = &history{}
	order := map[ssa.Instruction]int{}
	var events []*event
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			order[instr] = len(order)
			events = append(events, c.eventsOf(instr)...)
		}
	}
	slices.SortStableFunc(events, func(a, b *event) int {
		return cmp.Or(cmp.Compare(order[a.at], order[b.at]), cmp.Compare(a.action, b.action))
	})
	for _, e := range events {
		h.byRoot[e.place.root] = append(h.byRoot[e.place.root], e)
		if e.action == decode {
			h.decodes = append(h.decodes, e)
		}
		same := func(o *event) bool { return o.action == e.action && o.place.equal(e.place) }
		if !e.place.local() && len(h.outward) < maxOutward && !slices.ContainsFunc(h.outward, same) {
			h.outward = append(h.outward, e)
		}
	}
	if len(h.outward) == maxOutward {
		// A reset may be among those left out.
		h.outward = slices.DeleteFunc(h.outward, func(e *event) bool { return e.action == decode })
	}
	c.histories[fn] = h
	return h
}

func (c *checker) eventsOf(instr ssa.Instruction) []*event {
	switch instr := instr.(type) {
	case *ssa.Store:
		return append(reads(instr, instr.Val), stored(instr)...)
	case *ssa.MapUpdate:
		return reads(instr, instr.Key, instr.Value)
	case *ssa.MakeClosure:
		return nil // seen where it is called or passed
	case ssa.CallInstruction:
		return c.called(instr)
	}
	if isStep(instr) {
		return nil
	}
	var events []*event
	for _, operand := range instr.Operands(nil) {
		events = append(events, reads(instr, *operand)...)
	}
	return events
}

func reads(user ssa.Instruction, values ...ssa.Value) []*event {
	var events []*event
	for _, v := range values {
		if v == nil {
			continue
		}
		a := accessOf(v)
		if a.root == v && !isReference(v.Type()) {
			continue
		}
		events = append(events, &event{action: read, place: a.place, at: cmp.Or(a.copied, user), user: user, value: v})
	}
	return events
}

func isReference(t types.Type) bool {
	kind := jsonmodel.KindOf(t)
	return kind == jsonmodel.Pointer || kind == jsonmodel.Map
}

func stored(store *ssa.Store) []*event {
	to := accessOf(store.Addr)
	if slice, ok := store.Val.(*ssa.Slice); ok && accessOf(slice.X).equal(to.place) {
		return []*event{{action: truncate, place: to.place, at: store}}
	}
	if _, zero := store.Val.(*ssa.Const); to.element && !zero || derives(store.Val, to.place, 2) {
		return nil
	}
	return []*event{{action: write, place: to.place, at: store, sweeping: to.element}}
}

// derives reports whether v is computed from what the place held, as in m.Name = trim(m.Name).
func derives(v ssa.Value, from place, depth int) bool {
	if a := accessOf(v); a.copied != nil && a.equal(from) {
		return true
	}
	switch v.(type) {
	case *ssa.Call, *ssa.BinOp, *ssa.Convert:
		instr, _ := v.(ssa.Instruction)
		return depth > 0 && slices.ContainsFunc(instr.Operands(nil), func(operand *ssa.Value) bool {
			return derives(*operand, from, depth-1)
		})
	}
	return false
}

func (c *checker) called(call ssa.CallInstruction) []*event {
	common := call.Common()
	if builtin, ok := common.Value.(*ssa.Builtin); ok {
		if name := builtin.Name(); name == "clear" || name == "delete" {
			return cleared(call, name)
		}
		return reads(call, common.Args...)
	}
	var events []*event
	var targets []place
	for _, site := range c.sites[call] {
		if a := accessOf(site.Value); !a.element && a.madeBefore(call) {
			targets = append(targets, a.place)
			events = append(events, &event{action: decode, place: a.place, at: call, site: site})
		}
	}
	callee := c.body(common.StaticCallee())
	for _, e := range c.effects(call, callee) {
		if e.action != decode || !slices.ContainsFunc(targets, e.place.equal) {
			events = append(events, e)
		}
	}
	for _, arg := range common.Args {
		a := accessOf(arg)
		switch {
		case slices.ContainsFunc(targets, a.equal):
		case callee != nil && a.copied == nil && isReference(arg.Type()):
		case a.copied == nil && mayReset(common):
			events = append(events, &event{action: write, place: a.place, at: call})
		default:
			events = append(events, reads(call, arg)...)
		}
	}
	return events
}

// cleared returns the write made by clear, or by delete with keys that a loop supplies.
func cleared(call ssa.CallInstruction, builtin string) []*event {
	args := call.Common().Args
	target := args[0]
	if slice, ok := target.(*ssa.Slice); ok {
		target = slice.X
	}
	if builtin == "delete" {
		if _, oneKey := args[1].(*ssa.Const); oneKey {
			return nil
		}
	}
	return []*event{{action: write, place: accessOf(target).place, at: call, sweeping: builtin == "delete"}}
}

// body returns the function of this package that stands behind fn, or nil.
func (c *checker) body(fn *ssa.Function) *ssa.Function {
	if fn == nil {
		return nil
	}
	if fn = cmp.Or(fn.Origin(), fn); !c.source[fn] {
		return nil
	}
	return fn
}

// effects translates to the caller what the callee, and any function literal
// passed to it, does to parameters, captured variables and globals.
func (c *checker) effects(call ssa.CallInstruction, callee *ssa.Function) []*event {
	common := call.Common()
	var events []*event
	lift := func(fn *ssa.Function, args, bindings []ssa.Value) {
		for _, e := range c.historyOf(fn).outward {
			outer := access{place: place{root: e.place.root}}
			switch root := e.place.root.(type) {
			case *ssa.Parameter:
				i := slices.Index(fn.Params, root)
				if i >= len(args) || !isReference(root.Type()) {
					continue
				}
				outer = accessOf(args[i])
			case *ssa.FreeVar:
				i := slices.Index(fn.FreeVars, root)
				if i >= len(bindings) {
					continue
				}
				outer = accessOf(bindings[i])
			}
			if !outer.element {
				lifted := *e
				lifted.place, lifted.at, lifted.lifted, lifted.sweeping = outer.with(e.place.path...), call, true, false
				events = append(events, &lifted)
			}
		}
	}
	if callee != nil {
		lift(callee, common.Args, bindingsOf(common.Value))
	}
	for _, arg := range common.Args {
		if closure, ok := accessOf(arg).root.(*ssa.MakeClosure); ok {
			if fn, _ := closure.Fn.(*ssa.Function); c.source[fn] {
				lift(fn, nil, closure.Bindings)
			}
		}
	}
	return events
}

func bindingsOf(v ssa.Value) []ssa.Value {
	if closure, ok := v.(*ssa.MakeClosure); ok {
		return closure.Bindings
	}
	return nil
}

// mayReset judges by its name whether a function whose body is out of sight clears its argument.
func mayReset(call *ssa.CallCommon) bool {
	if fn := call.StaticCallee(); fn != nil && fn.Pkg != nil && fn.Pkg.Pkg.Path() == "reflect" {
		return true
	}
	return namesReset(calleeName(call))
}

func namesReset(name string) bool {
	return fielduse.HasWord(name, "reset", "clear", "zero", "init", "wipe", "default", "defaults")
}

func calleeName(call *ssa.CallCommon) string {
	if call.IsInvoke() {
		return call.Method.Name()
	}
	a := accessOf(call.Value)
	if len(a.path) > 0 {
		return a.path[len(a.path)-1].Name()
	}
	return a.root.Name()
}
