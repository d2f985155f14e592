package wiring

import (
	"cmp"
	"go/token"
	"slices"
)

// maxValues bounds what one node holds, which keeps the work linear.
const maxValues = 1024

// A Solution says what each node holds and each call runs.
type Solution struct {
	values  map[Node][]Target
	holds   map[Node][]Held
	has     map[[2]Node]bool
	edges   map[Node][]Edge
	calls   map[Node][]*Call // by the node that holds the callee
	watched map[[2]Node]bool
	callees map[Node][]Callee
	callers map[Node][]Callee
	slots   map[Node]int
	queue   []arrival
}

// A Held is a value in a node.
type Held struct {
	Value Node
	// Joined is the first code of the package in hand that the value passed, if any.
	Joined token.Pos
}

// A Callee is a function that a call runs.
type Callee struct {
	Call, Func Node
	Bound      int
	Joined     token.Pos
}

type arrival struct {
	node Node
	held Held
}

// Solve joins the graphs.
func Solve(graphs ...*Graph) *Solution {
	s := &Solution{
		values: map[Node][]Target{}, holds: map[Node][]Held{}, has: map[[2]Node]bool{}, edges: map[Node][]Edge{},
		calls: map[Node][]*Call{}, watched: map[[2]Node]bool{}, callees: map[Node][]Callee{}, callers: map[Node][]Callee{},
		slots: map[Node]int{},
	}
	for _, g := range graphs {
		for _, edge := range g.Edges {
			s.edges[edge.From] = append(s.edges[edge.From], edge)
		}
		for i := range g.Calls {
			s.watch(&g.Calls[i], g.Calls[i].Callee)
			s.slots[g.Calls[i].ID] = g.Calls[i].Slot
		}
		for _, value := range g.Values {
			s.values[value.Node] = append(s.values[value.Node], value.Targets...)
			s.add(value.Node, Held{Value: value.Node})
		}
	}
	s.propagate()
	for settled := false; !settled; s.propagate() {
		settled = true
		for _, g := range graphs {
			for i := range g.Calls {
				if call := &g.Calls[i]; len(s.holds[call.Callee]) == 0 && len(s.holds[call.Fallback]) == 1 && s.watch(call, call.Fallback) {
					settled = false
				}
			}
		}
	}
	return s
}

// Holds lists the values that can be in a node.
func (s *Solution) Holds(n Node) []Held { return s.holds[n] }

// Callees lists what a call runs.
func (s *Solution) Callees(call Node) []Callee { return s.callees[call] }

// Callers lists the calls that run a function without naming it.
func (s *Solution) Callers(fn Node) []Callee { return s.callers[fn] }

// CalledInput returns the slot of the calling function that a call takes its callee from, if it is one.
func (s *Solution) CalledInput(call Node) (slot int, ok bool) {
	return s.slots[call] - 1, s.slots[call] > 0
}

// CanRun reports whether a node holds a value that a function belongs to.
func (s *Solution) CanRun(n, fn Node) bool {
	return slices.ContainsFunc(s.holds[n], func(held Held) bool {
		return slices.ContainsFunc(s.values[held.Value], func(t Target) bool { return t.Func == fn || t.Embedded != 0 })
	})
}

func (s *Solution) add(n Node, held Held) {
	if key := [2]Node{n, held.Value}; !s.has[key] && len(s.holds[n]) < maxValues {
		s.has[key] = true
		s.holds[n] = append(s.holds[n], held)
		s.queue = append(s.queue, arrival{n, held})
	}
}

func (s *Solution) propagate() {
	for next := 0; next < len(s.queue); next++ { //nolint:intrange // the queue grows in the loop
		n, held := s.queue[next].node, s.queue[next].held
		for _, edge := range s.edges[n] {
			s.add(edge.To, Held{held.Value, cmp.Or(held.Joined, edge.at)})
		}
		for _, call := range s.calls[n] {
			s.dispatch(call, held)
		}
	}
	s.queue = s.queue[:0]
}

// watch makes a call run what a node holds, and reports whether that is new.
func (s *Solution) watch(call *Call, n Node) bool {
	key := [2]Node{call.ID, n}
	if s.watched[key] {
		return false
	}
	s.watched[key] = true
	s.calls[n] = append(s.calls[n], call)
	for _, held := range s.holds[n] {
		s.dispatch(call, held)
	}
	return true
}

func (s *Solution) dispatch(call *Call, held Held) {
	targets := s.values[held.Value]
	i := slices.IndexFunc(targets, func(t Target) bool { return t.Method == call.Method })
	if i < 0 {
		return
	}
	target := targets[i]
	if target.Embedded != 0 {
		s.watch(call, target.Embedded)
		return
	}
	key := [2]Node{call.ID.Part("runs"), target.Func}
	if s.watched[key] {
		return
	}
	s.watched[key] = true
	callee := Callee{call.ID, target.Func, target.Bound, held.Joined}
	s.callees[call.ID] = append(s.callees[call.ID], callee)
	s.callers[target.Func] = append(s.callers[target.Func], callee)
	for _, slot := range call.Inputs {
		s.connect(Edge{call.ID.Input(slot), target.Func.Input(slot + target.Bound), held.Joined})
	}
	for _, index := range call.Results {
		s.connect(Edge{target.Func.Result(index), call.ID.Result(index), held.Joined})
	}
}

func (s *Solution) connect(edge Edge) {
	s.edges[edge.From] = append(s.edges[edge.From], edge)
	for _, held := range s.holds[edge.From] {
		s.add(edge.To, Held{held.Value, cmp.Or(held.Joined, edge.at)})
	}
}
