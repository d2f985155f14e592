// Package wiring works out what a call through an interface or a function value
// can run, and which receives a send can reach.
//
// Each package describes itself as a graph. Its values are functions, the types
// that are converted to an interface, and channels. Its other nodes are what can
// hold one: a parameter, a result, a variable, or a field, which is one node for all
// structs of its type. A list or a map is the same node as its elements. Solve lets
// the values flow along the edges, and adds edges as calls get their targets.
// A type that is never converted, or whose value never gets to a call, runs nothing.
package wiring

import (
	"go/token"
	"hash/fnv"
)

// A Node names something in the same way in every package. The zero Node is nothing.
type Node uint64

// Named returns the node for a name that is unique in the program.
func Named(name string) Node {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return Node(hash.Sum64())
}

// Part returns the node for a name that is unique within n.
func (n Node) Part(name string) Node { return n.With(Named(name)) }

// With returns the node for a pair.
func (n Node) With(other Node) Node { return n.mix(uint64(other)) }

// Input returns the node for an input of a function or a call.
func (n Node) Input(slot int) Node { return n.mix(uint64(2*slot + 1)) }

// Result returns the node for a result of a function or a call.
func (n Node) Result(index int) Node { return n.mix(uint64(2*index + 2)) }

// mix is the finalizer of SplitMix64.
func (n Node) mix(with uint64) Node {
	x := uint64(n) + with*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return Node(x ^ x>>31)
}

// A Graph is one package's part of the wiring.
type Graph struct {
	Values []Value
	Edges  []Edge
	Calls  []Call
}

// A Value is a function, a type or a channel. It starts in its own node.
type Value struct {
	Node    Node
	Targets []Target
}

// A Target is what calling a value, or one of its methods, runs.
type Target struct {
	// Method is empty for a call of the value itself.
	Method string
	Func   Node
	// Bound counts the inputs that the value supplies: 1 for a receiver.
	Bound int
	// Embedded, in place of Func, is the field whose interface has the method.
	Embedded Node
}

// An Edge says that To holds all that From does.
type Edge struct {
	From, To Node

	// at is not kept in a fact, so only the edges of the package in hand have it.
	at token.Pos
}

// Connect adds an edge that the code at pos makes.
func (g *Graph) Connect(from, to Node, pos token.Pos) {
	if from != 0 && to != 0 && from != to {
		g.Edges = append(g.Edges, Edge{from, to, pos})
	}
}

// A Call is a call whose callee the calling package cannot name. Its inputs leave the receiver out.
type Call struct {
	ID Node
	// Callee holds what is called.
	Callee Node
	Method string
	// Slot, counted from 1, says that the callee is that input of the calling function.
	Slot int
	// Inputs and Results list those that can hold a value.
	Inputs, Results []int
	// Fallback holds every type that is converted to the callee's interface. If
	// nothing reaches the call, as where reflection does the wiring, a sole such type does.
	Fallback Node
}
