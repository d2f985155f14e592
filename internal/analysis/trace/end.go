package trace

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
)

// An EndKind is a way for a value to come into a function that the function cannot see behind.
type EndKind uint8

// The kinds of end. The walk leaves AtInput to its caller, who gets an Origin with a slot.
const (
	AtResult   EndKind = iota // of a call through an interface or a function value
	AtVariable                // that other functions share
	AtChannel
	AtInput
)

// An End is where a path leaves the function. Linking goes on from there.
type End struct {
	Kind EndKind
	// Node is the call, the variable, the holder of the channel, or the function.
	Node wiring.Node
	// Index counts results or slots.
	Index int
	Path  access.Path
	// Fields are those on the path that can hold state.
	Fields []Field
	// Given is what the path needs of the value's siblings.
	Given []Sibling
	// Filled lists the lists, by argument, that a call never passes empty.
	Filled []int
}

// along returns the end for a path that spells out what its own leaves general.
func (e End) along(path access.Path) *End {
	longer := path.Len() - e.Path.Len()
	e.Path, e.Fields, e.Given = path, slices.Clone(e.Fields), slices.Clone(e.Given)
	for i := range e.Fields {
		e.Fields[i].Rest += longer
	}
	for i := range e.Given {
		e.Given[i].Up += longer
	}
	return &e
}

// A Field is a step to a struct's field, in a path that goes on for Rest more.
type Field struct {
	Node, Owner wiring.Node
	Rest        int
}

// FieldsOn lists the fields of the user's named structs that a path into a value of type t takes.
func (t *Tracer) FieldsOn(holder types.Type, path access.Path) []Field {
	var fields []Field
	for path != "" && holder != nil && !access.Opaque(holder) {
		var step access.Path
		step, path = path.Next()
		named, isNamed := types.Unalias(holder).(*types.Named)
		if name, isField := step.FieldName(); isField && isNamed && t.IsUsers(named.Obj().Pkg()) {
			fields = append(fields, Field{t.FieldNode(named, name), t.TypeNode(named), path.Len()})
		}
		holder = access.TypeAfter(holder, step)
	}
	return fields
}

// leave records that the value sought is the part at path of what an end, of type t, yields.
func (w *walk) leave(end End, t types.Type, cur *cursor) {
	if w.links && !cur.copied.IsValid() {
		end.Fields, end.Given = w.FieldsOn(t, end.Path), cur.siblings()
		w.emit(Origin{End: &end, Key: cur.key, When: cur.when, Needs: needsOf(cur.conditions), SawNil: cur.sawNil})
	}
}

func (w *walk) leaveByResult(call *calls.Call, index int, path access.Path, cur *cursor) {
	if !w.links || !w.IsOpen(call) {
		return
	}
	end := End{Kind: AtResult, Node: w.InstrNode(call.Instr), Index: index, Path: path}
	for slot := call.First; slot < len(call.Args) && w.goal == FindZero; slot++ {
		if arg := call.Args[slot].Value; jsonmodel.KindOf(arg.Type()) == jsonmodel.Slice && !w.canBeEmpty(arg, call.Instr) {
			end.Filled = append(end.Filled, slot-call.First)
		}
	}
	w.leave(end, call.Instr.Common().Signature().Results().At(index).Type(), cur)
}

// resumeEnd hands on an end that a callee has for the value sought.
func (w *walk) resumeEnd(call *calls.Call, origin Origin, cur *cursor) {
	end, given := *origin.End, cur.siblings()
	if !Contradict(given, end.Given) && w.assumeNeeds(cur, call.Args, origin.Needs) {
		end.Given = union(end.Given, given)
		w.emit(Origin{End: &end, Key: cur.key, When: cur.when, SawNil: cur.sawNil})
	}
}

// canBeEmpty reports whether some path to an instruction leaves a list without elements.
func (t *Tracer) canBeEmpty(list ssa.Value, at ssa.Instruction) bool {
	w := t.newWalk(at.Parent(), FindZero)
	cur := cursor{found: &Origin{}}
	if w.assume(&cur, list, "", isEmpty(true)) {
		w.push(before(at), cur)
	}
	return len(w.finish()) > 0
}

func (w *walk) leaveByGlobal(global *ssa.Global, cur *cursor) {
	if path, ok := cur.path.Cut(access.Deref); ok && w.IsUsers(global.Pkg.Pkg) {
		w.leave(End{Kind: AtVariable, Node: w.VariableNode(global), Path: path}, jsonmodel.Deref(global.Type()), cur)
	}
}

// leaveByChannel reports whether v receives the value sought.
func (w *walk) leaveByChannel(v ssa.Value, cur *cursor) bool {
	channel, path := received(v, cur.path)
	if channel == nil {
		return false
	}
	if ch, ok := jsonmodel.Underlying(channel.Type()).(*types.Chan); ok && w.links && w.Holder(channel) != 0 {
		w.leave(End{Kind: AtChannel, Node: w.Holder(channel), Path: path}, ch.Elem(), cur)
	}
	return true
}

// received restates a part of v as a part of what a channel yields.
func received(v ssa.Value, path access.Path) (channel ssa.Value, inside access.Path) {
	switch v := v.(type) {
	case *ssa.UnOp:
		if v.Op != token.ARROW {
			break
		}
		if !v.CommaOk {
			return v.X, path
		}
		if rest, ok := path.Cut(access.Result(0)); ok {
			return v.X, rest
		}
	case *ssa.Select:
		index := 2 // after the case taken, and whether it received
		for _, state := range v.States {
			if state.Dir != types.RecvOnly {
				continue
			}
			if rest, ok := path.Cut(access.Result(index)); ok {
				return state.Chan, rest
			}
			index++
		}
	}
	return nil, ""
}

// EndAtInput restates an origin in an input, of the given type, of the function that node names.
func (t *Tracer) EndAtInput(node wiring.Node, input types.Type, origin Origin) *End {
	return &End{
		Kind: AtInput, Node: node, Index: origin.Slot, Path: origin.Path,
		Fields: t.FieldsOn(input, origin.Path), Given: siblingsIn(origin.Needs, origin.Slot, origin.Path),
	}
}

// Allows reports whether the call at this end can meet what a callee needs of its
// arguments. Only the emptiness of a list is known; any other need of one is taken to fail.
func (e *End) Allows(needs []Need, receivers int) bool {
	return !slices.ContainsFunc(needs, func(need Need) bool {
		if need.Slot < receivers || need.Path != "" || need.Test != Equals && !need.Holds {
			return false
		}
		return need.Test != IsEmpty && need.Holds || need.Test == IsEmpty && slices.Contains(e.Filled, need.Slot-receivers)
	})
}
