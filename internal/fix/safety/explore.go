package safety

// An entry is a state at a parameter, by which a search has come into a function.
// The zero entry means that the search may leave by any call.
type entry struct {
	state

	callee nodeID
}

// A visit is a state that follows from an entry.
type visit struct {
	state

	from entry
}

// A caller is a call that has led to an entry, and the entry that led to the call.
type caller struct {
	site callSite
	from entry
}

// An exploration goes through a function once for each entry, however many
// calls lead there, and hands what comes out to those calls alone.
type exploration struct {
	*Graph

	queue   []visit
	seen    map[visit]bool
	callers map[entry][]caller
	exits   map[entry][]state
}

// explore calls reached for each state that the starts lead to, and goes on where it returns true.
func (g *Graph) explore(starts []state, reached func(state) bool) {
	x := exploration{Graph: g, seen: map[visit]bool{}, callers: map[entry][]caller{}, exits: map[entry][]state{}}
	for _, start := range starts {
		x.add(start, entry{})
	}
	for len(x.queue) > 0 {
		at := x.queue[0]
		if x.queue = x.queue[1:]; reached(at.state) {
			x.expand(at)
		}
	}
}

func (x *exploration) add(s state, from entry) {
	if x.nodes[s.node].shared {
		from = entry{}
	}
	if v := (visit{s, from}); s.form != 0 && !x.seen[v] {
		x.seen[v] = true
		x.queue = append(x.queue, v)
	}
}

func (x *exploration) expand(at visit) {
	isExit := false
	for _, e := range x.nodes[at.node].edges {
		switch next := (state{e.to, at.form.after(e.step)}); {
		case next.form == 0:
		case e.step == enters:
			x.enter(entry{next, e.call.callee}, caller{e.call, at.from})
		case e.step != leaves:
			x.add(next, at.from)
		case e.call.callee == at.from.callee:
			isExit = true
		default: // no call is known, or the value came by a variable that a closure captures
			x.add(next, entry{})
		}
	}
	if isExit {
		x.exits[at.from] = append(x.exits[at.from], at.state)
		for _, c := range x.callers[at.from] {
			x.leave(at.state, c)
		}
	}
}

func (x *exploration) enter(callee entry, c caller) {
	x.callers[callee] = append(x.callers[callee], c)
	x.add(callee.state, callee)
	for _, exit := range x.exits[callee] {
		x.leave(exit, c)
	}
}

func (x *exploration) leave(exit state, c caller) {
	for _, e := range x.nodes[exit.node].edges {
		if e.step == leaves && e.call == c.site {
			x.add(state{e.to, exit.form.after(leaves)}, c.from)
		}
	}
}
