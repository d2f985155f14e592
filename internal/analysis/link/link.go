package link

import (
	"cmp"
	"go/token"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/budget"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/peer"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/trace"
	"github.com/nulljsonlint/nulljsonlint/internal/analysis/wiring"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Fault is a nil that reaches a sink. It has a Zero or a Decoded, or else has Passed a budget.
type Fault struct {
	// Summary and Sink are indices.
	Summary, Sink int
	Zero          *trace.Zero
	Decoded       *trace.Decoded
	// Joined is code of the package in hand that wires the two together, if any does.
	Joined token.Pos
	// Reader, unless zero, reads what the encoder behind the sink's port writes.
	Reader known.Party
	// Hops counts the ports between the two.
	Hops int
	// Passed, unless zero, is the budget for which nils were left out.
	Passed budget.Budget
}

// A Linker has the summaries of some packages, wired together.
type Linker struct {
	*wiring.Solution

	summaries []*Summary
	feeds     map[wiring.Node][]*Feed
	relays    map[wiring.Node][]wiring.Node // by callee
	senders   map[wiring.Node][]wiring.Held // holders, by channel
	tended    map[wiring.Node][]Tended
	called    map[wiring.Node]int
	instances map[wiring.Node]int
	// codecs has the ports that lead to one.
	codecs  map[codecPort]wayToCodec
	answers map[question]answer
	// room is how many more questions the sink in hand may ask.
	room int
}

// A codecPort is a port, with what a codec behind it does.
type codecPort struct {
	port      wiring.Node
	direction known.Direction
}

// A wayToCodec has the code that joins a port to its codec, and the checks of what that decodes.
type wayToCodec struct {
	joined token.Pos
	checks trace.Sanitizers
	// parties are at the other end of all the codecs behind the port.
	parties known.Party
}

// sharpened returns who is at the other end if the way knows that and the caller does not, and else zero.
func (w wayToCodec) sharpened(callers known.Party) known.Party {
	if w.parties.Has(known.Anyone) || callers != 0 && !callers.Has(known.Anyone) {
		return 0
	}
	return w.parties
}

// Faults lists them in the order of the summaries and their sinks.
func (l *Linker) Faults() []Fault {
	var faults []Fault
	for i, summary := range l.summaries {
		for j := range summary.Sinks {
			sink := &summary.Sinks[j]
			way, isSink := l.leadsTo(known.Encode, sink.If)
			if !isSink {
				continue
			}
			l.room = budget.Ends.Size
			behind := l.follow(sink.From, sink.Goal, context{isSink: true})
			if l.room < 0 {
				faults = append(faults, Fault{Summary: i, Sink: j, Passed: budget.Ends})
			} else if behind.partial {
				faults = append(faults, Fault{Summary: i, Sink: j, Passed: budget.Sources})
			}
			for _, found := range behind.sources {
				if fault, ok := l.judge(sink, found); ok {
					fault.Summary, fault.Sink, fault.Joined, fault.Hops = i, j, cmp.Or(fault.Joined, way.joined), found.hops
					fault.Reader = way.sharpened(sink.Reader)
					faults = append(faults, fault)
				}
			}
		}
	}
	return faults
}

func (l *Linker) judge(sink *Sink, found source) (Fault, bool) {
	if found.zero != nil {
		return Fault{Zero: found.zero, Joined: found.joined}, sink.Goal == trace.FindZero
	}
	decoded := found.decoded
	if decoded.Open {
		if decoded = decoded.ClosedBy(sink.Template, sink.From.End); decoded == nil {
			return Fault{}, false
		}
	}
	fits := sink.Type == 0 || decoded.Type == 0 || sink.Type == decoded.Type
	way, isDecoded := l.leadsTo(known.Decode, decoded.If)
	if writer := way.sharpened(decoded.Writers.Parties); writer != 0 {
		written := *decoded
		written.From, written.Writers = peer.Of(writer), peer.Of(writer)
		decoded = &written
	}
	return Fault{Decoded: decoded, Joined: cmp.Or(found.joined, way.joined)}, fits && isDecoded && !found.checked && found.sanitizers.With(way.checks).Admits(decoded)
}

// leadsTo reports whether a port leads to a codec. The zero port stands for a call of the codec itself.
func (l *Linker) leadsTo(direction known.Direction, port wiring.Node) (way wayToCodec, ok bool) {
	way, ok = l.codecs[codecPort{port, direction}]
	return way, ok || port == 0
}

// New solves the wiring of the summaries.
func New(summaries []*Summary) *Linker {
	graphs := make([]*wiring.Graph, len(summaries))
	for i, summary := range summaries {
		graphs[i] = &summary.Wiring
	}
	l := &Linker{
		Solution: wiring.Solve(graphs...), summaries: summaries, feeds: map[wiring.Node][]*Feed{}, relays: map[wiring.Node][]wiring.Node{},
		senders: map[wiring.Node][]wiring.Held{}, tended: map[wiring.Node][]Tended{}, called: map[wiring.Node]int{},
		instances: map[wiring.Node]int{}, codecs: map[codecPort]wayToCodec{}, answers: map[question]answer{},
	}
	for _, summary := range summaries {
		l.index(summary)
	}
	for _, summary := range summaries {
		for _, made := range summary.Made {
			l.instances[made.Type] += max(1, l.called[made.Func])
		}
	}
	l.findCodecs(summaries)
	return l
}

func (l *Linker) index(summary *Summary) {
	for i := range summary.Feeds {
		feed := &summary.Feeds[i]
		l.feeds[feed.Port] = append(l.feeds[feed.Port], feed)
	}
	for _, relay := range summary.Relays {
		l.relays[relay.Func] = append(l.relays[relay.Func], relay.Call)
	}
	for _, holder := range summary.Senders {
		for _, channel := range l.Holds(holder) {
			l.senders[channel.Value] = append(l.senders[channel.Value], wiring.Held{Value: holder, Joined: channel.Joined})
		}
	}
	for _, tended := range summary.Tended {
		l.tended[tended.State] = append(l.tended[tended.State], tended)
	}
	for _, callee := range summary.Called {
		l.called[callee]++
	}
}

// findCodecs marks the ports whose values end up in an encoder or a decoder.
func (l *Linker) findCodecs(summaries []*Summary) {
	waiting := map[codecPort][]Handoff{}
	var ready []Handoff
	for _, summary := range summaries {
		for _, h := range summary.Handoffs {
			if key := (codecPort{h.If, h.Direction}); h.If != 0 {
				waiting[key] = append(waiting[key], h)
			} else {
				ready = append(ready, h)
			}
		}
	}
	for len(ready) > 0 {
		h := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		for _, port := range l.portsBehind(h.From) {
			key := codecPort{port.Value, h.Direction}
			rest := l.codecs[codecPort{h.If, h.Direction}]
			way, met := l.codecs[key]
			if !met {
				way = wayToCodec{joined: cmp.Or(port.Joined, rest.joined), checks: h.Checks.With(rest.checks)}
			}
			if parties := way.parties | cmp.Or(h.Party, rest.parties, known.Anyone); parties != way.parties {
				way.parties = parties
				l.codecs[key] = way
				ready = append(ready, waiting[key]...)
			}
		}
	}
}

func (l *Linker) portsBehind(end trace.End) []wiring.Held {
	var ports []wiring.Held
	switch end.Kind {
	case trace.AtInput:
		for _, caller := range l.Callers(end.Node) {
			ports = append(ports, wiring.Held{Value: caller.Call.Input(end.Index - caller.Bound), Joined: caller.Joined})
		}
	case trace.AtResult:
		for _, callee := range l.Callees(end.Node) {
			ports = append(ports, wiring.Held{Value: callee.Func.Result(end.Index), Joined: callee.Joined})
		}
	case trace.AtChannel:
		for _, channel := range l.Holds(end.Node) {
			for _, sender := range l.senders[channel.Value] {
				ports = append(ports, wiring.Held{Value: Inside(Sent(sender.Value), end.Path), Joined: cmp.Or(channel.Joined, sender.Joined)})
			}
		}
	case trace.AtVariable:
	}
	return ports
}
