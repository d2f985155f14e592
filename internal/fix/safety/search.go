package safety

import "slices"

// A state is a value in one form at one node.
type state struct {
	node nodeID
	form form
}

// A reach is what a search has met.
type reach struct {
	// signs has the first sign of each kind, by place.
	signs [signKinds]*sign
	// visible is the same for the signs met while a codec could find the value inside another.
	visible [signKinds]*sign
	// handlers are the packages that have the value in a function that answers requests.
	handlers []string
	// names are those of the nodes that hold the Go value.
	names []string
}

func (r *reach) met(kind signKind) bool { return r.signs[kind] != nil }

// search follows the values at the nodes, each in the form that it starts in.
func (g *Graph) search(starts ...state) *reach {
	r := new(reach)
	g.explore(starts, func(at state) bool {
		n := &g.nodes[at.node]
		if at.form&goValue != 0 {
			r.names = append(r.names, n.names...)
		}
		for i := range n.signs {
			if s := &n.signs[i]; s.in&at.form != 0 && (s.kind != dispatched || !g.nodes[s.node].implemented) {
				r.note(s, at.form)
			}
		}
		return true
	})
	return r
}

func (r *reach) note(s *sign, in form) {
	keepFirst := func(signs *[signKinds]*sign) {
		if first := signs[s.kind]; first == nil || s.at.before(first.at) {
			signs[s.kind] = s
		}
	}
	if keepFirst(&r.signs); in == inside || in == element {
		keepFirst(&r.visible)
	}
	if s.kind == served && !slices.Contains(r.handlers, s.name) {
		r.handlers = append(r.handlers, s.name)
	}
}

// findNilWrites returns, for each field that a literal nil can reach through
// variables and arguments, the first such nil.
func (g *Graph) findNilWrites() map[nodeID]*sign {
	slices.SortFunc(g.nils, func(a, b sign) int { return a.at.compare(b.at) })
	written, taken := map[nodeID]*sign{}, map[nodeID]bool{}
	for i := range g.nils {
		g.explore([]state{{node: g.nils[i].node, form: literal}}, func(at state) bool {
			if taken[at.node] {
				return false
			}
			taken[at.node] = true
			if g.nodes[at.node].field != nil {
				written[at.node] = &g.nils[i]
				return false
			}
			return true
		})
	}
	return written
}
