package link

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/access"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
)

// A source is a nil, with what it has met between its start and the end that was asked about.
type source struct {
	zero    *trace.Zero
	decoded *trace.Decoded
	given   []trace.Sibling
	// checked says that it got past a test of itself for a reason that linking cannot weigh.
	checked    bool
	sanitizers trace.Sanitizers
	joined     token.Pos
	hops       int
}

type answer struct {
	sources []source
	// guarded says that on some route the value is tested before it is handed on.
	guarded bool
	// partial says that sources were left out for the budget.
	partial bool
}

func (a *answer) add(other answer, joined token.Pos) {
	a.guarded, a.partial = a.guarded || other.guarded, a.partial || other.partial
	for _, found := range other.sources {
		found.joined = cmp.Or(joined, found.joined)
		switch i := slices.IndexFunc(a.sources, found.sameNil); {
		case i < 0 && len(a.sources) < budget.Sources.Size:
			a.sources = append(a.sources, found)
		case i < 0:
			a.partial = true
		case a.sources[i].checked && !found.checked:
			a.sources[i] = found
		}
	}
}

func (s source) sameNil(other source) bool {
	if s.zero != nil {
		return other.zero != nil && s.zero.ID == other.zero.ID && s.zero.Fields == other.zero.Fields
	}
	return other.decoded != nil && s.decoded.ID == other.decoded.ID && s.decoded.Pending == other.decoded.Pending &&
		s.decoded.If == other.decoded.If && slices.Equal(s.decoded.JSONPath.Keys, other.decoded.JSONPath.Keys)
}

// A context narrows the callers of a function whose input is asked about.
type context struct {
	// isSink leaves out the callers that name the function: they have checked its contract.
	isSink bool
	// entered is the call whose result the search has followed into the function.
	entered wiring.Callee
	// callback, unless zero, is a function that the input in slot must be able to run.
	callback wiring.Node
	slot     int
}

type question struct {
	context

	kind  trace.EndKind
	node  wiring.Node
	index int
	path  access.Path
	goal  trace.Goal
}

// follow finds the nils behind one origin.
func (l *Linker) follow(origin trace.Origin, goal trace.Goal, within context) answer {
	var behind answer
	var given []trace.Sibling
	switch {
	case origin.End != nil:
		behind, given = l.behind(origin.End, goal, within), origin.End.Given
	case origin.Decoded != nil:
		behind.sources, given = []source{{decoded: origin.Decoded}}, origin.Decoded.Given
	case origin.Zero != nil && goal == trace.FindZero:
		behind.sources = []source{{zero: origin.Zero}}
	}
	result := answer{guarded: behind.guarded, partial: behind.partial}
	for _, found := range behind.sources {
		if trace.Contradict(given, found.given) {
			continue
		}
		found.hops++
		found.given = append(slices.Clip(found.given), given...)
		found.checked = found.checked || origin.SawNil || origin.Sanitizers.Checked && !trace.PassesForSibling(given)
		found.sanitizers = found.sanitizers.With(origin.Sanitizers)
		result.sources = append(result.sources, found)
	}
	return result
}

// maxPointers bounds a path that is linked. In a recursive type the paths multiply with each pointer.
const maxPointers = 5

func (l *Linker) behind(end *trace.End, goal trace.Goal, within context) answer {
	if end.Kind != trace.AtInput || within.entered.Call != 0 && within.entered.Func != end.Node {
		within = context{}
	}
	within.entered.Joined = token.NoPos
	q := question{within, end.Kind, end.Node, end.Index, end.Path, goal}
	result, asked := l.answers[q]
	if asked || end.Path.Len() > access.MaxSteps || end.Path.Pointers() > maxPointers {
		return result
	}
	if l.room--; l.room < 0 {
		return answer{partial: true}
	}
	l.answers[q] = answer{} // what a cycle sees
	switch end.Kind {
	case trace.AtResult:
		for _, callee := range l.Callees(end.Node) {
			result.add(l.atPort(callee.Func.Result(end.Index), end, end.Path, goal, context{entered: callee}), callee.Joined)
		}
	case trace.AtChannel:
		result = l.fromSenders(end, goal)
	case trace.AtInput:
		result = l.fromCallers(end, goal, within)
	case trace.AtVariable:
	}
	result.add(l.fromState(end, goal, within), token.NoPos)
	l.answers[q] = result
	return result
}

func (l *Linker) fromSenders(end *trace.End, goal trace.Goal) answer {
	var result answer
	for _, channel := range l.Holds(end.Node) {
		for _, sender := range l.senders[channel.Value] {
			result.add(l.atPort(Sent(sender.Value), end, end.Path, goal, context{}), cmp.Or(channel.Joined, sender.Joined))
		}
	}
	forwards := func(feed *Feed) bool {
		return slices.ContainsFunc(feed.Origins, func(from trace.Origin) bool { return from.End != nil && from.End.Node == end.Node })
	}
	if result.guarded && slices.ContainsFunc(l.feeds[Sent(end.Node)], forwards) {
		// A stage passes on what it has checked, between two structs of a type. The wiring cannot tell which is read here.
		return answer{guarded: true}
	}
	return result
}

func (l *Linker) fromCallers(end *trace.End, goal trace.Goal, within context) answer {
	var result answer
	callers, dispatches := l.Callers(end.Node), false
	if within.entered.Call != 0 {
		callers = []wiring.Callee{within.entered}
	}
	for _, caller := range callers {
		if end.Index < caller.Bound || !l.passesCallback(caller.Call, caller.Bound, within) {
			continue
		}
		var outer context
		if slot, ok := l.CalledInput(caller.Call); ok {
			outer.callback, outer.slot = end.Node, slot
		}
		dispatches = dispatches || len(l.Callees(caller.Call)) > 1
		result.add(l.atPort(caller.Call.Input(end.Index-caller.Bound), end, end.Path, goal, outer), caller.Joined)
	}
	if result.guarded && dispatches {
		// The wiring cannot tell which of a table's handlers, or of a chain's, lie behind the test.
		return answer{guarded: true}
	}
	if !within.isSink && within.entered.Call == 0 {
		for _, call := range l.relays[end.Node] {
			if l.passesCallback(call, 0, within) {
				result.add(l.atPort(call.Input(end.Index), end, end.Path, goal, context{}), token.NoPos)
			}
		}
	}
	return result
}

// passesCallback keeps apart the calls of a helper that is given both a value and the function to call on it.
func (l *Linker) passesCallback(call wiring.Node, bound int, within context) bool {
	return within.callback == 0 || within.slot < bound || l.CanRun(call.Input(within.slot-bound), within.callback)
}

// atPort finds the nils in the part at path of what goes into a port. The path is the last steps of the end's.
func (l *Linker) atPort(port wiring.Node, from *trace.End, path access.Path, goal trace.Goal, within context) answer {
	var result answer
	for _, feed := range l.feeds[port] {
		origins, guarded := feed.OriginsAt(path, goal, from)
		result.guarded = result.guarded || guarded
		for _, origin := range origins {
			if from.Kind != trace.AtResult || origin.Zero == nil || from.Allows(origin.Needs, within.entered.Bound) {
				result.add(l.follow(origin, goal, within), token.NoPos)
			}
		}
	}
	return result
}
