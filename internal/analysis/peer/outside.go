package peer

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/ssaquery"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// An Inlet is where text comes in from code that a package cannot see: the input
// in a slot of a function, or a field. Only the whole module can say who wrote it.
type Inlet struct {
	Node wiring.Node
	// Slot is NoSlot for a field.
	Slot int
}

// NoSlot marks an Inlet that is a field.
const NoSlot = -1

// Port names the inlet as an Outlet does.
func (in Inlet) Port() wiring.Node {
	if in.Slot == NoSlot {
		return in.Node
	}
	return in.Node.Input(in.Slot)
}

// An Outlet is where a package hands text on: a field, or an input of a callee or of an open call.
type Outlet struct {
	Port wiring.Node
	// IsReply says that a server wrote the text, whoever calls.
	IsReply bool
}

// Inlets lists those that have been asked about so far.
func (a *Analysis) Inlets() []Inlet { return a.inlets }

// behind returns the writer of what comes through an inlet, and reports whether that is known.
func (a *Analysis) behind(inlet Inlet, t types.Type) (Peer, bool) {
	if !isDocument(t) {
		return anyone, false
	}
	if !slices.Contains(a.inlets, inlet) {
		a.inlets = append(a.inlets, inlet)
	}
	if a.Replies[inlet] {
		return Of(known.Server), true
	}
	return anyone, false
}

// isDocument leaves out strings, of which a program hands on too many to follow each.
func isDocument(t types.Type) bool {
	return jsonmodel.KindOf(t) == jsonmodel.Bytes || jsonmodel.IsNamed(t, "io", "Reader") || jsonmodel.IsNamed(t, "io", "ReadCloser")
}

// Outlets lists all text that the package gives to the user's functions, or puts in their structs.
func (a *Analysis) Outlets() []Outlet {
	var outlets []Outlet
	for instr := range a.graph.Instructions() {
		note := func(port wiring.Node, text ssa.Value) {
			s := a.newSearch(instr.Parent())
			if s.back(text, known.Decode); !s.found.isZero() {
				outlets = append(outlets, Outlet{port, a.Close(s.fn, s.found, known.Decode).OverHTTP() == known.Server})
			}
		}
		switch instr := instr.(type) {
		case *ssa.Store:
			if field, ok := ssaquery.FieldAt(instr.Addr); ok && isDocument(instr.Val.Type()) && a.graph.IsUsers(field.Var().Pkg()) {
				note(a.graph.FieldNode(field.Owner, field.Var().Name()), instr.Val)
			}
		case ssa.CallInstruction:
			call := a.graph.Call(instr)
			for slot, arg := range call.Args {
				if arg.Value != nil && isDocument(arg.Value.Type()) {
					if port := a.portOf(call, slot); port != 0 {
						note(port, arg.Value)
					}
				}
			}
		}
	}
	return outlets
}

func (a *Analysis) portOf(call *calls.Call, slot int) wiring.Node {
	switch {
	case call.Seen():
		return a.graph.CalleeNode(call).Input(slot)
	case a.graph.IsOpen(call):
		return a.graph.Port(call, slot)
	}
	return 0
}
