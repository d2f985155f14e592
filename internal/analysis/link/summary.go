// Package link joins the open ends of packages.
//
// A sink is a use or a send whose value comes from where its function cannot see:
// a call through an interface or a function value, a channel, or state. A port
// is where values leave for such a place, and its feeds say where they came from.
// A Linker goes backwards from each sink, through the wiring, from port to port,
// until it comes to a nil that the program makes or that a decoder leaves.
// It sees no syntax and no types, so it works alike on facts and on a whole module.
package link

import (
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Summary is one package's open ends. An origin in it is never a bare input: that is an end too.
type Summary struct {
	Wiring   wiring.Graph
	Sinks    []Sink
	Feeds    []Feed
	Handoffs []Handoff
	// Relays are the calls by name whose arguments have feeds, since the callee hands them on.
	Relays []Relay
	// Senders hold the channels that have feeds, at their Sent port.
	Senders []wiring.Node
	Tended  []Tended
	// Called has the callee of each call by name, and Made each place that makes a struct with state.
	Called []wiring.Node
	Made   []Made
}

// A Sink is a place where a nil does harm.
type Sink struct {
	Goal trace.Goal
	From trace.Origin
	// If, unless zero, is a port. The sink is one only if that leads to an encoder.
	If wiring.Node
	// Type is that of the value, or zero if the sink takes any.
	Type wiring.Node
	// Reader is who reads what a sink sends, as far as its own package can tell.
	Reader known.Party
	// Template is the origin for a generic caller that decodes the sink's input.
	Template *trace.Decoded
}

// A Feed describes a part of what goes into a port.
type Feed struct {
	trace.Content

	Port wiring.Node
}

// Sent returns the port for sends on the channels that a node holds.
func Sent(holder wiring.Node) wiring.Node { return holder.Part("sent") }

// Inside returns the port for a part of what goes into another.
func Inside(port wiring.Node, path access.Path) wiring.Node {
	if path == "" {
		return port
	}
	return port.Part(string(path))
}

// A Handoff says that the whole of an input or of an open call's result, or a part of what a channel yields, goes to a codec.
type Handoff struct {
	From      trace.End
	Direction known.Direction
	// If is as in a Sink.
	If wiring.Node
	// Checks are those that a value passes once it is decoded.
	Checks trace.Sanitizers
	// Party is at the other end, whoever calls. It is zero if that is not known.
	Party known.Party
}

// A Relay is a call that names its callee.
type Relay struct{ Call, Func wiring.Node }

// A Tended is a place in a variable or field that some code gives a value or refuses to
// find nil. That code may always run first, so a nil there is not followed.
type Tended struct {
	State wiring.Node
	Path  access.Path
	// Deep extends it to all that lies inside.
	Deep bool
}

// A Made is a place where a struct is made: once for each call of Func, or just once if that is zero.
type Made struct{ Type, Func wiring.Node }
