package effects

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
)

// An Event is one effect of a function on a selected place, made by itself or
// in a callee. Unlike Each, which lists all that may happen, it is Written only
// where the code shows that the old value is replaced.
type Event struct {
	Kind  Kind
	Place access.Place
	At    ssa.Instruction
	// User and Value are the instruction that reads or decodes, and its operand.
	// They lie in a callee if Lifted is set.
	User   ssa.Instruction
	Value  ssa.Value
	Lifted bool
	// Sweeping marks a write made key by key or element by element, so in a loop that may not run.
	Sweeping bool
}

// A History is the events of one function, each list by block, instruction and kind.
type History struct {
	ByRoot  map[ssa.Value][]*Event
	Decodes []*Event
	// outward are the events that a caller can see, each kind on a place once.
	outward []*Event
}

// DecodesForCaller reports whether the function decodes into a variable that its callers can name.
func (h *History) DecodesForCaller() bool { return slices.ContainsFunc(h.outward, (*Event).IsDecode) }

// IsDecode reports whether the event is a decode.
func (e *Event) IsDecode() bool { return e.Kind == Decoded }

// maxOutward bounds the events that a call passes to its caller.
const maxOutward = 200

// A Recorder makes the histories of a package's functions.
type Recorder struct {
	*Analysis

	// Targets lists the pointers that a call decodes into.
	Targets func(ssa.CallInstruction) []ssa.Value
	// Resets guesses whether a callee whose body is out of sight clears its arguments.
	Resets func(*calls.Call) bool

	histories map[*ssa.Function]*History
}

// History lists the events of fn. A recursive call has none.
func (r *Recorder) History(fn *ssa.Function) *History {
	if h, ok := r.histories[fn]; ok {
		return h
	}
	if r.histories == nil {
		r.histories = map[*ssa.Function]*History{}
	}
	r.histories[fn] = &History{}
	order := map[ssa.Instruction]int{}
	var events []*Event
	for instr := range ssaquery.Instructions(fn) {
		order[instr] = len(order)
		events = append(events, r.eventsOf(instr)...)
	}
	slices.SortStableFunc(events, func(a, b *Event) int {
		return cmp.Or(cmp.Compare(order[a.At], order[b.At]), cmp.Compare(a.Kind, b.Kind))
	})
	h := &History{ByRoot: map[ssa.Value][]*Event{}}
	for _, e := range events {
		h.ByRoot[e.Place.Root] = append(h.ByRoot[e.Place.Root], e)
		if e.IsDecode() {
			h.Decodes = append(h.Decodes, e)
		}
		same := func(other *Event) bool { return other.Kind == e.Kind && other.Place == e.Place }
		if !e.Place.IsLocal() && len(h.outward) < maxOutward && !slices.ContainsFunc(h.outward, same) {
			h.outward = append(h.outward, e)
		}
	}
	if len(h.outward) == maxOutward {
		// A reset may be among those left out.
		h.outward = slices.DeleteFunc(h.outward, (*Event).IsDecode)
	}
	r.histories[fn] = h
	return h
}

func (r *Recorder) eventsOf(instr ssa.Instruction) []*Event {
	switch instr := instr.(type) {
	case *ssa.Store:
		return append(reads(instr, instr.Val), stored(instr)...)
	case *ssa.MapUpdate:
		return reads(instr, instr.Key, instr.Value)
	case *ssa.MakeClosure:
		return nil // seen where it is called or passed
	case ssa.CallInstruction:
		return r.called(r.Call(instr))
	case ssa.Value:
		if access.Selects(instr) {
			return nil
		}
	}
	var events []*Event
	for _, operand := range instr.Operands(nil) {
		events = append(events, reads(instr, *operand)...)
	}
	return events
}

func reads(user ssa.Instruction, values ...ssa.Value) []*Event {
	var events []*Event
	for _, v := range values {
		if v == nil {
			continue
		}
		if from := access.Select(v); from.Root != v || access.IsReference(v.Type()) {
			events = append(events, &Event{Kind: Read, Place: from.Place, At: cmp.Or(from.Copy, user), User: user, Value: v})
		}
	}
	return events
}

func stored(store *ssa.Store) []*Event {
	to := access.Select(store.Addr)
	if slice, ok := store.Val.(*ssa.Slice); ok && access.Select(slice.X).Place == to.Place {
		return []*Event{{Kind: Truncated, Place: to.Place, At: store}}
	}
	if _, isConst := store.Val.(*ssa.Const); to.InElement && !isConst || Updates(store) {
		return nil
	}
	return []*Event{{Kind: Written, Place: to.Place, At: store, Sweeping: to.InElement}}
}

// Updates reports whether a store's value is computed from the one that it replaces, as in m.Name = trim(m.Name).
func Updates(store *ssa.Store) bool {
	const maxOperations = 2
	return derives(store.Val, access.Select(store.Addr).Place, maxOperations)
}

func derives(v ssa.Value, from access.Place, depth int) bool {
	if source := access.Select(v); source.Copy != nil && source.Place == from {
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

func (r *Recorder) called(call *calls.Call) []*Event {
	instr, args := call.Instr, call.Instr.Common().Args
	switch call.Builtin {
	case "":
	case "clear", "delete":
		return cleared(call)
	default:
		return reads(instr, args...)
	}
	var events []*Event
	var targets []access.Place
	for _, target := range r.Targets(instr) {
		if into := access.Select(target); !into.InElement && madeBefore(into.Root, instr) {
			targets = append(targets, into.Place)
			events = append(events, &Event{Kind: Decoded, Place: into.Place, At: instr, User: instr, Value: target})
		}
	}
	body := r.Body(call)
	lifted := r.lift(instr, call, body)
	for _, arg := range args {
		from := access.Select(arg)
		if closure, ok := from.Root.(*ssa.MakeClosure); ok {
			if handed := r.Handed(closure); handed != nil {
				lifted = append(lifted, r.lift(instr, handed, handed.Local)...)
			}
		}
	}
	events = append(events, slices.DeleteFunc(lifted, func(e *Event) bool {
		return e.IsDecode() && slices.Contains(targets, e.Place)
	})...)
	for _, arg := range args {
		switch from := access.Select(arg); {
		case slices.Contains(targets, from.Place):
		case from.Copy == nil && body != nil && access.IsReference(arg.Type()):
		case from.Copy == nil && r.Resets(call):
			events = append(events, &Event{Kind: Written, Place: from.Place, At: instr})
		default:
			events = append(events, reads(instr, arg)...)
		}
	}
	return events
}

// Body returns the function whose events a call has, or nil. That of a decoder
// which the settings name counts too, since it may reset its target first.
func (r *Recorder) Body(call *calls.Call) *ssa.Function {
	if len(call.Codecs) > 0 && !call.Dynamic {
		return r.FuncOf(call.Instr.Common().Value)
	}
	return call.Local
}

// madeBefore reports whether every path to the instruction has made the
// variable. It has not if the variable is one of several that a branch picks.
func madeBefore(root ssa.Value, instr ssa.Instruction) bool {
	made, ok := root.(ssa.Instruction)
	if !ok {
		return root.Parent() == nil || root.Parent() == instr.Parent()
	}
	return made.Parent() == instr.Parent() && made.Block().Dominates(instr.Block())
}

// cleared returns the write made by clear, or by delete with keys that a loop supplies.
func cleared(call *calls.Call) []*Event {
	target, byKey := call.Args[0].Value, call.Builtin == "delete"
	if slice, ok := target.(*ssa.Slice); ok {
		target = slice.X
	}
	if byKey {
		if _, oneKey := call.Args[1].Value.(*ssa.Const); oneKey {
			return nil
		}
	}
	return []*Event{{Kind: Written, Place: access.Select(target).Place, At: call.Instr, Sweeping: byKey}}
}

// lift restates for the caller what a callee does to its inputs and to package-level variables.
func (r *Recorder) lift(at ssa.Instruction, call *calls.Call, body *ssa.Function) []*Event {
	if body == nil {
		return nil
	}
	var events []*Event
	for _, e := range r.History(body).outward {
		outer := access.Selection{Place: e.Place}
		if slot, isInput := ssaquery.Slot(e.Place.Root); isInput {
			arg, ok := argument(call, slot)
			if !ok || !access.IsReference(e.Place.Root.Type()) {
				continue
			}
			outer = access.Select(arg.Value).Along(arg.Path + e.Place.Path)
		}
		if !outer.InElement {
			events = append(events, &Event{Kind: e.Kind, Place: outer.Place, At: at, User: e.User, Value: e.Value, Lifted: true})
		}
	}
	return events
}
